// Checks a fit against each observed variable.
import type { Graph, StochasticNode, Variable } from '../../../language/graph/graph';
import { isObservable } from '../../../language/numerics/observables';
import { Random } from '../../random/random';
import type { Result, VariableChecks } from '../../result/result';
import type { Pace } from '../fitting/pace';
import type { Sample } from '../fitting/sample';
import { constantOf, nodesIn, positionAlong, strideOf, variableOf } from '../model/elements';
import type { Subject } from '../model/subject';
import { readsItself, recurrentAxis, timeAxisOf } from '../model/time';
import { criteriaOf } from './criteria';
import { predictiveChecks, type Step } from './predictive';
import { replicate, type Replicated } from './replicates';
import { residualAcf } from './residual-acf';

const FEWEST_DRAWS = 20;
const TIME_LOOP = /^(t|time|year|yr|day|week|month) in /i;

export async function reportChecks(
  subject: Subject,
  sample: Sample,
  pace: Pace,
): Promise<Pick<Result, 'checks' | 'criteria'>> {
  const { graph, sparse, fit, chains } = sample;
  const draws = chains * (fit.sparse?.length ?? 0);
  if (!sparse || !fit.sparse || draws < FEWEST_DRAWS) return {};
  const recorded = fit.sparse;
  const columns = new Map<number, Float64Array>();
  const columnOf = (expr: number): Float64Array => {
    const column = columns.get(expr) ?? sparse.read(recorded, expr) ?? new Float64Array(draws).fill(NaN);
    columns.set(expr, column);
    return column;
  };
  const random = new Random(`${subject.settings.seed}/replicates`);
  const nodes = nodesIn(graph, subject.graph, subject.observed).map((id): StochasticNode => graph.nodes[id]);
  const densities: { order: number[]; column: Float64Array }[] = [];
  const byVariable = new Map<string, Replicated[]>();
  for (const node of nodes.filter(({ distribution }): boolean => !isObservable(distribution))) {
    await pace.breathe();
    if (pace.cancelled) return {};
    const { logDensity, elements } = replicate(node, columnOf, random);
    const seen = elements.filter((_, i): boolean => constantOf(graph, node.value.elements[i]) !== undefined);
    densities.push({ order: [Math.fround(seen[0].value), seen[0].offset], column: logDensity });
    const values = byVariable.get(node.variable) ?? [];
    values.push(...seen);
    byVariable.set(node.variable, values);
  }
  const variables = [...byVariable]
    .filter(([, values]): boolean => values.some(({ value }): boolean => value !== values[0].value))
    .map(([name, values]): VariableChecks => checkVariable(subject, graph, variableOf(graph, name), values));
  // In order of value, so that two models of the same data list them alike.
  densities.sort((a, b): number => a.order[0] - b.order[0] || a.order[1] - b.order[1]);
  const hasCriteria = !subject.settings.cloning && densities.length === nodes.length;
  return {
    checks: { draws, variables, findings: variables.flatMap(findingsOn) },
    ...(hasCriteria && {
      criteria: criteriaOf(
        densities.map(({ column }): Float64Array => column),
        chains,
      ),
    }),
  };
}

function checkVariable(
  { request }: Subject,
  graph: Graph,
  variable: Variable,
  values: readonly Replicated[],
): VariableChecks {
  const { name, dims } = variable;
  const rows = request.timeAxis?.values.length;
  const axis = timeAxisOf(graph, variable, rows);
  const onItsPast = readsItself(graph, name);
  const isSeries =
    onItsPast ||
    dims[axis] === rows ||
    graph.timeAxes?.has(name) ||
    recurrentAxis(graph, variable) !== undefined ||
    graph.statements.some(
      (s): boolean => s.variable === name && s.loops.some(({ label }): boolean => TIME_LOOP.test(label)),
    );

  const stride = strideOf(dims, axis);
  const at = new Map(values.map((value): [number, Replicated] => [value.offset, value]));
  const pairsAt = (lag: number): Step[] =>
    values.flatMap((after): Step[] => {
      const before = positionAlong(dims, axis, after.offset) >= lag ? at.get(after.offset - lag * stride) : undefined;
      return before ? [[before, after]] : [];
    });
  const positions = values.map(({ offset }): number => positionAlong(dims, axis, offset)).sort((a, b): number => a - b);
  const length = positions[positions.length - 1] - positions[0] + 1;
  return {
    variable: name,
    observations: values.length,
    predictive: predictiveChecks(values, isSeries ? pairsAt(1) : [], onItsPast),
    residualAcf: isSeries ? residualAcf(values, length, pairsAt) : [],
  };
}

/** Of a dozen lags one leaves its band by chance as often as not, so those after the first must leave it by half again. */
function findingsOn({ variable, predictive, residualAcf: acf }: VariableChecks): string[] {
  const missed = predictive
    .filter(({ extreme }): boolean => extreme)
    .map(({ label, pValue }): string => {
      const side = pValue < 0.5 ? 'larger' : 'smaller';
      return `The ${label.toLowerCase()} of ${variable} is ${side} than the model expects (Bayesian p-value ${pValue.toFixed(3)}).`;
    });
  const lag = acf.find((row): boolean => Math.abs(row.mean ?? 0) > row.noiseBand * (row.lag === 1 ? 1 : 1.5));
  if (!lag) return missed;
  const correlation = `${lag.mean?.toFixed(2)} at lag ${lag.lag}`;
  return [
    ...missed,
    `The residuals of ${variable} are correlated in time (${correlation}): the model leaves a pattern unexplained.`,
  ];
}
