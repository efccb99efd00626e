// Finds the name that a misspelt one probably stands for.

const LONGEST_NAME = 100;

/** Edits and swaps of neighbours count 1. Case, and a dot for an underscore, count nothing. */
function distance(first: string, second: string): number {
  const [a, b] = [first, second].map((name) => name.toLowerCase().replaceAll('_', '.'));
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Undefined if none is near enough. Of names that are equally near, the first wins. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const allowed = name.length <= 2 ? 0 : name.length <= 6 ? 1 : 2;
  let nearest: string | undefined;
  let least = allowed + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(name, candidate);
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
