// Applies the rules that remove unknowns, and sorts what is left by how it can be moved.
import type { ExprId } from '../../language/graph/graph';
import type { Algebra } from '../algebra/algebra';
import { Source, type Term } from '../algebra/dag';
import { inputsBeneath, Substitution } from '../algebra/traverse';
import type { RemovedPart } from './elimination';
import { integrateOut } from './integrate-out';
import type { Joint, Unknown } from './joint';
import { type LoweredModel, lowerModel, type ModelRequest } from './lower-model';
import { sumOut } from './sum-out';

/** Each rule can be turned off, so that tests can hold it against the plain path. */
export interface Rules {
  readonly sumOut: boolean;
  readonly integrateOut: boolean;
  readonly whiten: boolean;
  readonly independence: boolean;
  readonly relax: boolean;
}

export const ALL_RULES: Rules = { sumOut: true, integrateOut: true, whiten: true, independence: true, relax: true };

export interface Plan {
  readonly algebra: Algebra;
  readonly model: LoweredModel;
  /** What is left for the chains. */
  readonly joint: Joint;
  readonly summed: readonly RemovedPart[];
  readonly integrated: readonly RemovedPart[];
  /** Those of `joint` in which the density has a gradient, and the others. */
  readonly smooth: readonly Unknown[];
  readonly stepped: readonly Unknown[];
}

export function makePlan(request: ModelRequest, rules: Rules = ALL_RULES): Plan {
  const model = lowerModel(request);
  const { algebra } = model.terms;
  const summed = rules.sumOut ? sumOut(algebra, model.noise, model) : { joint: model, removed: [] };
  const { joint, removed } = rules.integrateOut
    ? integrateOut(algebra, model.noise, summed.joint)
    : { joint: summed.joint, removed: [] };
  const isStepped = ({ range, input }: Unknown): boolean => range !== undefined || model.rough.has(input);
  const smooth = joint.unknowns.filter((unknown) => !isStepped(unknown));
  return {
    algebra,
    model,
    joint,
    summed: summed.removed,
    integrated: removed,
    smooth,
    stepped: joint.unknowns.filter(isStepped),
  };
}

/** The terms of expressions, with draws in the place of removed unknowns. */
export function recordedTerms({ algebra, model, summed, integrated }: Plan, expressions: readonly ExprId[]): Term[] {
  const terms = expressions.map(model.terms.term);
  const read = new Set(inputsBeneath(algebra, terms, Source.Latent));
  const drawn = new Substitution(algebra, Source.Latent);
  for (const { unknowns, drawBack } of [...summed, ...integrated]) {
    if (unknowns.some(({ input }) => read.has(input)))
      drawBack().forEach((draw, i) => drawn.set(unknowns[i].input, draw));
  }
  return terms.map(drawn.apply);
}
