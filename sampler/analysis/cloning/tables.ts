// The tables of a cloned fit: dcdiag, dctable, the estimates and their covariance.
import type { ByName, CloningResult, DctableRow, Estimate } from '../../result/result';
import { figure } from '../../result/summary';
import type { Figure, NodeSummary, Warning } from '../../result/result';
import { dcdiag } from '../../statistics/dcdiag';
import { covarianceMatrix } from '../../statistics/moments';
import { describeWithRhat } from '../../statistics/summarise';
import type { Pace } from '../fitting/pace';
import type { Element } from '../model/elements';
import type { NodeJudgement } from './judge-nodes';
import type { Evidence } from './judge-parameters';
import type { Level } from './levels';
import { reasonFor } from './reasons';

const Z_95 = 1.959963984540054;

/** The cost of a covariance matrix grows with the square of this, and that of its eigenvalues with the cube. */
const MOST_IN_MATRIX = 120;

export interface JudgedNode {
  readonly element: Element;
  readonly judgement: NodeJudgement;
  readonly summary: NodeSummary;
  readonly atMaximum?: number;
}

export function estimateOf({ judgement, summary, atMaximum }: JudgedNode, evidence: Evidence): Estimate {
  const { status, rate } = judgement;
  const estimable = status === 'estimable';
  const estimate = summary.mean ?? NaN;
  const se = estimable && rate ? Math.sqrt(evidence.top.clones) * (summary.sd ?? NaN) : NaN;
  return {
    estimate: summary.mean,
    se: figure(se),
    lower: figure(estimate - Z_95 * se),
    upper: figure(estimate + Z_95 * se),
    ...{ estimable, status, reason: reasonFor(judgement, evidence) },
    ...(rate && { rate }),
    ...(atMaximum !== undefined && { atMaximum: figure(atMaximum) }),
  };
}

export async function dctableOf(
  nodes: readonly JudgedNode[],
  levels: readonly Level[],
  pace: Pace,
): Promise<ByName<readonly DctableRow[]>> {
  const entries: [string, DctableRow[]][] = [];
  for (const { element, summary } of nodes) {
    if (pace.cancelled && entries.length >= MOST_IN_MATRIX) break;
    const { mcse, essBulk, essTail, ...last } = summary;
    const earlier = levels.slice(0, -1).map(({ sample }) => describeWithRhat(sample.of(element), sample.chains));
    const rows = [...earlier, last].map((row, i, [first]): DctableRow => {
      const scaledVariance = figure(((row.sd ?? NaN) / (first.sd ?? NaN)) ** 2);
      return { clones: levels[i].clones, ...row, scaledVariance };
    });
    entries.push([element.name, rows]);
    await pace.breathe();
  }
  return Object.fromEntries(entries);
}

type Matrices = Pick<CloningResult, 'dcdiag' | 'vcov' | 'vcovNames'>;

export function matricesOf(all: readonly JudgedNode[], levels: readonly Level[], warnings: Warning[]): Matrices {
  const fixed = all.filter(({ judgement }): boolean => judgement.status !== 'latent');
  const nodes = all.length <= MOST_IN_MATRIX ? all : fixed.slice(0, MOST_IN_MATRIX);
  if (nodes !== all) {
    const message = `dcdiag and vcov cover only ${nodes.length} of the ${all.length} monitored nodes: the first that are not latent.`;
    warnings.push({ code: 'many-nodes', message });
  }
  const columnsAt = ({ sample }: Level): Float64Array[] => nodes.map(({ element }): Float64Array => sample.of(element));
  const top = levels[levels.length - 1];
  const covariance = covarianceMatrix(columnsAt(top));
  const holds = nodes.map(({ judgement }): boolean => judgement.status === 'estimable');
  return {
    dcdiag: levels.map((level) => dcdiag(columnsAt(level), level.sample.chains, level.clones)),
    vcov: nodes.map((_, i): Figure[] =>
      nodes.map((_, j): Figure =>
        holds[i] && holds[j] ? figure(top.clones * covariance[i + j * nodes.length]) : null,
      ),
    ),
    vcovNames: nodes.map(({ element }): string => element.name),
  };
}
