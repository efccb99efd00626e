// Small pieces of the sentences that a result holds.
import type { Warning } from '../result/result';

const NAMES_IN_SENTENCE = 4;
const NAMES_IN_WARNING = 20;

/** Such as `a, b and c`, or `a, b, c, d and 12 more`. */
export function listOf(names: readonly string[], most = NAMES_IN_SENTENCE): string {
  if (names.length > most + 1) return `${names.slice(0, most).join(', ')} and ${names.length - most} more`;
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

export function rounded(value: number, digits = 3): string {
  return String(Number(value.toPrecision(digits)));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function isOrAre(names: readonly string[]): string {
  return `${listOf(names)} ${names.length === 1 ? 'is' : 'are'}`;
}

/** A sentence, made fit to follow a colon. */
export function asClause(sentence: string): string {
  return sentence.replace(/^The\b/, 'the').replace(/\.$/, '');
}

export function warningOn(nodes: readonly string[], code: string, message: string): Warning {
  return { code, message, nodes: nodes.slice(0, NAMES_IN_WARNING) };
}
