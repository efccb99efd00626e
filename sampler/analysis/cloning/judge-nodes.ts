// Whether each monitored node is estimable: a function of parameters may be, even where they are not.
import type { Estimability } from '../../result/result';
import { unknownsBeneath } from '../model/ancestry';
import type { Element } from '../model/elements';
import { latentExpressions, type Subject } from '../model/subject';
import { skewness } from './decay';
import { judgeDraws, pairOf, type Evidence, type Judgement } from './judge-parameters';

/** Draws that press against a bound are at least as skewed as a half-normal, whose skewness is 1. */
const SKEW_AT_BOUND = 0.6;

export interface NodeJudgement extends Omit<Judgement, 'status'> {
  readonly status: Estimability;
}

export function judgeNodes(
  subject: Subject,
  nodes: readonly Element[],
  ofParameter: ReadonlyMap<number, Judgement>,
  evidence: Evidence,
): NodeJudgement[] {
  const { graph } = subject;
  const latent = latentExpressions(subject);
  return nodes.map((element): NodeJudgement => {
    if (latent[element.expr]) return { status: 'latent' };
    const known = ofParameter.get(element.expr);
    if (known) return known;
    const inputs = unknownsBeneath(graph, [element.expr]).map((expr): Judgement | undefined => ofParameter.get(expr));
    if (inputs.length === 0) return { status: 'estimable' };
    const draws = evidence.top.sample.of(element);
    const pair = pairOf(evidence, ({ sample }): Float64Array => sample.of(element));
    const own = judgeDraws(draws, evidence.top.sample.chains, pair);
    return inputs.every((input): input is Judgement => input !== undefined) ? reconcile(own, inputs, draws) : own;
  });
}

function reconcile(own: Judgement, inputs: readonly Judgement[], draws: Float64Array): Judgement {
  const has = (status: Estimability): boolean => inputs.some((input): boolean => input.status === status);
  const all = (status: Estimability): boolean => inputs.every((input): boolean => input.status === status);
  const { rate } = own;
  // A ratio whose divisor may be zero has draws with no variance, though its inputs are estimable.
  if (all('estimable')) return own.status === 'estimable' ? own : { status: 'more-clones', rate };
  if (all('boundary')) return { status: 'boundary', rate };
  if (all('more-clones') && inputs.length === 1) return { ...inputs[0], rate };
  if (own.status === 'estimable') {
    return has('boundary') && Math.abs(skewness(draws)) > SKEW_AT_BOUND ? { status: 'boundary', rate } : own;
  }
  if (own.status === 'not-converged' || has('not-converged')) return { status: 'not-converged', rate };
  if (has('not-estimable')) return all('not-estimable') && inputs.length === 1 ? { ...inputs[0], rate } : own;
  return { status: has('boundary') ? 'boundary' : 'more-clones', rate };
}
