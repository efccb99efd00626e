// The two things that the generated files take from Langium, for the bundles that use the light parser in its place.
import type { Grammar } from 'langium';

/** Never asked anything: outside the language server, nodes are told apart by their `$type`. */
export class AbstractAstReflection {
  readonly types: object = {};
}

/** Links each call to its rule. */
export function loadGrammarFromJson(json: string): Grammar {
  const grammar: Grammar = JSON.parse(json);
  const link = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    const { $ref } = value as { $ref?: string };
    if ($ref) Object.assign(value, { ref: grammar.rules[Number($ref.split('@')[1])] });
    else Object.values(value).forEach(link);
  };
  link(grammar);
  return grammar;
}
