// The likelihood of one copy of the data: exact where the plan removes every latent node, else by importance sampling.
import { nodeName } from '../../language/graph/element-names';
import type { ExprId, Graph, NodeId } from '../../language/graph/graph';
import { Compiler } from '../codegen/compiler';
import { Machine } from '../codegen/machine';
import { Target } from '../kernels/target';
import type { TargetCode } from '../kernels/target-code';
import { layoutOf } from '../plan/compile-target';
import type { Unknown } from '../plan/joint';
import { nodeError } from '../plan/node-error';
import { makePlan, type Plan } from '../plan/plan';
import { findStarts } from '../plan/start';
import { mean } from '../statistics/moments';
import type { Fit, Likelihood } from './engine';
import { type LatentIntegral, laplaceIntegral } from './laplace-integral';
import { LARGEST_LEARNT_GROUP, learntIntegral, membersOfGroups } from './learnt-integral';
import { Strategies } from './strategies';

const USUAL_SAMPLES = 2000;

export function likelihood(graph: Graph, parameters: readonly NodeId[], near: Fit, seed: string): Likelihood {
  const plan = makePlan({ graph, parameters, clones: 1, wanted: [], forLikelihood: true });
  const { coordinates } = plan.model;
  const discrete = plan.stepped.find(({ shared, range }) => shared && range);
  if (discrete) {
    const message = `The likelihood is not computed, since the parameter ${nodeName(graph, discrete.node)} is discrete.`;
    throw nodeError(graph, discrete.node, 'cannot-sample', message);
  }
  const exact = plan.joint.unknowns.every(({ shared }) => shared);
  const strategies = new Strategies(plan, { dense: [], sparse: [] });
  const layout = layoutOf(plan);
  const whitens = plan.stepped.every(({ shared }) => shared);
  const target = new Target(strategies.compile({ whitens, byNuts: false }));
  const byInput = (point: ArrayLike<number>): Map<number, number> =>
    new Map(coordinates.map(({ term }, i) => [term, point[i]]));
  let integral: LatentIntegral | undefined;
  if (!exact) {
    const centre = near.unconstrained.columns.map((column) => mean(column));
    const hints = { coordinates: centre.length === coordinates.length ? byInput(centre) : undefined };
    const start = strategies.stateAt(target.code, findStarts(plan, [hints], seed)[0], seed);
    if (whitens) integral = laplaceIntegral(target, start, seed);
    else {
      refuseLargeGroups(graph, target.code, layout.latent);
      const ranges = layout.latent.map(({ range }) => range);
      integral = learntIntegral(target, strategies.compile({ whitens, byNuts: true }), start, ranges, seed);
    }
  }
  return {
    coordinates: coordinates.map(({ unknown: { node, offset } }) => ({ node, offset })),
    exact,
    logLik(point, samples = USUAL_SAMPLES): { value: number; se: number } {
      const values = byInput(point);
      const shared = Float64Array.from(layout.shared, ({ input }) => values.get(input) ?? NaN);
      const latent = integral?.(shared, samples) ?? { value: 0, se: 0 };
      target.enterShared(shared);
      const value = target.values[target.code.exact] + latent.value;
      return Number.isFinite(value) ? { value, se: latent.se } : { value: -Infinity, se: 0 };
    },
    evaluator: (expressions) => evaluator(plan, expressions),
  };
}

function refuseLargeGroups(graph: Graph, code: TargetCode, latent: readonly Unknown[]): void {
  const group = membersOfGroups(code).find(({ length }) => length > LARGEST_LEARNT_GROUP);
  if (!group) return;
  const { node } = latent[group[group.length - 1]];
  const message =
    `The likelihood is not computed, since ${nodeName(graph, node)} is one of ${group.length} latent values that depend on each other and are not all smooth. ` +
    `Importance sampling copes with ${LARGEST_LEARNT_GROUP} at most.`;
  throw nodeError(graph, node, 'cannot-sample', message);
}

function evaluator(
  { algebra, model }: Plan,
  expressions: readonly ExprId[],
): (point: ArrayLike<number>) => Float64Array {
  const inputs = model.coordinates.map(({ term }) => term);
  const roots = expressions.map(model.terms.term);
  const compiler = new Compiler(algebra, inputs, roots);
  const routine = compiler.routine(roots);
  const [from, to] = [compiler.slotsOf(inputs), compiler.slotsOf(roots)];
  const machine = new Machine(compiler.finish());
  return (point) => {
    from.forEach((slot, i) => (machine.values[slot] = point[i]));
    machine.run(routine);
    return Float64Array.from(to, (slot) => machine.values[slot]);
  };
}
