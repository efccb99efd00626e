// Numbers, tables and users' text as hovers print them.

export function formatNumber(value: number, digits: number = 3): string {
  if (Number.isNaN(value)) return 'NA';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return Number(value.toPrecision(digits)).toExponential();
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Enough digits to tell values apart that lie `spread` from each other: 2000.4 ± 0.1 is not 2000. */
export function digitsFor(value: number, spread: number | undefined): number {
  const orders = Math.ceil(Math.log10(Math.abs(value) / (spread ?? NaN)));
  return Number.isFinite(orders) ? Math.min(15, Math.max(3, orders + 2)) : 3;
}

/** So that a label or a file name cannot become a link, an image or a table cell. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#!|~&$]/g, '\\$&').replace(/\s+/g, ' ');
}

export function codeBlock(text: string, language: string = 'bugs'): string {
  return `\`\`\`${language}\n${text.replaceAll('```', "'''")}\n\`\`\``;
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const alignment = header.map((_, column) => (column === 0 ? ':--' : '--:'));
  return [header, alignment, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
