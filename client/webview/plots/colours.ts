// The colours of plots. They are CSS variables, so that a change of theme needs no redrawing.
import type { LegendEntry } from './figure';

const SERIES_COUNT = 8;

export const INK = 'var(--plot-ink)';
export const MUTED = 'var(--plot-muted)';
export const PAPER = 'var(--plot-background)';

export function seriesColour(position: number): string {
  return `var(--series-${(position % SERIES_COUNT) + 1})`;
}

export const MAIN = seriesColour(0);
export const CONTRAST = seriesColour(1);

export function chainLegend(chains: number, mark: LegendEntry['mark'] = 'line'): LegendEntry[] {
  if (chains < 2 || chains > SERIES_COUNT) return [];
  return Array.from({ length: chains }, (_, chain) => ({
    label: chain === 0 ? 'Chain 1' : String(chain + 1),
    colour: seriesColour(chain),
    mark,
  }));
}
