// The observations of a path as the run file states them.
import { UserError } from '../../../language/diagnostic';
import { elementName } from '../../../language/graph/element-names';
import type { SeriesSettings } from '../../../language/run/run-settings';
import { constantOf, positionAlong, select, varyingAxis } from '../model/elements';
import type { Subject } from '../model/subject';
import type { Match, Observation } from './match';

type Row = Omit<Observation, 'step'>;

export function statedMatch(
  subject: Subject,
  { observed, offset = 0, index, link }: SeriesSettings,
): Match | undefined {
  if (observed === undefined) return undefined;
  const { rows, values } = rowsOf(subject, observed);
  const steps = index === undefined ? undefined : subject.data.get(index)?.values;
  if (index !== undefined && !(steps && steps.length >= rows)) {
    throw new UserError(
      `predict.series takes the times of ${observed} from ${index}, which must be data with ${rows} values.`,
    );
  }
  const observations = values
    .map((row): Observation => ({ ...row, step: (steps?.[row.row - 1] ?? row.row) + offset }))
    .filter(({ value, step }): boolean => Number.isFinite(value + step));
  return { variable: observed, rows, observations, link: link ?? 'identity' };
}

function rowsOf({ data, graph }: Subject, text: string): { rows: number; values: Row[] } {
  const plain = data.get(text);
  if (plain && plain.dims.length < 2) {
    const values = Array.from(plain.values, (value, at): Row => {
      return { node: elementName({ name: text, dims: plain.dims }, at), row: at + 1, value };
    });
    return { rows: values.length, values };
  }
  const elements = select(graph, text);
  const axis = varyingAxis(elements);
  if (axis === undefined)
    throw new UserError(`predict.series names ${text}, which is not one series. Name one, such as y[2,].`);
  const { dims } = elements[0].variable;
  const values = elements.map(({ name, offset, expr }): Row => {
    return { node: name, row: positionAlong(dims, axis, offset) + 1, value: constantOf(graph, expr) ?? NaN };
  });
  return { rows: dims[axis], values };
}
