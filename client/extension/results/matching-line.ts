// Follows a line of a model through the edits made since a run.

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/).map((line) => line.trim());

/** Where line `line` of `before` is in `after`: the nearest line with the same text, if there is one. */
export function matchingLine(before: string, after: string, line: number): number | undefined {
  const sought = linesOf(before)[line];
  const matches = linesOf(after).flatMap((text, index) => (text === sought ? [index] : []));
  return matches.sort((a, b) => Math.abs(a - line) - Math.abs(b - line)).at(0);
}
