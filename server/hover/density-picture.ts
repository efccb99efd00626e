// A small picture of a density, as a Markdown image. Its colours can be read on light and dark themes.
import { digitsFor, formatNumber } from './markdown';

export interface Curve {
  readonly density: (x: number) => number;
  readonly discrete: boolean;
  /** The part of the axis to draw. */
  readonly from: number;
  readonly to: number;
  /** The part to shade. */
  readonly lower: number;
  readonly upper: number;
}

const WIDTH = 320;
const BASE = 48;
/** Room for half of a label at either end. */
const MARGIN = 18;
const POINTS = 120;
const MOST_BARS = 60;
const BLUE = '#3b8eea';
const GREY = '#888';

export function densityPicture(curve: Curve): string | undefined {
  const { from, to, lower, upper, discrete, density } = curve;
  if (!Number.isFinite(to - from) || to <= from) return undefined;
  const bars = discrete && to - from < MOST_BARS;
  // Midpoints keep clear of the ends, where a density may be infinite.
  const xs = bars
    ? Array.from({ length: to - from + 1 }, (_, i) => from + i)
    : Array.from({ length: POINTS }, (_, i) => from + ((to - from) * (i + 0.5)) / POINTS);
  const heights = xs.map((x) => density(discrete ? Math.round(x) : x));
  const peak = Math.max(...heights);
  if (!(peak > 0 && peak < Infinity)) return undefined;

  const pad = bars ? 0.5 : 0;
  const across = (x: number): number => MARGIN + ((WIDTH - 2 * MARGIN) * (x - from + pad)) / (to - from + 2 * pad);
  const points = xs.map((x, i) => ({
    x: across(x).toFixed(1),
    y: (BASE - ((BASE - 4) * heights[i]) / peak).toFixed(1),
    shaded: x >= lower && x <= upper,
  }));
  const ticks = roundTicks(from, to, discrete);
  const marks = ticks.map((x) => `M${across(x).toFixed(1)} ${BASE}v3`).join('');
  const labels = ticks.map(
    (x) => `<text x="${across(x).toFixed(1)}" y="${BASE + 14}">${formatNumber(x, digitsFor(x, to - from))}</text>`,
  );
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${BASE + 16}">` +
    (bars ? drawBars(points, Math.min(24, (0.7 * WIDTH) / xs.length)) : drawLine(points)) +
    `<path d="M${MARGIN} ${BASE}H${WIDTH - MARGIN}${marks}" stroke="${GREY}"/>` +
    `<g fill="${GREY}" font-size="11" font-family="sans-serif" text-anchor="middle">${labels.join('')}</g></svg>`;
  return `![The density, with its central 95% shaded](data:image/svg+xml;base64,${btoa(svg)})`;
}

/** Up to five multiples of 1, 2 or 5 times a power of ten. */
function roundTicks(from: number, to: number, isWhole: boolean): number[] {
  const least = Math.max((to - from) / 4.5, isWhole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.min(5, Math.floor(to / step) - first + 1) }, (_, i) => (first + i) * step);
}

interface Point {
  readonly x: string;
  readonly y: string;
  readonly shaded: boolean;
}

function drawBars(points: readonly Point[], width: number): string {
  const bars = points.map(({ x, y, shaded }) => `<path d="M${x} ${BASE}V${y}" opacity="${shaded ? 0.9 : 0.35}"/>`);
  return `<g stroke="${BLUE}" stroke-width="${width.toFixed(1)}">${bars.join('')}</g>`;
}

function drawLine(points: readonly Point[]): string {
  const path = (some: readonly Point[]): string => some.map(({ x, y }) => `${x} ${y}`).join('L');
  const shaded = points.filter((point) => point.shaded);
  const area = shaded.length > 0 ? `M${shaded[0].x} ${BASE}L${path(shaded)}V${BASE}Z` : '';
  return (
    `<path d="${area}" fill="${BLUE}" opacity="0.3"/>` +
    `<path d="M${path(points)}" fill="none" stroke="${BLUE}" stroke-width="1.5"/>`
  );
}
