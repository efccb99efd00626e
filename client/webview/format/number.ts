// Numbers as people read them, the same in the panel, the report and the terminal.

/** JSON has no NaN or infinity, so a saved result holds null in their place. */
export type MaybeNumber = number | null | undefined;

const MISSING = 'NA';
const SMALLEST_PLAIN = 1e-5;
const LARGEST_PLAIN = 1e7;

export function isFiniteNumber(value: MaybeNumber): value is number {
  return typeof value === 'number' && Number.isFinite(value);
}

function formatNonFinite(value: MaybeNumber): string {
  if (value === Infinity) return 'Inf';
  return value === -Infinity ? '-Inf' : MISSING;
}

function exponentOf(value: number, significant: number): number {
  return Number(value.toExponential(significant - 1).split('e')[1]);
}

export function formatFixed(value: MaybeNumber, decimals: number): string {
  if (!isFiniteNumber(value)) return formatNonFinite(value);
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

/** Rounds to significant digits, but keeps every digit before the decimal point. */
export function formatNumber(value: MaybeNumber, significant: number = 3): string {
  if (!isFiniteNumber(value)) return formatNonFinite(value);
  if (value === 0) return '0';
  const size = Math.abs(value);
  if (size < SMALLEST_PLAIN || size >= LARGEST_PLAIN) return value.toExponential(significant - 1).replace('e+', 'e');
  if (Number.isInteger(value)) return String(value);
  return formatFixed(value, Math.max(0, significant - 1 - exponentOf(value, significant)));
}

/** An estimate to the second digit of its uncertainty, and to at least three of its own unless it is near zero. */
export function formatAtScale(value: MaybeNumber, uncertainty: MaybeNumber): string {
  if (!isFiniteNumber(value) || value === 0) return formatNumber(value);
  if (!isFiniteNumber(uncertainty) || uncertainty <= 0) return formatNumber(value, 4);
  const significant = exponentOf(value, 3) - exponentOf(uncertainty, 2) + 2;
  // A heavy tail can make the sd far larger than the quantiles, so digits are dropped down to two only.
  return formatNumber(value, significant < 2 ? 2 : Math.min(10, Math.max(3, significant)));
}

export function formatRhat(value: MaybeNumber): string {
  return isFiniteNumber(value) && value >= 10 ? formatNumber(value) : formatFixed(value, 3);
}

export function formatCount(value: MaybeNumber): string {
  return formatFixed(value, 0).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A share of draws never shows that an event is impossible or certain, so the ends read as bounds. */
export function formatProbability(value: MaybeNumber): string {
  if (isFiniteNumber(value) && value < 0.001) return '<0.001';
  return isFiniteNumber(value) && value > 0.999 ? '>0.999' : formatFixed(value, 3);
}

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(seconds < 0.995 ? 2 : 1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function formatPlural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a", "a and b", "a, b and c". */
export function formatList(items: readonly (string | number)[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
