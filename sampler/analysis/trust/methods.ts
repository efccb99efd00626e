// The sentences of a methods paragraph. The version, the chains and the seed are in `Result.run`.
import type { Result } from '../../result/result';
import type { RunSettings } from '../../../language/run/run-settings';
import { counted, listOf } from '../wording';

type Parts = Pick<Result, 'cloning' | 'predictionMethod' | 'predictions' | 'decisions' | 'checks' | 'criteria'>;

export function methodsOf(sampling: readonly string[], { predict }: RunSettings, parts: Parts): string[] {
  const { cloning, predictionMethod, predictions, decisions, checks, criteria } = parts;
  const predicts = (method: string): boolean => predictionMethod === method || predictions !== undefined;
  const clones = cloning?.dcdiag.map((row): string => String(row.clones)) ?? [];
  return [
    cloning &&
      `Maximum-likelihood estimates were found by data cloning (Lele, Dennis and Lutscher 2007) with ${listOf(clones, 12)} clones, ` +
        'and estimability was judged from how their variances fell with the number of clones (Lele, Nadeem and Schmuland 2010).',
    ...sampling,
    'Convergence was assessed by the rank-normalised split R-hat and effective sample sizes of Vehtari et al. (2021).',
    cloning?.logLikMethod,
    cloning?.profiles && 'Profile-likelihood intervals hold the values within 1.92 of the largest log-likelihood.',
    predicts('frequentist') &&
      "Frequentist predictions come from one copy of the data, with the parameters' prior replaced by the asymptotic " +
        'normal distribution of their estimates on an unconstrained scale.',
    predicts('bayesian') && 'Bayesian predictions come from the posterior predictive distribution.',
    predictionMethod && predict?.horizon && `The process was run ${counted(predict.horizon, 'step')} beyond the data.`,
    decisions && decisions.scenarios.length > 1 && 'All scenarios share the same fitted draws and random numbers.',
    checks &&
      `Predictive checks${criteria ? ', WAIC and DIC' : ''} used ${checks.draws} draws and are conditional on any latent nodes.`,
  ].filter((sentence): sentence is string => typeof sentence === 'string');
}
