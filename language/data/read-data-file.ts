// Tells the format of a data or inits file from its content and name, and hands it to that format's reader.
import { OPTIONS_OF_FORMAT, type DataOptions, type Format } from './data-options';
import type { Dataset, ReadContext } from './dataset';
import { decodeText, isKnownEncoding, startsWith } from './decode-text';
import { readJson } from './read-json';
import { diagnosticAt, placeIn, refuse, SourceText } from './source-text';
import { extensionOf, quoted } from './wording';

const R_MAGIC = [
  '\x1f\x8b',
  'BZh',
  '\xfd7zXZ',
  '\x28\xb5\x2f\xfd',
  'RDX2\n',
  'RDX3\n',
  'RDA2',
  'RDA3',
  'X\n\0\0',
  'B\n\x02\0',
  'B\n\x03\0',
];
const R_EXTENSIONS = ['rds', 'rdata', 'rda'];

function binaryFormat(bytes: Uint8Array, file: string): Format | undefined {
  if (startsWith(bytes, 'PK\x03\x04')) return 'an Excel workbook';
  if (startsWith(bytes, '\xd0\xcf\x11\xe0')) {
    const advice = 'Save it as .xlsx without a password, or as CSV.';
    refuse(placeIn(file), 'unreadable-file', `This is an old Excel workbook (.xls), or has a password. ${advice}`);
  }
  const isAscii = R_EXTENSIONS.includes(extensionOf(file)) && (startsWith(bytes, 'A\n') || startsWith(bytes, 'A\r'));
  return isAscii || R_MAGIC.some((magic) => startsWith(bytes, magic)) ? 'a saved R object' : undefined;
}

function textFormat({ text, file }: SourceText): Format {
  const extension = extensionOf(file);
  if (extension === 'json') return 'a JSON file';
  if (extension === 'csv' || extension === 'tsv') return 'a text table';
  const start = text.slice(0, 100_000).replace(/#.*/g, '').trimStart().slice(0, 1000);
  if (/^(\{|\[\s*\{)/.test(start)) return 'a JSON file';
  if (/^[\w.]+\s*\[[\d\s,]*\](?!\s*(<-|=))/.test(start)) return 'a WinBUGS rectangular file';
  const isR =
    /^(["'`]?[\w.]+["'`]?\s*(<-|=)|(list|structure)\s*\()/.test(start) || /^[\w \t,:.-]*\blist\s*\(/m.test(start);
  return isR || extension === 'r' ? 'an R or WinBUGS file' : 'a text table';
}

function checkOptions(format: Format, { options, placeOfOption }: ReadContext): void {
  const allowed: readonly string[] = ['file', 'columns', 'rename', ...OPTIONS_OF_FORMAT[format]];
  const key = Object.keys(options).find((each) => !allowed.includes(each)) as keyof DataOptions | undefined;
  if (key) refuse(placeOfOption(key), 'data-option', `"${key}" does not apply to ${format}.`);
}

/** One dataset, or one for each list in the file. Each reader is loaded when first needed. Throws a UserError. */
export async function readDataFile(
  file: string,
  content: Uint8Array | string,
  context: ReadContext,
): Promise<Dataset[]> {
  const binary = typeof content === 'string' ? undefined : binaryFormat(content, file);
  if (binary && typeof content !== 'string') {
    checkOptions(binary, context);
    if (binary === 'a saved R object') return (await import('./r/read-saved-r')).readSavedR(file, content, context);
    return [(await import('./table/read-workbook')).readWorkbook(file, content, context)];
  }
  const { encoding } = context.options;
  if (encoding !== undefined && !isKnownEncoding(encoding)) {
    const message = `There is no encoding called ${quoted(encoding)}. Use a name such as "windows-1250" or "shift_jis".`;
    refuse(context.placeOfOption('encoding'), 'data-option', message);
  }
  const { text, isGuess } = decodeText(content, file, encoding);
  const source = new SourceText(file, text);
  const format = textFormat(source);
  checkOptions(format, context);
  if (isGuess) {
    const message = 'The file is not Unicode, and was read as Windows-1252. If its letters look wrong, set "encoding".';
    // Labels are numbered in alphabetical order, which wrong letters would change.
    const severity = Array.isArray(context.options.levels) || context.options.pivot ? 'warning' : 'info';
    context.report(diagnosticAt(source.place(text.search(/\P{ASCII}/u)), 'data-assumption', message, severity));
  }
  if (format === 'a JSON file') return readJson(source, context);
  if (format === 'a text table') return [(await import('./table/read-delimited')).readDelimited(source, context)];
  const { readRectangular, splitRectangles } = await import('./read-rectangular');
  const parts = splitRectangles(source);
  if (!parts && format === 'a WinBUGS rectangular file') return [readRectangular(source, context)];
  const lists = (await import('./r/read-r-text')).readRText(parts?.lists ?? source, context);
  return parts && !context.isInits ? [...lists, readRectangular(parts.rectangles, context)] : lists;
}
