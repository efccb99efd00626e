// The hover of a variable: its role, shape, definition, data and estimates.
import type { AstNode } from 'langium';
import { isForLoop, type Relation } from '../../language/generated/ast';
import { formatCount } from '../../language/limits';
import { textOf } from '../../language/syntax/parsed-model';
import { describeVariable, factsOf, mainRole, type ModelView } from '../model/model-view';
import { dataPreview } from './data-preview';
import { describeEstimates } from './estimates';
import { codeBlock, escapeMarkdown, formatNumber, paragraphs } from './markdown';

const MOST_DEFINITIONS = 5;

/** `element` is the name with its indices, as written. */
export function nodeHover(view: ModelView, name: string, element: string = name): string {
  const facts = factsOf(view, name);
  const relations = view.model.relationsOf(name);
  const definitions = relations.slice(0, MOST_DEFINITIONS).map(withLoops);
  if (relations.length > MOST_DEFINITIONS) definitions.push(`# and ${relations.length - MOST_DEFINITIONS} more`);
  const mix = facts?.roles.map(([role, count]) => `${formatCount(count)} ${role}`) ?? [];
  return paragraphs(
    `**${escapeMarkdown(name)}**: ${describeVariable(view, name)}${mix.length > 1 ? ` (${mix.join(', ')})` : ''}`,
    definitions.length > 0 && codeBlock(definitions.join('\n')),
    noteOn(view, name),
    facts?.data && dataPreview(facts.data),
    facts?.constant !== undefined && !facts.data && `**Value:** ${formatNumber(facts.constant, 6)}`,
    view.run && describeEstimates(view.run, name, element, view.model),
  );
}

function noteOn(view: ModelView, name: string): string | undefined {
  if (!view.facts || view.facts.hasData) return undefined;
  const role = mainRole(view, name);
  if (role === 'data') return 'The model does not define it, so it must come with the data. No data are chosen yet.';
  return role === 'derived' ? undefined : 'No data are chosen yet. If they give it a value, it is observed.';
}

function withLoops(relation: Relation): string {
  const loops: string[] = [];
  for (let node: AstNode | undefined = relation; node; node = node.$container) {
    if (isForLoop(node)) loops.unshift(`${node.counter} in ${textOf(node.range)}`);
  }
  return loops.length > 0 ? `${textOf(relation)}  # ${loops.join(', ')}` : textOf(relation);
}
