// The parts of an .xlsx file that hold its values: a zip archive of XML files.
import { unzipSync } from 'fflate';
import { Parser } from 'saxen';
import { formatBytes, LIMITS } from '../../limits';
import { decodeText } from '../decode-text';
import { placeIn, refuse } from '../source-text';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace's prefix. */
export interface XmlVisitor {
  readonly open?: (name: string, attributes: Attributes) => void;
  /** `text` is what stood since the last tag opened. */
  readonly close?: (name: string, text: string) => void;
}

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

function isDateFormat(id: number, code: string | undefined): boolean {
  const bare = code?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  const isBuiltInDate =
    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return bare === undefined ? isBuiltInDate : /[ymdhs]/i.test(bare);
}

export class Workbook {
  readonly sheets: Sheet[] = [];
  readonly strings: string[] = [];
  /** For each style, whether it shows a number as a date. */
  readonly isDateStyle: boolean[] = [];
  /** The serial number of 1 January 1970. */
  epoch = 25_569;
  needsComputing = false;

  constructor(
    readonly file: string,
    private readonly bytes: Uint8Array,
  ) {
    const targets = new Map<string | undefined, string>();
    this.visit('xl/_rels/workbook.xml.rels', {
      open: (_, { Id, Type = '', Target = '' }) => {
        const part = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
        targets.set(Type.endsWith('/worksheet') ? Id : Type.slice(Type.lastIndexOf('/')), part);
      },
    });
    this.visit('xl/workbook.xml', {
      open: (tag, { name = '', id, state, date1904, fullCalcOnLoad }) => {
        const part = targets.get(id);
        if (tag === 'sheet' && part) this.sheets.push({ name, part, isHidden: /hidden/i.test(state ?? '') });
        if (fullCalcOnLoad === '1') this.needsComputing = true;
        if (date1904 === '1' || date1904 === 'true') this.epoch = 24_107;
      },
    });
    if (this.sheets.length === 0) {
      refuse(
        placeIn(file),
        'unreadable-file',
        'This is a zip archive, but no .xlsx workbook. Save the table as .xlsx or as CSV.',
      );
    }
    this.readStrings(targets.get('/sharedStrings') ?? '');
    this.readFormats(targets.get('/styles') ?? '');
  }

  /** A part that is absent is taken as empty. */
  visit(part: string, { open, close }: XmlVisitor): void {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (name.replaceAll('\\', '/').toLowerCase() !== part.toLowerCase()) return false;
      if (originalSize <= LIMITS.unpackedBytes) return true;
      return refuse(
        placeIn(this.file),
        'too-large',
        `The workbook unpacks to more than ${formatBytes(LIMITS.unpackedBytes)}.`,
      );
    };
    const [xml] = Object.values(unzipSync(this.bytes, { filter }));
    if (!xml) return;
    let text = '';
    new Parser()
      .on('openTag', (name, attributes, decode) => {
        text = '';
        open?.(
          local(name),
          Object.fromEntries(Object.entries(attributes()).map(([key, value]) => [local(key), decode(value)])),
        );
      })
      .on('text', (value, decode) => (text += decode(value)))
      .on('cdata', (value) => (text += value))
      .on('closeTag', (name) => close?.(local(name), text))
      .parse(decodeText(xml, this.file).text);
  }

  private readStrings(part: string): void {
    let [string, isPhonetic] = ['', false];
    this.visit(part, {
      open: (tag) => {
        if (tag === 'si') [string, isPhonetic] = ['', false];
        if (tag === 'rPh') isPhonetic = true;
      },
      close: (tag, text) => {
        if (tag === 't' && !isPhonetic) string += text;
        if (tag === 'si') this.strings.push(string);
      },
    });
  }

  private readFormats(part: string): void {
    const codes = new Map<number, string | undefined>();
    let isCellStyle = false;
    this.visit(part, {
      open: (tag, { numFmtId = '0', formatCode }) => {
        if (tag === 'numFmt' && !codes.has(Number(numFmtId))) codes.set(Number(numFmtId), formatCode);
        if (tag === 'cellXfs') isCellStyle = true;
        if (tag === 'xf' && isCellStyle)
          this.isDateStyle.push(isDateFormat(Number(numFmtId), codes.get(Number(numFmtId))));
      },
      close: (tag) => (isCellStyle &&= tag !== 'cellXfs'),
    });
  }
}
