// Where a space goes between two words on one line.
import { endsOperand, type Word } from './words';

const TIGHT = new Set([':', '^', '**']);

/** `before` holds the words so far, without comments. */
export function needsSpace(before: readonly Word[], word: Word): boolean {
  const previous = before[before.length - 1];
  if (word.text === ';' || previous.text === '(' || previous.text === '[') return false;
  // An empty index or bound shows as a gap: x[i, ] and T(0, ).
  if (previous.text === ',') return true;
  if (/^[,)\][]$/.test(word.text)) return false;
  const isCalled = ['function', 'distribution', 'bound'].includes(previous.kind) || previous.text === 'function';
  if (word.text === '(' && isCalled) return false;
  if (TIGHT.has(word.text) || TIGHT.has(previous.text)) return false;
  const isSign = /^[-+!]$/.test(previous.text) && !endsOperand(before[before.length - 2]);
  return !isSign;
}
