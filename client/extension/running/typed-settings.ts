// Reads what the user types into the commands' input boxes. A string in place of a value says what is wrong.
import { formatCount, LIMITS } from '../../../language/limits';
import type { SettingsOverrides } from '../../../language/run/project';

const isWholeUpTo = (text: string, most: number): boolean =>
  /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most;

export function readClones(text: string): SettingsOverrides | string {
  if (text.trim().toLowerCase() === 'auto') return { cloning: { clones: 'auto' } };
  const words = text.split(/[\s,;[\]]+/).filter(Boolean);
  if (words.length === 0 || !words.every((word) => isWholeUpTo(word, LIMITS.clones))) {
    return `Type auto, or whole numbers from 1 to ${formatCount(LIMITS.clones)}, such as 1, 5, 10.`;
  }
  return { cloning: { clones: [...new Set(words.map(Number))].sort((a, b) => a - b) } };
}

export function readHorizon(text: string): SettingsOverrides | string {
  if (isWholeUpTo(text.trim(), LIMITS.horizon)) return { predict: { horizon: Number(text) } };
  return `Type a whole number from 1 to ${formatCount(LIMITS.horizon)}.`;
}
