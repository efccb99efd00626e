// Writes numbers as text into bytes, several times faster than String() would: a run may export millions.

/** Room that the longest number needs. */
export const NUMBER_BYTES = 26;

/** As many as R's write.csv keeps. */
const DIGITS = 15;
const [LEAST_EXPONENT, MOST_EXPONENT] = [-5, DIGITS - 1];
const POWERS = Float64Array.from({ length: DIGITS - LEAST_EXPONENT }, (_, i) => Number(`1e${i}`));
const [ZERO, POINT, MINUS] = [0x30, 0x2e, 0x2d];

/** The two characters of each number from 00 to 99, as they lie in memory. */
const PAIRS = Uint16Array.from({ length: 100 }, (_, n) => ZERO + Math.floor(n / 10) + ((ZERO + (n % 10)) << 8));

export class NumberWriter {
  readonly bytes: Uint8Array;
  length = 0;
  private readonly view: DataView;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /** The bytes so far, which the next write overwrites. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  byte(code: number): void {
    this.bytes[this.length++] = code;
  }

  /** From 0 to 2^31 - 1. */
  integer(value: number): void {
    let end = this.length + 1;
    for (let rest = value; rest > 9; rest = (rest / 10) | 0) end++;
    for (let at = end, rest = value; at > this.length; rest = (rest / 10) | 0) this.bytes[--at] = ZERO + (rest % 10);
    this.length = end;
  }

  /** To 15 significant digits, with R's NA and Inf. */
  number(value: number): void {
    const size = value < 0 ? -value : value;
    if (!(size >= 1e-5 && size < 1e14)) return this.unusual(value);
    let exponent = 0;
    if (size >= 1) while (size >= POWERS[exponent + 1]) exponent++;
    else while (size * POWERS[-exponent] < 1 && exponent > LEAST_EXPONENT) exponent--;
    const digits = Math.floor(size * POWERS[MOST_EXPONENT - exponent] + 0.5);
    if (digits >= 1e15) return this.unusual(value);
    const { bytes } = this;
    if (value < 0) bytes[this.length++] = MINUS;
    // Sixteen digits are written, of which the first is a zero that makes room for the point.
    const start = exponent < 0 ? this.length - exponent : this.length;
    const high = Math.floor(digits / 1e8);
    this.eightDigits(high | 0, start);
    this.eightDigits((digits - high * 1e8) | 0, start + 8);
    for (let at = this.length; at < start; at++) bytes[at] = ZERO;
    for (let at = start; at <= start + exponent; at++) bytes[at] = bytes[at + 1];
    bytes[exponent < 0 ? this.length + 1 : start + exponent + 1] = POINT;
    let end = start + 16;
    while (bytes[end - 1] === ZERO) end--;
    this.length = bytes[end - 1] === POINT ? end - 1 : end;
  }

  private eightDigits(value: number, at: number): void {
    const high = (value / 10_000) | 0;
    const low = value - high * 10_000;
    this.view.setUint32(at, PAIRS[(high / 100) | 0] | (PAIRS[high % 100] << 16), true);
    this.view.setUint32(at + 4, PAIRS[(low / 100) | 0] | (PAIRS[low % 100] << 16), true);
  }

  private unusual(value: number): void {
    const text = Number.isNaN(value) ? 'NA' : String(value).replace('Infinity', 'Inf');
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }
}
