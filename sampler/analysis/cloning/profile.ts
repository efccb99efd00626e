// The profile likelihood of a parameter or of any function of the parameters, and its 95% interval.
import type { Profile } from '../../result/result';
import { combine } from '../../statistics/whitening';
import type { Pace } from '../fitting/pace';
import { rounded } from '../wording';
import type { Summit } from './maximise';
import type { Quantity, Surface } from './surface';

/** Half the 95% quantile of chi-squared with one degree of freedom. */
const CUTOFF_DROP = 1.9207294103470618;
const LAST_DROP = 3;
const MOST_STEPS = 25;

/** The aim for each step, in the root of twice the drop, which is linear in a parameter with a normal estimate. */
const ROOT_STEP = 0.3;

interface Stop extends Summit {
  readonly at: number;
}

type StopAt = (start: Float64Array) => Promise<Stop>;

/** Undefined if the run was cancelled, or if the quantity does not vary smoothly with the parameters. */
export async function profileOf(surface: Surface, quantity: Quantity, pace: Pace): Promise<Profile | undefined> {
  const summit = await surface.summit();
  if (!Number.isFinite(summit.value) || !(await surface.stride(quantity, summit.point))) return undefined;
  const stopAt: StopAt = async (start): Promise<Stop> => ({
    ...(await surface.climbHolding(quantity, start)),
    at: quantity(start),
  });
  const first = { ...summit, at: quantity(summit.point) };
  const stops = [first];
  for (const side of [-1, 1]) {
    let [last, length] = [first, ROOT_STEP];
    for (let step = 0; step < MOST_STEPS && summit.value - last.value < LAST_DROP; step++) {
      const stride = await surface.stride(quantity, last.point);
      if (!stride) break;
      const next = await stopAt(combine([last.point, stride], [1, side * length]));
      const moved = Math.abs(root(summit.value - next.value) - root(summit.value - last.value));
      length *= Math.min(1.6, Math.max(0.3, ROOT_STEP / moved));
      if (moved < 3 * ROOT_STEP && side * (next.at - last.at) > 0) stops.push((last = next));
    }
  }
  stops.sort((a, b): number => a.at - b.at);
  const profile = await describeProfile(stops, first, stopAt);
  return pace.cancelled ? undefined : profile;
}

function root(drop: number): number {
  return Math.sqrt(2 * Math.max(0, drop));
}

async function describeProfile(stops: readonly Stop[], first: Stop, stopAt: StopAt): Promise<Profile> {
  const top = stops.reduce((best, stop): Stop => (stop.value > best.value + 1e-6 ? stop : best), first);
  const cutoff = top.value - CUTOFF_DROP;
  const inside = (stop: Stop): boolean => stop.value >= cutoff;
  const [low, high] = [stops.findIndex(inside), stops.findLastIndex(inside)];
  const lower = low > 0 ? await crossing(stops[low], stops[low - 1], top.value, stopAt) : null;
  const upper = high < stops.length - 1 ? await crossing(stops[high], stops[high + 1], top.value, stopAt) : null;
  const notes = [
    lower === null && `The profile is still above the cutoff at ${rounded(stops[0].at)}: the data set no lower limit.`,
    upper === null &&
      `The profile is still above the cutoff at ${rounded(stops[high].at)}: the data set no upper limit.`,
    !stops.slice(low, high).every(inside) && 'The profile dips below the cutoff inside the interval.',
    top.value > first.value + 0.05 && `The likelihood is higher at ${rounded(top.at)} than at the estimate.`,
  ].filter(Boolean);
  return {
    points: stops.map(({ at, value }) => ({ value: at, logLik: value }) as const),
    ...{ estimate: top.at, maximum: top.value, cutoff, lower, upper },
    ...(notes.length > 0 && { note: notes.join(' ') }),
  };
}

/** Narrows the bracket twice by false position, and interpolates in what is left. */
async function crossing(inside: Stop, outside: Stop, maximum: number, stopAt: StopAt): Promise<number> {
  const miss = (stop: Stop): number => root(maximum - stop.value) - root(CUTOFF_DROP);
  const share = (): number => miss(inside) / (miss(inside) - miss(outside));
  for (let round = 0; round < 2; round++) {
    const between = await stopAt(combine([inside.point, outside.point], [1 - share(), share()]));
    if (!Number.isFinite(between.value)) break;
    if (miss(between) <= 0) inside = between;
    else outside = between;
  }
  return inside.at + share() * (outside.at - inside.at);
}
