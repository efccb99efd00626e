// A variable's data, in a few lines.
import { basename } from 'node:path';
import { formatCount } from '../../language/limits';
import type { DataFacts } from '../checking/facts';
import { codeBlock, escapeMarkdown, formatNumber, paragraphs } from './markdown';

const DATA_DIGITS = 7;
const MOST_LEVELS = 8;

export function dataPreview({ dims, preview, size, missing, min, max, place, levels }: DataFacts): string {
  const print = (value: number): string => formatNumber(value, DATA_DIGITS);
  const heading = place ? `**Data** from ${escapeMarkdown(basename(place.file))}` : '**Data**';
  if (size === 1) return `${heading}: ${print(preview[0][0])}`;
  const notes = [`${formatCount(size)} values`];
  if (missing < size) notes[0] += ` from ${print(min)} to ${print(max)}`;
  if (missing > 0) notes.push(`${formatCount(missing)} missing`);

  const isTable = dims.length > 1;
  const cells = preview.map((row) => row.map(print));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const more = widths.length < (isTable ? dims[1] : size) ? ' …' : '';
  const rows = cells.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join(' ') + more);
  if (isTable && cells.length < dims[0]) rows.push('…');
  if (dims.length > 2) rows.unshift(`[, , ${dims.slice(2).fill(1).join(', ')}]`);

  const labels = levels?.slice(0, MOST_LEVELS).map((label, i) => `${i + 1} = ${escapeMarkdown(label)}`);
  return paragraphs(
    `${heading}: ${notes.join(', ')}`,
    size > 0 && codeBlock(rows.join('\n'), 'text'),
    levels && `Levels: ${labels?.join(', ')}${levels.length > MOST_LEVELS ? ', …' : ''}`,
  );
}
