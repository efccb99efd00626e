// Phrases that the readers' messages share.

/** Optimal string alignment: a swap of two neighbours counts as one edit. */
function editDistance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      const changed = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, changed, swapped);
    }
  }
  return rows[a.length][b.length];
}

/** ` Did you mean "x"?`, or nothing if no candidate is near. */
export function didYouMean(name: string, candidates: readonly string[]): string {
  const allowed = name.length > 4 ? 2 : 1;
  const near = candidates.find(
    (each) =>
      each.length < 100 &&
      Math.abs(each.length - name.length) <= allowed &&
      editDistance(name.toLowerCase(), each.toLowerCase()) <= allowed,
  );
  return near === undefined ? '' : ` Did you mean "${near}"?`;
}

/** A piece of the user's file, short enough for a message and on one line. */
export function quoted(text: string): string {
  const visible = text.slice(0, 40).replace(/\p{Cc}/gu, ' ');
  return `"${visible}${text.length > 40 ? '…' : ''}"`;
}

export function listed(items: readonly string[], most: number = 12): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** The last part of a path or URI. */
export function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
}

/** In lower case, without the dot. */
export function extensionOf(file: string): string {
  return /\.([^.]+)$/.exec(baseName(file))?.[1].toLowerCase() ?? '';
}
