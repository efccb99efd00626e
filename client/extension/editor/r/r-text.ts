// Works out the text that an R expression of strings, c(), paste() and cat() stands for.
import { callAt, isSymbol, tokenizeR, type RArgument, type RCall, type RToken } from './r-tokens';

export interface RScript {
  readonly source: string;
  readonly tokens: readonly RToken[];
  /** For each variable, the first token of every value that is assigned to it. */
  readonly assignments: ReadonlyMap<string, readonly number[]>;
}

export function readScript(source: string): RScript {
  const tokens = tokenizeR(source);
  const assignments = new Map<string, number[]>();
  tokens.forEach((_, at) => {
    const name = nameAssignedAt(tokens, at);
    if (name !== undefined && !assignments.get(name)?.push(at + 1)) assignments.set(name, [at + 1]);
  });
  return { source, tokens, assignments };
}

/** The variable that the token at `at` assigns to, if it is an assignment and not the `=` of an argument. */
export function nameAssignedAt(tokens: readonly RToken[], at: number): string | undefined {
  const isAssignment = isSymbol(tokens[at], '<-', '<<-', '=') && !isSymbol(tokens[at - 2], '(', ',');
  return isAssignment && tokens[at - 1]?.kind === 'name' ? tokens[at - 1].text : undefined;
}

export interface RText {
  /** The elements of a character vector. */
  readonly parts: readonly string[];
  /** R code whose value is spliced into the text. The code stands in its place. */
  readonly spliced: readonly string[];
}

const JOINING = new Set(['c', 'paste', 'paste0', 'cat', 'writeLines', 'write', 'custommodel', 'sprintf']);
const TAKES_ONE_TEXT = new Set(['writeLines', 'write', 'custommodel']);
const TEXT_ARGUMENTS = new Set(['text', 'x', 'model']);
const OPTIONS = new Set(['file', 'sep', 'fill', 'labels', 'append', 'collapse', 'recycle0']);
const MAX_DEPTH = 20;
/** Variables that are pasted from one another can double a text at every step. */
const MOST_LOOKUPS = 1000;

export function joinsText(name: string): boolean {
  return JOINING.has(name);
}

/** The value of an argument that is one string. */
export function stringOf({ tokens }: RScript, argument: RArgument | undefined): string | undefined {
  const token = argument && argument.to === argument.from + 1 ? tokens[argument.from] : undefined;
  return token?.kind === 'string' ? token.text : undefined;
}

export function namedArgument(call: RCall, ...names: string[]): RArgument | undefined {
  return call.args.find(({ name }) => name !== undefined && names.includes(name));
}

export function textArguments(call: RCall): RArgument[] {
  if (!TAKES_ONE_TEXT.has(call.callee)) return call.args.filter(({ name = '' }) => !OPTIONS.has(name));
  const named = namedArgument(call, ...TEXT_ARGUMENTS);
  return named ? [named] : call.args.filter(({ name }) => name === undefined).slice(0, 1);
}

export function textOfCall(script: RScript, call: RCall): RText {
  return new TextReader(script).ofCall(call, 0);
}

class TextReader {
  private lookups = 0;

  constructor(private readonly script: RScript) {}

  ofCall(call: RCall, depth: number): RText {
    const texts = textArguments(call).map((argument) => this.ofArgument(argument, depth));
    const parts = texts.flatMap((text) => text.parts);
    const spliced = texts.flatMap((text) => text.spliced);
    const option = (name: string): string | undefined => stringOf(this.script, namedArgument(call, name));
    if (call.callee === 'c') return { parts, spliced };
    if (call.callee === 'sprintf') return { parts: [fillIn(parts)], spliced };
    if (TAKES_ONE_TEXT.has(call.callee)) return { parts: [parts.join('\n') + '\n'], spliced };
    const separator = option('sep') ?? (call.callee === 'paste0' ? '' : ' ');
    if (call.callee !== 'cat' && texts.length === 1) {
      return { parts: [parts.join(option('collapse') ?? '\n')], spliced };
    }
    const endsLine = call.callee === 'cat' && (separator.includes('\n') || namedArgument(call, 'fill') !== undefined);
    return { parts: [parts.join(separator) + (endsLine ? '\n' : '')], spliced };
  }

  private ofArgument(argument: RArgument, depth: number): RText {
    const { source, tokens } = this.script;
    const literal = stringOf(this.script, argument);
    if (literal !== undefined) return { parts: [literal], spliced: [] };
    const call = callAt(tokens, argument.from);
    if (call?.next === argument.to && joinsText(call.callee) && depth < MAX_DEPTH) return this.ofCall(call, depth + 1);
    if (argument.to <= argument.from) return { parts: [], spliced: [] };
    const code = source.slice(tokens[argument.from].start, tokens[argument.to - 1].end);
    return this.ofVariable(code, depth) ?? { parts: [code], spliced: Number.isNaN(Number(code)) ? [code] : [] };
  }

  /** Only a text that is assigned once, and never changed in part, is known without running the script. */
  private ofVariable(name: string, depth: number): RText | undefined {
    const { tokens, assignments } = this.script;
    const values = assignments.get(name);
    if (values?.length !== 1 || depth >= MAX_DEPTH || ++this.lookups > MOST_LOOKUPS) return undefined;
    if (tokens.some((token, at) => token.kind === 'name' && token.text === name && isSymbol(tokens[at + 1], '['))) {
      return undefined;
    }
    const [at] = values;
    if (tokens[at]?.kind === 'string') return { parts: [tokens[at].text], spliced: [] };
    const call = callAt(tokens, at);
    return call && joinsText(call.callee) ? this.ofCall(call, depth + 1) : undefined;
  }
}

function fillIn([format = '', ...values]: readonly string[]): string {
  let next = 0;
  return format.replace(/%%|%(?:(\d+)\$)?[-+\d.]*[sdifeg]/g, (match: string, position?: string): string =>
    match === '%%' ? '%' : (values[position ? Number(position) - 1 : next++] ?? match),
  );
}
