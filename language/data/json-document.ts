// JSON with comments, parsed into plain values whose places are found only when they are asked for.
import { createScanner, type JSONScanner } from 'jsonc-parser';
import type { Place } from '../diagnostic';
import { formatCount, LIMITS } from '../limits';
import { refuse, type FileCode, type SourceText } from './source-text';
import { quoted } from './wording';

/** jsonc-parser's SyntaxKind and ScanError are const enums, which leave nothing to import. */
const TOKEN = { openObject: 1, closeObject: 2, openList: 3, closeList: 4, comma: 5, colon: 6, text: 10, end: 17 };
const NUMBER_TOKEN = 11;
const SCAN_ERRORS = [
  '',
  'This comment is never closed.',
  'This text has no closing quote.',
  'This number is not complete.',
  'A backslash in JSON starts an escape. In a path, write / or \\\\.',
  'A backslash in JSON starts an escape. In a path, write / or \\\\.',
  'This text holds a tab or another control character.',
];

/** Python and R write the last four, though JSON has no such words. */
const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['NaN', null],
  ['NA', null],
  ['Infinity', Infinity],
  ['Inf', Infinity],
]);

interface Member {
  readonly keyOffset: number;
  readonly keyLength: number;
  readonly valueOffset: number;
}

export class JsonDocument {
  /** Objects have no prototype, so that `__proto__` is a key like any other. */
  readonly value: unknown;
  private readonly scanner: JSONScanner;
  private readonly members = new WeakMap<object, Map<string, Member>>();
  private readonly itemOffsets = new Map<number, number[]>();
  private readonly rootOffset: number;
  private token = 0;
  private count = 0;

  /** Throws a UserError with this code if the text is not JSON. */
  constructor(
    readonly source: SourceText,
    private readonly code: FileCode,
  ) {
    this.scanner = createScanner(source.text, true);
    this.advance();
    this.rootOffset = this.scanner.getTokenOffset();
    if (this.token === TOKEN.end) this.fail('The file is empty.');
    this.value = this.readValue(0);
    if (this.token !== TOKEN.end) this.expected('the end of the file');
  }

  /** The first token of a value, or the name in its key. Undefined if there is no such value. */
  placeOf(path: readonly (string | number)[], part: 'value' | 'key' = 'value'): Place | undefined {
    let [value, offset] = [this.value, this.rootOffset];
    for (const [depth, step] of path.entries()) {
      if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) return undefined;
      const member = this.members.get(value)?.get(String(step));
      if (member && part === 'key' && depth === path.length - 1) {
        return this.source.place(member.keyOffset + 1, member.keyLength - 2);
      }
      offset = member?.valueOffset ?? this.offsetsOfItems(offset)[step as number];
      value = (value as Record<string, unknown>)[step];
    }
    this.scanner.setPosition(offset);
    this.scanner.scan();
    return this.source.place(offset, this.scanner.getTokenLength());
  }

  private offsetsOfItems(listOffset: number): number[] {
    let offsets = this.itemOffsets.get(listOffset);
    if (offsets) return offsets;
    this.itemOffsets.set(listOffset, (offsets = []));
    this.scanner.setPosition(listOffset + 1);
    for (let depth = 0, startsItem = true; depth >= 0;) {
      const token: number = this.scanner.scan();
      if (startsItem) offsets.push(this.scanner.getTokenOffset());
      if (token === TOKEN.openList || token === TOKEN.openObject) depth++;
      if (token === TOKEN.closeList || token === TOKEN.closeObject) depth--;
      startsItem = depth === 0 && token === TOKEN.comma;
    }
    return offsets;
  }

  private advance(): void {
    this.token = this.scanner.scan();
    const error = this.scanner.getTokenError();
    if (error) this.fail(SCAN_ERRORS[error]);
  }

  private fail(message: string, code: FileCode = this.code): never {
    return refuse(this.source.place(this.scanner.getTokenOffset(), this.scanner.getTokenLength()), code, message);
  }

  private expected(what: string): never {
    const offset = this.scanner.getTokenOffset();
    const found = this.source.text.slice(offset, offset + this.scanner.getTokenLength());
    const hint = /^['“”‘’]/.test(found) ? ' JSON needs straight double quotes.' : '';
    const seen = this.token === TOKEN.text ? found.slice(0, 40) : quoted(found);
    return this.fail(`Expected ${what}, but ${this.token === TOKEN.end ? 'the file ends' : `found ${seen}`}.${hint}`);
  }

  private readValue(depth: number): unknown {
    if (depth > LIMITS.nesting) this.fail(`Brackets are nested more than ${LIMITS.nesting} deep.`, 'too-large');
    if (++this.count > LIMITS.dataValues) {
      this.fail(`The file holds more than ${formatCount(LIMITS.dataValues)} values.`, 'too-large');
    }
    if (this.token === TOKEN.openObject) return this.readObject(depth);
    if (this.token === TOKEN.openList) {
      const items: unknown[] = [];
      this.readItems(TOKEN.closeList, '"," or "]"', () => items.push(this.readValue(depth + 1)));
      return items;
    }
    const value = this.scalar();
    this.advance();
    return value;
  }

  private scalar(): unknown {
    const text = this.scanner.getTokenValue();
    if (this.token === TOKEN.text) return text;
    if (this.token === NUMBER_TOKEN) {
      return Number.isFinite(Number(text)) ? Number(text) : this.fail(`${text} is too large for a number.`);
    }
    if (text === '-' && this.source.text.startsWith('Inf', this.scanner.getPosition())) {
      this.advance();
      return -(this.scalar() as number);
    }
    return WORDS.has(text) ? WORDS.get(text) : this.expected('a value');
  }

  private readObject(depth: number): object {
    const object: Record<string, unknown> = Object.create(null);
    const members = new Map<string, Member>();
    this.members.set(object, members);
    this.readItems(TOKEN.closeObject, '"," or "}"', () => {
      if (this.token !== TOKEN.text) this.expected('a name in double quotes');
      const key = this.scanner.getTokenValue();
      if (members.has(key)) this.fail(`${quoted(key)} is given twice.`);
      const [keyOffset, keyLength] = [this.scanner.getTokenOffset(), this.scanner.getTokenLength()];
      this.advance();
      if (this.token !== TOKEN.colon) this.expected('":"');
      this.advance();
      members.set(key, { keyOffset, keyLength, valueOffset: this.scanner.getTokenOffset() });
      object[key] = this.readValue(depth + 1);
    });
    return object;
  }

  private readItems(closer: number, separators: string, readItem: () => void): void {
    this.advance();
    while (this.token !== closer) {
      readItem();
      if (this.token === TOKEN.comma) this.advance();
      else if (this.token !== closer) this.expected(separators);
    }
    this.advance();
  }
}
