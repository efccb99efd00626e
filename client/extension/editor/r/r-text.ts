// Works out the text that an R expression of strings, c(), paste() and cat() stands for.
import { callAt, type RArgument, type RCall, type RToken } from './r-tokens';

export interface RScript {
  readonly source: string;
  readonly tokens: readonly RToken[];
}

export interface RText {
  /** The elements of a character vector. */
  readonly parts: readonly string[];
  /** R code whose value is spliced into the text. The code stands in its place. */
  readonly spliced: readonly string[];
}

const JOINING = new Set(['c', 'paste', 'paste0', 'cat', 'writeLines', 'write', 'custommodel']);
const TAKES_ONE_TEXT = new Set(['writeLines', 'write', 'custommodel']);
const TEXT_ARGUMENTS = new Set(['text', 'x', 'model']);
const MAX_DEPTH = 20;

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
  const unnamed = call.args.filter(({ name }) => name === undefined);
  if (!TAKES_ONE_TEXT.has(call.callee)) return unnamed;
  const named = namedArgument(call, ...TEXT_ARGUMENTS);
  return named ? [named] : unnamed.slice(0, 1);
}

export function textOfCall(script: RScript, call: RCall, depth: number = 0): RText {
  const texts = textArguments(call).map((argument) => textOfArgument(script, argument, depth));
  const parts = texts.flatMap((text) => text.parts);
  const spliced = texts.flatMap((text) => text.spliced);
  const option = (name: string): string | undefined => stringOf(script, namedArgument(call, name));
  if (call.callee === 'c') return { parts, spliced };
  if (TAKES_ONE_TEXT.has(call.callee)) return { parts: [parts.join('\n') + '\n'], spliced };
  const separator = option('sep') ?? (call.callee === 'paste0' ? '' : ' ');
  if (call.callee !== 'cat' && texts.length === 1) return { parts: [parts.join(option('collapse') ?? '\n')], spliced };
  const endsLine = call.callee === 'cat' && (separator.includes('\n') || namedArgument(call, 'fill') !== undefined);
  return { parts: [parts.join(separator) + (endsLine ? '\n' : '')], spliced };
}

function textOfArgument(script: RScript, argument: RArgument, depth: number): RText {
  const literal = stringOf(script, argument);
  if (literal !== undefined) return { parts: [literal], spliced: [] };
  const call = callAt(script.tokens, argument.from);
  if (call?.next === argument.to && joinsText(call.callee) && depth < MAX_DEPTH) {
    return textOfCall(script, call, depth + 1);
  }
  if (argument.to <= argument.from) return { parts: [], spliced: [] };
  const code = script.source.slice(script.tokens[argument.from].start, script.tokens[argument.to - 1].end);
  return { parts: [code], spliced: Number.isNaN(Number(code)) ? [code] : [] };
}
