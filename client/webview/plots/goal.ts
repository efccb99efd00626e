// The probability of a goal under each scenario.
import { barX, dot, line, text } from '@observablehq/plot';
import type { Goal, Result } from '../../../sampler/result/result';
import { formatProbability } from '../format/number';
import { extent } from '../plot-data/ticks';
import { chart, XY } from './chart';
import { INK, PAPER, seriesColour } from './colours';
import type { LegendEntry, PlotFigure } from './figure';

const PROBABILITY = { label: 'Probability', domain: [0, 1] };

function bars(goal: Goal, width: number): SVGSVGElement {
  const rows = goal.outcomes.map(({ scenario, probability }, i) => ({
    y: scenario,
    x: probability[0] ?? 0,
    fill: seriesColour(i),
  }));
  const labels = (shown: typeof rows, textAnchor: 'start' | 'end', dx: number, fill: string): ReturnType<typeof text> =>
    text(shown, { ...XY, text: ({ x }: { x: number }) => formatProbability(x), textAnchor, dx, fill });
  return chart({
    width,
    height: 52 + 28 * rows.length,
    x: { ...PROBABILITY, grid: true },
    y: { type: 'band', label: null, domain: rows.map(({ y }) => y), grid: false, tickSize: 0, padding: 0.25 },
    marks: [
      barX(rows, { ...XY, fill: 'fill' }),
      labels(
        rows.filter(({ x }) => x <= 0.7),
        'start',
        5,
        INK,
      ),
      labels(
        rows.filter(({ x }) => x > 0.7),
        'end',
        -5,
        PAPER,
      ),
    ],
  });
}

function curves(goal: Goal, timeLabel: string, width: number): SVGSVGElement {
  const times = goal.steps.map(({ time }, step) => time ?? step + 1);
  const marks = goal.outcomes.flatMap(({ scenario, probability }, i) => {
    const points = times.map((x, step) => ({ x, y: probability[step] }));
    const title = ({ y }: { y: number | null }): string => `${scenario}: ${formatProbability(y)}`;
    return [
      line(points, { ...XY, stroke: seriesColour(i) }),
      dot(points, { ...XY, r: 2.5, fill: seriesColour(i), title }),
    ];
  });
  const x = { label: timeLabel, domain: extent(times), whole: times.every(Number.isInteger), inset: 8 };
  return chart({ width, x, y: { ...PROBABILITY, inset: 4 }, marks });
}

export function goalFigures({ decisions, series }: Result): PlotFigure[] {
  return (decisions?.goals ?? []).map((goal) => {
    const heading = {
      kind: 'goal',
      wide: decisions?.goals.length === 1,
      title: `Probability of ${goal.name}`,
      caption: goal.name === goal.text ? undefined : goal.text,
    };
    if (goal.steps.length === 1) return { ...heading, draw: (width) => bars(goal, width) };
    const legend = goal.outcomes.map(({ scenario }, i): LegendEntry => ({
      label: scenario,
      colour: seriesColour(i),
      mark: 'line',
    }));
    const timeLabel = series?.[goal.series ?? 0]?.timeLabel ?? 'Step';
    return { ...heading, legend, draw: (width) => curves(goal, timeLabel, width) };
  });
}
