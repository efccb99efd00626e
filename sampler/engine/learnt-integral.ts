// Integrates out latent nodes that allow no Laplace fit, such as counts, by importance sampling from a proposal
// that is fitted to their draws at the estimate. A whole number k stands for the interval around it.
import type { ChainState } from '../chains/chain-state';
import { cloudOf, evenPoints } from '../kernels/cloud';
import { fitLobes, proposalOf } from '../kernels/fit-mixture';
import { firstTuning, Hamiltonian } from '../kernels/hamiltonian';
import { Proposal } from '../kernels/mixture';
import { finiteOrImpossible, Target } from '../kernels/target';
import type { TargetCode } from '../kernels/target-code';
import type { WholeRange } from '../plan/joint';
import { Random } from '../random/random';
import { ImportanceSums } from './importance-sums';
import type { LatentIntegral } from './laplace-integral';

/** In more dimensions a covariance cannot be learnt well enough for the weights to mean anything. */
export const LARGEST_LEARNT_GROUP = 300;
const WARM_UP_WINDOWS = [20, 40, 80, 160];
const LEAST_DRAWS = 600;
const DRAWS_PER_COORDINATE = 60;
const MOST_SWEEPS_PER_DRAW = 8;

/** The positions of the latent coordinates in each independent group. */
export function membersOfGroups({ groups, groupOf }: TargetCode): number[][] {
  const members = Array.from(groups, (): number[] => []);
  groupOf.forEach((group, position) => members[group].push(position));
  return members;
}

/** `target` has the density in groups, and `movable` the same with its gradient and moves. */
export function learntIntegral(
  target: Target,
  movable: TargetCode,
  start: ChainState,
  ranges: readonly (WholeRange | undefined)[],
  seed: string,
): LatentIntegral {
  const { code, values } = target;
  const members = membersOfGroups(code);
  const largest = members.reduce((most, { length }) => Math.max(most, length), 0);
  const learning = new Random(`${seed} latent draws`);
  const draws = conditionalDraws(movable, start, largest, learning);
  const mixtures = members.map((positions) => {
    const spread = draws.flatMap((draw) =>
      positions.map((at) => draw[at] + (ranges[at] ? learning.uniform() - 0.5 : 0)),
    );
    const points = evenPoints(Float64Array.from(spread), positions.length);
    return proposalOf(fitLobes(points, positions.length <= 2 ? 3 : 1, [], learning), [], cloudOf(points));
  });

  const latent = start.latent.slice();
  const logWeights = new Float64Array(members.length);
  const points = members.map(({ length }) => new Float64Array(length));
  return (shared, samples) => {
    const random = new Random(`${seed} likelihood`);
    const proposals = mixtures.map((mixture) => new Proposal(mixture, random));
    const sums = new ImportanceSums(members.length);
    target.enterShared(shared);
    for (let sample = 0; sample < samples; sample++) {
      proposals.forEach((proposal, group) => {
        proposal.draw(points[group]);
        logWeights[group] = -proposal.logDensity(points[group]) - proposal.logConstant;
        members[group].forEach((at, i) => {
          const range = ranges[at];
          latent[at] = range ? Math.round(points[group][i]) : points[group][i];
          if (range && (latent[at] < range.lower || latent[at] > range.upper)) logWeights[group] = -Infinity;
        });
      });
      target.enterClone(latent, 0);
      code.groups.forEach((slot, group) => (logWeights[group] = finiteOrImpossible(logWeights[group] + values[slot])));
      sums.add(logWeights);
    }
    return sums.estimate();
  };
}

function conditionalDraws(code: TargetCode, start: ChainState, dimension: number, random: Random): Float64Array[] {
  const target = new Target(withParametersHeld(code));
  const position = { shared: start.shared, latent: start.latent.slice() };
  const kernel = new Hamiltonian(target, position, firstTuning(target, position), {}, random);
  const run = (steps: number): Float64Array => {
    for (let step = 0; step < steps; step++) kernel.step();
    return position.latent.slice();
  };
  const sweeps = Math.min(MOST_SWEEPS_PER_DRAW, dimension);
  WARM_UP_WINDOWS.forEach((length, window) => {
    kernel.nextWindow(length * sweeps, window < WARM_UP_WINDOWS.length - 1);
    run(length * sweeps);
  });
  kernel.nextWindow(0, false);
  return Array.from({ length: Math.max(LEAST_DRAWS, DRAWS_PER_COORDINATE * dimension) }, () => run(sweeps));
}

function withParametersHeld(code: TargetCode): TargetCode {
  const { shared, gradient, moves } = code;
  return {
    ...code,
    shared: { ...shared, smooth: 0 },
    gradient: gradient && { ...gradient, slopes: gradient.slopes.subarray(shared.smooth) },
    moves: moves.filter((move) => !move.shared),
  };
}
