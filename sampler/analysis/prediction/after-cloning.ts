// The fits to one copy of the data from which a cloned analysis predicts.
import type { MultivariateNormal } from '../../engine/engine';
import type { PredictionMethod, Warning } from '../../result/result';
import { covarianceMatrix, mean } from '../../statistics/moments';
import { cholesky } from '../../../language/numerics/matrix';
import type { Assessment } from '../cloning/assess';
import type { Level } from '../cloning/levels';
import type { Fitter } from '../fitting/fitter';
import type { Sample } from '../fitting/sample';
import { nodesIn } from '../model/elements';
import { initsFor } from '../model/inits';
import type { Subject } from '../model/subject';
import type { PredictionPlan } from './plan';

export async function fitForPrediction(
  subject: Subject,
  plan: PredictionPlan,
  { top, status }: Assessment,
  fitter: Fitter,
  warnings: Warning[],
): Promise<Map<PredictionMethod, Sample>> {
  const samples = new Map<PredictionMethod, Sample>();
  for (const [i, method] of plan.methods.entries()) {
    const isFrequentist = method === 'frequentist';
    const parameterPrior = isFrequentist ? asymptoticNormal(top) : undefined;
    if (isFrequentist && !parameterPrior) {
      const message =
        'There is no frequentist prediction: the estimates have no normal distribution, because their draws are too few ' +
        'or do not vary, or the parameters are too many or all discrete. Set predict.method to "bayesian".';
      if (!fitter.pace.cancelled) warnings.push({ code: 'no-frequentist-prediction', message });
      continue;
    }
    const sample = await fitter.fit({
      // A longer cloned fit gives another prior, and so another fit.
      key: isFrequentist ? `frequentist after ${top.sample.iter} at ${top.clones}` : 'bayesian',
      purpose: ` for the ${isFrequentist ? method : 'Bayesian'} prediction`,
      share: 0.9 / (plan.methods.length - i),
      graph: plan.graph,
      parameters: nodesIn(plan.graph, subject.graph, subject.parameters),
      clones: 1,
      monitored: plan.nodes,
      others: plan.support,
      inits: initsFor(subject, plan.graph),
      parameterPrior,
      startFrom: isFrequentist ? top.sample.fit : undefined,
    });
    if (sample) samples.set(method, sample);
  }
  if (samples.has('frequentist') && status !== 'estimable') {
    const message =
      'The frequentist prediction takes the estimates to be normal, which holds only if all parameters are estimable. ' +
      'Its intervals may be wrong: compare them with the Bayesian ones (predict.method "both").';
    warnings.push({ code: 'prediction-not-estimable', message });
  }
  return samples;
}

function asymptoticNormal({ clones, sample }: Level): MultivariateNormal | undefined {
  const { columns } = sample.fit.unconstrained;
  const size = columns.length;
  const covariance = covarianceMatrix(columns).map((entry): number => clones * entry);
  if (size === 0 || !cholesky(covariance, size)) return undefined;
  return {
    mean: columns.map(mean),
    covariance: columns.map((_, i): number[] => [...covariance.subarray(i * size, (i + 1) * size)]),
  };
}
