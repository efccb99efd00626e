// Reads the objects in an .rds or .RData file. Functions, environments and other code are stepped over, never run.
import { formatCount, LIMITS } from '../../limits';
import { decodeAs } from '../decode-text';
import { placeIn, refuse } from '../source-text';
import { NULL, textsOf, type Member, type RContent, type RValue } from './r-value';
import { NA_INTEGER, type SerialInput } from './serial-input';

/** R's SEXP types, and the codes that only the file format uses. */
const TYPE = {
  ...{ symbol: 1, pairlist: 2, closure: 3, environment: 4, promise: 5, language: 6, special: 7, builtin: 8, char: 9 },
  ...{ logical: 10, integer: 13, real: 14, complex: 15, text: 16, dots: 17, list: 19, expression: 20, bytecode: 21 },
  ...{ pointer: 22, weakReference: 23, raw: 24, s4: 25, altrep: 238, attributedPairlist: 239, attributedLanguage: 240 },
  ...{ sharedUse: 243, sharedDefinition: 244, persistent: 247, package: 248, namespace: 249, nil: 254, reference: 255 },
} as const;

const SINGLETONS: readonly number[] = [241, 242, 250, 251, 252, 253];
const PAIRS: readonly number[] = [TYPE.pairlist, TYPE.closure, TYPE.promise, TYPE.language, TYPE.dots];
const CODE_PAIRS: readonly number[] = [TYPE.pairlist, TYPE.language, TYPE.attributedPairlist, TYPE.attributedLanguage];
const [HAS_ATTRIBUTES, HAS_TAG, IS_LATIN_1] = [1 << 9, 1 << 10, 1 << 14];
const CODE: RValue = { type: 'other', what: 'R code' };

/** The functions in a workspace nest deeper than any data. */
const DEEPEST = 4 * LIMITS.nesting;

export class Unserializer {
  private readonly references: RValue[] = [];
  private depth = 0;
  private itemCount = 0;

  constructor(
    private readonly input: SerialInput,
    private readonly file: string,
  ) {}

  /** Throws a RangeError if the bytes are damaged. */
  read(): RValue {
    const version = this.input.integer();
    if (version !== 2 && version !== 3) throw new RangeError(`Its format is version ${version}.`);
    this.input.integer();
    this.input.integer();
    if (version === 3) this.input.string(this.input.integer());
    return this.item();
  }

  private count(items: number): void {
    if (!(items >= 0)) throw new RangeError('A length is negative.');
    this.itemCount += items;
    if (this.itemCount <= LIMITS.dataValues) return;
    const message = `The file holds more than ${formatCount(LIMITS.dataValues)} values. Save only the objects that the model needs.`;
    refuse(placeIn(this.file), 'too-large', message);
  }

  private length(): number {
    const short = this.input.integer();
    const length = short === -1 ? this.input.integer() * 2 ** 32 + (this.input.integer() >>> 0) : short;
    if (length < 0 || length > this.input.remaining()) throw new RangeError('A length is damaged.');
    return length;
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > DEEPEST)
      refuse(placeIn(this.file), 'too-large', `Objects are nested more than ${DEEPEST} deep.`);
    this.count(1);
    const value = read();
    this.depth--;
    return value;
  }

  private item(flags: number = this.input.integer()): RValue {
    return this.nested(() => {
      const type = flags & 0xff;
      if (type === TYPE.nil) return NULL;
      if (SINGLETONS.includes(type)) return CODE;
      if (type === TYPE.reference) return this.references[(flags >> 8 || this.input.integer()) - 1] ?? CODE;
      if (PAIRS.includes(type)) return this.pairs(flags);
      if (type === TYPE.altrep) return this.alternative();
      if (type === TYPE.symbol) return this.remember(this.item());
      if (type === TYPE.environment) return this.environment();
      if (type === TYPE.persistent || type === TYPE.package || type === TYPE.namespace) {
        this.input.integer();
        this.items(this.length());
        return this.remember(CODE);
      }
      const content = this.content(type, flags);
      return flags & HAS_ATTRIBUTES ? { ...content, attributes: this.attributes() } : content;
    });
  }

  private items(count: number): RValue[] {
    const items = [];
    for (let i = 0; i < count; i++) items.push(this.item());
    return items;
  }

  private remember(value: RValue): RValue {
    this.references.push(value);
    return value;
  }

  private environment(): RValue {
    this.input.integer();
    this.remember(CODE);
    this.items(4);
    return CODE;
  }

  private attributes(): Map<string, RValue> {
    const list = this.item();
    return new Map(list.type === 'list' ? list.members.map(({ name, value }) => [name, value]) : []);
  }

  /** A chain of pairs is read in a loop, as a workspace may hold thousands of objects. */
  private pairs(first: number): RValue {
    const members: Member[] = [];
    let flags = first;
    for (; PAIRS.includes(flags & 0xff); flags = this.input.integer()) {
      if (flags & HAS_ATTRIBUTES) this.item();
      const [name = ''] = flags & HAS_TAG ? textsOf(this.item()) : [];
      members.push({ name, value: this.item() });
    }
    const tail = this.item(flags);
    if (tail !== NULL) members.push({ name: '', value: tail });
    return (first & 0xff) === TYPE.pairlist ? { type: 'list', members } : CODE;
  }

  private numbers(read: () => number, each: number = 1): Float64Array {
    const length = each * this.length();
    this.count(length);
    return new Float64Array(length).map(read);
  }

  private content(type: number, flags: number): RContent {
    const { input } = this;
    switch (type) {
      case TYPE.logical:
      case TYPE.integer:
        return {
          type: 'numbers',
          values: this.numbers(() => input.integer()).map((value) => (value === NA_INTEGER ? NaN : value)),
        };
      case TYPE.real:
        // NA is a NaN with a payload, which must not travel further.
        return {
          type: 'numbers',
          values: this.numbers(() => input.real()).map((value) => (Number.isNaN(value) ? NaN : value)),
        };
      case TYPE.char: {
        const length = input.integer();
        return {
          type: 'text',
          values: [
            length === -1 ? undefined : decodeAs(input.string(length), flags & IS_LATIN_1 ? 'windows-1252' : 'utf-8'),
          ],
        };
      }
      case TYPE.text:
        return {
          type: 'text',
          values: Array.from({ length: this.length() }, () => this.item()).map((item) =>
            item.type === 'text' ? item.values[0] : undefined,
          ),
        };
      case TYPE.list:
        return { type: 'list', members: this.items(this.length()).map((value) => ({ name: '', value })) };
      default:
        return this.skip(type);
    }
  }

  private skip(type: number): RContent {
    const { input } = this;
    if (type === TYPE.complex) this.numbers(() => input.real(), 2);
    else if (type === TYPE.raw) input.skipRaw(this.length());
    else if (type === TYPE.special || type === TYPE.builtin) input.string(input.integer());
    else if (type === TYPE.expression) this.items(this.length());
    else if (type === TYPE.pointer || type === TYPE.weakReference) {
      this.remember(CODE);
      this.items(type === TYPE.pointer ? 2 : 0);
    } else if (type === TYPE.bytecode) {
      input.integer();
      this.skipBytecode();
    } else if (type !== TYPE.s4) throw new RangeError(`It holds an object of the unknown type ${type}.`);
    return { type: 'other', what: 'an R object of another kind' };
  }

  private skipBytecode(): void {
    this.item();
    for (let left = this.length(); left > 0; left--) {
      const type = this.input.integer();
      this.nested(() => (type === TYPE.bytecode ? this.skipBytecode() : this.skipCodePairs(type)));
    }
  }

  private skipCodePairs(first: number): void {
    for (let type = first; ; type = this.input.integer()) {
      if (type === TYPE.sharedUse) return void this.input.integer();
      if (type === TYPE.sharedDefinition) {
        this.input.integer();
        type = this.input.integer();
      }
      if (!CODE_PAIRS.includes(type)) return void this.item();
      this.items(type > TYPE.altrep ? 2 : 1);
      this.nested(() => this.skipCodePairs(this.input.integer()));
    }
  }

  /** R stores 1:n, sorted vectors and as.character() of numbers in compact forms. */
  private alternative(): RValue {
    const [info, state] = this.items(2);
    const attributes = this.attributes();
    const [kind = ''] = textsOf(info.type === 'list' ? info.members[0]?.value : undefined);
    const inner = state.type === 'list' ? state.members[0]?.value : undefined;
    if (kind.startsWith('compact_') && state.type === 'numbers') {
      const [length, start, step] = Array.from(state.values);
      this.count(length);
      return { type: 'numbers', values: new Float64Array(length).map((_, i) => start + i * step), attributes };
    }
    if (kind.startsWith('wrap_') && inner) return { ...inner, attributes };
    if (kind === 'deferred_string' && inner?.type === 'numbers') {
      return {
        type: 'text',
        values: Array.from(inner.values, (value) => (Number.isNaN(value) ? undefined : String(value))),
        attributes,
      };
    }
    return { type: 'other', what: `in a compact form (${kind}) that only R can expand` };
  }
}
