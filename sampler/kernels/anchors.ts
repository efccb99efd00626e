// Moves the anchors of a Laplace fit to the mode of the latent states, by damped Newton steps.
import type { AnchorCode } from './target-code';
import { finiteOrImpossible, type Position, type Target } from './target';

const MOST_STEPS = 40;
const MOST_HALVINGS = 30;
/** A rise of the log density that is not worth another step. */
const SMALL_GAIN = 1e-3;
/** Curvatures are found for states this far apart at once, which is exact unless those share a factor. */
const PROBES = 16;
const PROBE_STEP = 1e-4;

/** Changes `anchors` in place, for the parameters and the first clone's stepped unknowns of `position`. */
export function fitAnchors(
  target: Target,
  anchors: Float64Array,
  position: Position,
  smallGain: number = SMALL_GAIN,
): void {
  const code = target.code.anchors;
  if (!code) return;
  const { values, machine } = target;
  const live = values.subarray(code.slot, code.slot + code.count);
  const states = code.steps.length;
  const merit = (): number => {
    machine.run(code.meritRoutine);
    return finiteOrImpossible(values[code.merit]);
  };
  const follow = (): void => code.followed.forEach((slot, i) => (live[states + i] = values[slot]));

  target.writeShared(position.shared);
  target.writeClone(position.latent, 0);
  live.set(anchors);
  // A follower may read a waypoint's anchor, and that a stepped unknown's.
  for (let depth = 0; depth < 2; depth++) {
    merit();
    follow();
  }
  const steps = new Float64Array(states);
  let best = merit();
  for (let iteration = 0, gain = Infinity; ; iteration++) {
    follow();
    merit();
    follow();
    probe(target, code, live);
    anchors.set(live);
    if (iteration === MOST_STEPS || gain < smallGain) break;
    machine.run(code.stepRoutine);
    code.steps.forEach((slot, i) => (steps[i] = values[slot]));
    gain = 0;
    for (let halving = 0; halving < MOST_HALVINGS && gain === 0; halving++) {
      for (let i = 0; i < states; i++) live[i] = anchors[i] + steps[i] * 0.5 ** halving;
      const value = merit();
      if (value > best) [gain, best] = [value - best, value];
      else if (value > best - smallGain) break;
    }
    if (gain === 0) break;
  }
  target.setAnchors(anchors);
}

function probe({ values, machine }: Target, code: AnchorCode, live: Float64Array): void {
  const { probedStates, probedSlopes } = code;
  const count = probedStates.length;
  const slopes = Float64Array.from(probedSlopes, (slot) => values[slot]);
  const places = Float64Array.from(probedStates, (state) => live[state]);
  for (let first = 0; first < Math.min(count, PROBES); first++) {
    for (let i = first; i < count; i += PROBES) live[probedStates[i]] += PROBE_STEP;
    machine.run(code.meritRoutine);
    for (let i = first; i < count; i += PROBES) {
      const curvature = (slopes[i] - values[probedSlopes[i]]) / PROBE_STEP;
      live[code.count - count + i] = curvature > 0 && curvature < Infinity ? curvature : 0;
      live[probedStates[i]] = places[i];
    }
  }
}
