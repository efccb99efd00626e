// Parses the values that R's dump() and dput() and WinBUGS write. Nothing is evaluated: each call is a known literal form.
import type { Place } from '../../diagnostic';
import { formatCount, LIMITS } from '../../limits';
import { refuse, type SourceText } from '../source-text';
import { applyCall, isKnownCall, type Call } from './r-calls';
import { numberOfToken, RScanner } from './r-scanner';
import { NULL, type Member, type RValue } from './r-value';

const CONSTANTS = new Map([
  ...['NA', 'NA_integer_', 'NA_real_', 'NaN'].map((name) => [name, NaN] as const),
  ['Inf', Infinity],
  ['TRUE', 1],
  ['T', 1],
  ['FALSE', 0],
  ['F', 0],
]);

const NUMBER_TOKEN = /[-+\u2212]?\s*[\w.]+(?:[eE][-+]\d+)?/y;

export interface Statement extends Member {
  /** The captions and comments between it and the statement before. */
  readonly heading: string;
}

export class RParser {
  private readonly scanner: RScanner;
  private valueCount = 0;
  /** Counts the integers written as 2L or 1:3, which WinBUGS cannot read. */
  private rForms = 0;

  constructor(private readonly source: SourceText) {
    this.scanner = new RScanner(source);
  }

  /** Assignments, and values that stand alone, whose name is ''. Throws a UserError. */
  parse(): Statement[] {
    const { scanner } = this;
    const statements: Statement[] = [];
    let headingStart = 0;
    const add = (read: () => Member): void => {
      statements.push({ heading: this.source.text.slice(headingStart, scanner.offset), ...read() });
      headingStart = scanner.previousEnd;
    };
    for (scanner.seek(0); scanner.kind !== 'end';) {
      if (scanner.accept(';')) continue;
      const isNamed = scanner.kind === 'name' || scanner.kind === 'text';
      if (isNamed && scanner.isFollowedBy('<-', '=')) add(() => this.member(0));
      else if (isNamed && scanner.isFollowedBy('('))
        add(() => ({ name: '', place: scanner.place(), value: this.value(0) }));
      else if (!this.skipCaption()) scanner.expected('an assignment such as y <- c(1, 2, 3), or list(...)');
      if (!scanner.startsLine && !scanner.is(';') && !this.atEnd()) scanner.expected('the end of the line');
    }
    return statements;
  }

  private atEnd(): boolean {
    return this.scanner.kind === 'end';
  }

  /** WinBUGS users write a word such as "Data" or "Inits for chain 2" before each list. */
  private skipCaption(): boolean {
    const caption = /[A-Za-z][\w ,:.-]{0,80}?\s*(?=\blist\s*\()/y;
    caption.lastIndex = this.scanner.offset;
    if (!caption.test(this.source.text)) return false;
    this.scanner.seek(caption.lastIndex);
    this.scanner.startsLine = true;
    return true;
  }

  private member(depth: number): Member {
    const [name, place] = [this.scanner.text, this.scanner.place()];
    this.scanner.advance();
    this.scanner.advance();
    return { name, place, value: this.value(depth) };
  }

  private count(values: number, place: () => Place): void {
    this.valueCount += values;
    if (this.valueCount <= LIMITS.dataValues) return;
    refuse(place(), 'too-large', `The file holds more than ${formatCount(LIMITS.dataValues)} values.`);
  }

  private placeOfNumber(offset: number): Place {
    NUMBER_TOKEN.lastIndex = offset;
    return this.source.place(offset, NUMBER_TOKEN.exec(this.source.text)?.[0].length);
  }

  /** A signed number or constant, if one stands here. */
  private scalar(): number | undefined {
    const { scanner } = this;
    const sign = scanner.accept('-') ? -1 : scanner.accept('+') ? 1 : 0;
    const isConstant = scanner.kind === 'name' && CONSTANTS.has(scanner.text) && !scanner.isFollowedBy('=');
    if (scanner.kind !== 'number' && !isConstant) return sign === 0 ? undefined : scanner.expected('a number');
    const value = CONSTANTS.get(scanner.text) ?? numberOfToken(scanner.text);
    if (scanner.kind === 'number' && !Number.isFinite(value))
      scanner.fail(`${scanner.text} is too large for a number.`);
    if (scanner.text.endsWith('L')) this.rForms++;
    if (/^0\d\d$/.test(scanner.text) && /\d,$/.test(this.source.text.slice(scanner.offset - 2, scanner.offset))) {
      scanner.fail(
        'This looks like a number with a comma in it, which would be read as two. Take the comma out.',
        'data-ambiguous',
      );
    }
    scanner.advance();
    return sign < 0 ? -value : value;
  }

  /** Reads a number or a range into `values`, and says whether one stood here. */
  private numbers(values: number[], offsets: number[]): boolean {
    const { offset } = this.scanner;
    const first = this.scalar();
    if (first === undefined) return false;
    let [length, step] = [1, 1];
    if (this.scanner.accept(':')) {
      const last = this.scalar() ?? this.scanner.expected('a number');
      if (!Number.isFinite(last - first))
        refuse(this.placeOfNumber(offset), 'data-syntax', 'A range needs two finite numbers.');
      [length, step] = [Math.floor(Math.abs(last - first) + 1e-10) + 1, Math.sign(last - first)];
      this.rForms++;
    }
    this.count(length, () => this.placeOfNumber(offset));
    for (let i = 0; i < length; i++) {
      values.push(first + i * step);
      offsets.push(offset);
    }
    return true;
  }

  private vector(values: readonly number[], offsets: readonly number[]): RValue {
    return { type: 'numbers', values, placeOf: (index) => this.placeOfNumber(offsets[index]) };
  }

  private value(depth: number): RValue {
    const { scanner } = this;
    if (depth > LIMITS.nesting) scanner.fail(`Brackets are nested more than ${LIMITS.nesting} deep.`, 'too-large');
    const [values, offsets]: number[][] = [[], []];
    if (this.numbers(values, offsets)) return this.vector(values, offsets);
    this.count(1, () => scanner.place());
    const { kind, text } = scanner;
    if (kind === 'name' && scanner.isFollowedBy('(')) return this.call(depth);
    if (kind !== 'text' && text !== 'NULL' && text !== 'NA_character_') {
      if (kind === 'name')
        scanner.fail(`${text} is a name, not a value. A data file is read, never run: write the numbers themselves.`);
      scanner.expected('a value');
    }
    scanner.advance();
    return kind === 'name' && text === 'NULL' ? NULL : { type: 'text', values: [kind === 'text' ? text : undefined] };
  }

  private call(depth: number): RValue {
    const { scanner } = this;
    const [name, place] = [scanner.text, scanner.place()];
    if (!isKnownCall(name)) {
      scanner.fail(
        `A data file is read, never run, so it cannot call ${name}(). Run it in R, and save the values with dump() or saveRDS().`,
      );
    }
    scanner.advance();
    scanner.advance();
    const args: Call['args'][number][] = [];
    while (!scanner.is(')')) {
      const before = this.rForms;
      const isNamed = (scanner.kind === 'name' || scanner.kind === 'text') && scanner.isFollowedBy('=');
      const member = isNamed ? this.member(depth + 1) : { name: '', value: this.unnamed(name, depth + 1) };
      args.push({ ...member, hasRForm: this.rForms > before });
      if (!scanner.accept(',') && !scanner.is(')')) scanner.expected('"," or ")"');
    }
    scanner.advance();
    return applyCall({ name, place, args, count: (values) => this.count(values, () => place) });
  }

  /** In c(), a run of numbers is taken as one argument, so that a long vector costs no object for each. */
  private unnamed(call: string, depth: number): RValue {
    const [values, offsets]: number[][] = [[], []];
    if (call !== 'c' || !this.numbers(values, offsets)) return this.value(depth);
    while (this.scanner.is(',')) {
      const comma = this.scanner.offset;
      this.scanner.advance();
      if (this.numbers(values, offsets)) continue;
      this.scanner.seek(comma);
      break;
    }
    return this.vector(values, offsets);
  }
}
