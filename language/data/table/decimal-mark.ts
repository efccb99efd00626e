// Decides whether 1.234 and 1,234 in a column are about one or about a thousand.
import type { Diagnostic } from '../../diagnostic';
import { diagnosticAt } from '../source-text';
import { quoted } from '../wording';
import { isMissing, numberOf, type DecimalMark } from './cell-text';
import { cellMessage, refuseCell, type Column, type Table } from './table';

interface Evidence {
  /** The first row whose number can be read under this mark only, such as 2.5 or 0,125. */
  readonly only: Partial<Record<DecimalMark, number>>;
  /** The rows that can be read under both, with different values. */
  readonly doubtful: readonly number[];
  readonly hasText: boolean;
}

export interface DecidedMark {
  readonly mark: DecimalMark;
  readonly note?: Diagnostic;
}

const OPTION = 'Set "decimal": "." or "decimal": "," for this file.';

function evidenceOf({ cells }: Column): Evidence {
  const only: Evidence['only'] = {};
  const doubtful: number[] = [];
  let hasText = false;
  cells.forEach((cell, row) => {
    if (typeof cell === 'number' || !/[.,A-Za-z]/.test(cell) || isMissing(cell)) return;
    const [point, comma] = [numberOf(cell, '.'), numberOf(cell, ',')];
    if (point === undefined && comma === undefined) hasText = true;
    else if (point === undefined) only[','] ??= row;
    else if (comma === undefined) only['.'] ??= row;
    else if (point !== comma) doubtful.push(row);
  });
  return { only, doubtful, hasText };
}

function marksOf({ only }: Evidence): DecimalMark[] {
  return Object.keys(only) as DecimalMark[];
}

/** Whole numbers in the hundreds beside 1.234 suggest that it is a thousand; small ones beside 1,234, that it is not. */
function largestWholeNumber({ cells }: Column): number {
  return cells.reduce<number>(
    (most, cell) => (/^-?\d+$/.test(String(cell)) ? Math.max(most, Math.abs(Number(cell))) : most),
    0,
  );
}

function byConvention(column: Column, { doubtful }: Evidence, delimiter: string | undefined): DecidedMark {
  const texts = doubtful.map((row) => String(column.cells[row]));
  const written = texts[0].includes(',') ? ',' : '.';
  const other = written === ',' ? '.' : ',';
  const [small, large] = [numberOf(texts[0], written), numberOf(texts[0], other)];
  const doubt = `${quoted(texts[0])} may be ${small} or ${large}. ${OPTION}`;
  const whole = largestWholeNumber(column);
  const looksGrouped =
    whole >= 100 && whole < 1000 && texts.every((text) => Math.abs(numberOf(text, written) ?? 0) < whole / 2);
  const isMixed = texts.some((text) => !text.includes(written));
  const usual = delimiter === ';' ? ',' : delimiter === ',' || written === '.' ? '.' : undefined;
  if (isMixed || !usual || (written === '.' && usual === ',') || (written === usual && looksGrouped)) {
    refuseCell(column, doubtful[0], 'data-ambiguous', doubt);
  }
  if (written === usual || looksGrouped) return { mark: usual };
  const message = cellMessage(
    column,
    doubtful[0],
    `${quoted(texts[0])} was read as ${large}. If it is ${small}, set "decimal": ",".`,
  );
  return { mark: usual, note: diagnosticAt(column.placeOf(doubtful[0]), 'data-assumption', message, 'warning') };
}

/** Trusts first the column's own numbers, then the other columns, and last what is usual with the delimiter. */
export function decimalMarkFinder(table: Table): (column: Column) => DecidedMark {
  let ofTable: Set<DecimalMark> | undefined;
  return (column) => {
    const evidence = evidenceOf(column);
    const { '.': point, ',': comma } = evidence.only;
    if (point !== undefined && comma !== undefined) {
      const [first, second] = [Math.min(point, comma), Math.max(point, comma)];
      const other = `${quoted(String(column.cells[first]))} in row ${column.rowNumber(first)}`;
      refuseCell(
        column,
        second,
        'data-ambiguous',
        `${quoted(String(column.cells[second]))} has another decimal mark than ${other}.`,
      );
    }
    const [own] = marksOf(evidence);
    if (evidence.doubtful.length === 0) return { mark: own ?? '.' };
    if (own) return { mark: checkedAgainstSizes(column, evidence, own) };
    ofTable ??= new Set(table.columns.map(evidenceOf).flatMap((each) => (each.hasText ? [] : marksOf(each))));
    const [shared] = ofTable;
    if (
      ofTable.size === 1 &&
      (shared === '.' || table.delimiter !== ',' || String(column.cells[evidence.doubtful[0]]).includes(','))
    ) {
      return { mark: shared };
    }
    if (ofTable.size > 0)
      refuseCell(
        column,
        evidence.doubtful[0],
        'data-ambiguous',
        `other columns leave the decimal mark of ${quoted(String(column.cells[evidence.doubtful[0]]))} in doubt. ${OPTION}`,
      );
    return byConvention(column, evidence, table.delimiter);
  };
}

/** One 1,234 among 1.5, 2.25 and 0.8 is more likely a slip of the decimal mark than a thousand. */
function checkedAgainstSizes(column: Column, { doubtful }: Evidence, mark: DecimalMark): DecimalMark {
  const grouped = doubtful.filter((row) => !String(column.cells[row]).includes(mark));
  const skipped = new Set(grouped);
  const sizes = column.cells.flatMap((cell, row) =>
    skipped.has(row) || isMissing(cell) ? [] : Math.abs(numberOf(cell, mark) ?? 0),
  );
  if (grouped.length === 0 || sizes.some((size) => size >= 20)) return mark;
  const text = String(column.cells[grouped[0]]);
  return refuseCell(
    column,
    grouped[0],
    'data-ambiguous',
    `${quoted(text)} would be ${numberOf(text, mark)}, far above the rest of the column. ${OPTION}`,
  );
}
