// Weighs the fits at the two largest useful numbers of clones, and gives the verdict on the model's parameters.
import { UserError } from '../../../language/diagnostic';
import type { ExprId } from '../../../language/graph/graph';
import { variance } from '../../statistics/moments';
import type { Element } from '../model/elements';
import { asClause } from '../wording';
import { hasFurtherToGo } from './decay';
import { judgeParameters, pairOf, type Evidence, type Judgement, type Status } from './judge-parameters';
import { judgedParameters, type Cloner, type Level } from './levels';
import { STATUSES } from './reasons';
import { Surface } from './surface';

/** In standard errors. An estimate further than this from the maximum is still held by its prior. */
const FURTHEST_FROM_MAXIMUM = 0.5;

export interface Assessment extends Evidence {
  readonly parameters: readonly Element[];
  readonly judgements: ReadonlyMap<ExprId, Judgement>;
  readonly status: Status;
  /** Why there is no `surface`. */
  readonly obstacle?: string;
}

export async function assess(cloner: Cloner, top: Level, yardstick: Level | undefined): Promise<Assessment> {
  const parameters = judgedParameters(cloner);
  const evidence = { top, yardstick, ...surfaceNear(cloner, top) };
  const judged = await judgeParameters(parameters, evidence);
  const judgements = new Map(parameters.map(({ expr }, i): [ExprId, Judgement] => [expr, judged[i]]));
  const worst = (): Status =>
    STATUSES.find((status): boolean => [...judgements.values()].some((j): boolean => j.status === status)) ??
    (yardstick ? 'estimable' : 'more-clones');
  if (worst() === 'estimable') {
    for (const expr of await heldByPrior(parameters, evidence)) {
      judgements.set(expr, { ...judgements.get(expr), status: 'more-clones', doubt: 'far-from-maximum' });
    }
  }
  // Climbs that a cancellation cut short prove nothing, so the draws alone must decide.
  if (evidence.surface && cloner.fitter.pace.cancelled) return assess(cloner, top, yardstick);
  return { ...evidence, parameters, judgements, status: worst() };
}

function surfaceNear({ subject, fitter }: Cloner, top: Level): { surface?: Surface; obstacle?: string } {
  const { graph, parameters, settings } = subject;
  if (fitter.pace.cancelled) return { obstacle: 'the run was cancelled' };
  try {
    const likelihood = fitter.engine.likelihood(graph, parameters, top.sample.fit, `${settings.seed}/likelihood`);
    const complete = likelihood.coordinates.length === top.sample.fit.unconstrained.columns.length;
    return complete
      ? { surface: new Surface(likelihood, top, graph, fitter.pace) }
      : { obstacle: 'the model has too many parameters' };
  } catch (error) {
    if (error instanceof UserError) return { obstacle: asClause(error.message) };
    throw error;
  }
}

async function heldByPrior(parameters: readonly Element[], evidence: Evidence): Promise<ExprId[]> {
  const { surface, top } = evidence;
  const furthest = (draws: Float64Array): number => FURTHEST_FROM_MAXIMUM * Math.sqrt(top.clones * variance(draws));
  if (surface?.searchable && surface.likelihood.exact) {
    const { point } = await surface.summit();
    const { columns } = top.sample.fit.unconstrained;
    return surface.expressions.filter((_, i): boolean => Math.abs(point[i] - surface.centre[i]) > furthest(columns[i]));
  }
  return parameters.flatMap((element): ExprId[] => {
    const pair = pairOf(evidence, ({ sample }): Float64Array => sample.of(element));
    return pair && hasFurtherToGo(pair, furthest(pair.later)) ? [element.expr] : [];
  });
}
