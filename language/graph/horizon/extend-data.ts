// Lengthens the data along time: observations with missing values, covariates with their future values.
import type { Dims } from '../../catalogue/entries';
import { sameDims, sizeOf } from '../../catalogue/shapes';
import type { NumericArray, Values } from '../../data/values';
import type { Horizon } from '../build-options';
import type { Build } from '../building/build';
import { listed } from '../building/faults';
import { axesOf } from '../building/read-reference';
import type { Reference, Rule, Table } from '../building/terms';
import { shapeName } from '../element-names';
import { alignedWith, leadingCounter, type DimsOf } from './indexing';

type Axes = ReadonlyMap<string, number>;

/** By variable, the last step that the fitted model defines or reads as it goes through time. */
export function lastSteps(build: Build, axes: Axes): Map<string, number> {
  const last = new Map<string, number>();
  for (const { instances, rules } of build.tables.values()) {
    for (const rule of rules) {
      const own = instances.filter((instance) => instance.rule === rule);
      for (const reference of own.length > 0 ? steppingReferences(rule, axes) : []) {
        const { name } = reference.table;
        const axis = axes.get(name) ?? 0;
        const slot = leadingCounter(reference.indices.at(axis))?.slot ?? 0;
        const latest = own.reduce((a, b) => (b.counters[slot] > a.counters[slot] ? b : a));
        const index = axesOf(build, reference, latest)?.[axis].at(-1);
        if (typeof index === 'number') last.set(name, Math.max(last.get(name) ?? 0, index));
      }
    }
  }
  return last;
}

/** Its target, and what it reads step by step: `rain[t]`, but not the `rain[]` of a mean. */
function steppingReferences(rule: Rule, axes: Axes): Reference[] {
  const dimsOf: DimsOf = ({ table }) => table.dims ?? [];
  const { target, reads } = rule;
  const aligned = alignedWith(rule, axes.get(target.table.name) ?? -1, dimsOf);
  return [target, ...reads].filter((reference) => {
    const axis = axes.get(reference.table.name);
    if (axis === undefined) return false;
    return reference === target || aligned?.has(reference) || leadingCounter(reference.indices.at(axis)) !== undefined;
  });
}

export function extendData(build: Build, values: Values, axes: Axes, last: Axes, horizon: Horizon): Values {
  const extended = new Map(values);
  const timed = [...build.tables.values()].filter(({ name }) => axes.has(name));
  const observed = timed.filter(({ data, rules }) => data && rules.length > 0);
  const present = Math.max(0, ...(observed.length > 0 ? observed : timed).map(({ name }) => last.get(name) ?? 0));
  for (const [name, future] of horizon.future) {
    if (axes.has(name)) continue;
    const covariates = timed.filter(({ data, rules }) => data && rules.length === 0).map((table) => table.name);
    const choice = covariates.length > 0 ? ` It reads ${listed(covariates)}.` : '';
    refuse(build, name, future, `${name} has future values, but the time loop reads no series of that name.${choice}`);
  }
  for (const table of timed) {
    const { name, data, rules } = table;
    const future = horizon.future.get(name);
    if (!data && !future) continue;
    const axis = axes.get(name) ?? 0;
    const reached = last.get(name) ?? 0;
    // A covariate that acts with a lag is known for longer than the model reads it.
    const end = rules.length > 0 ? reached : Math.max(reached, Math.min(present, lastKnown(table, axis)));
    extended.set(name, lengthened(build, table, axis, end, horizon));
  }
  return extended;
}

function lastKnown({ data, dims = [] }: Table, axis: number): number {
  const stride = sizeOf(dims.slice(0, axis));
  const stepOf = (offset: number): number => (Math.floor(offset / stride) % dims[axis]) + 1;
  return data?.values.reduce((last, value, at) => (Number.isNaN(value) ? last : Math.max(last, stepOf(at))), 0) ?? 0;
}

/** The horizon's steps follow step `end`. */
function lengthened(build: Build, table: Table, axis: number, end: number, horizon: Horizon): NumericArray {
  const { name, data, rules, dims: fitted = [] } = table;
  const dims = fitted.with(axis, Math.max(fitted[axis], end + horizon.steps));
  build.budget.allocate(name, sizeOf(dims));
  const future = horizon.future.get(name);
  const futureAt = future && futureReader(build, name, future, fitted, axis, end, horizon.steps);
  const stride = sizeOf(dims.slice(0, axis));
  const values = Float64Array.from({ length: sizeOf(dims) }, (_, offset) => {
    const [within, step, outer] = [
      offset % stride,
      Math.floor(offset / stride) % dims[axis],
      Math.floor(offset / stride / dims[axis]),
    ];
    if (step >= end && futureAt) return futureAt(within, step - end, outer);
    if (step >= fitted[axis] || (step >= end && rules.length > 0)) return NaN;
    return data?.values[within + stride * (step + fitted[axis] * outer)] ?? NaN;
  });
  return { dims, values, place: data?.place };
}

/** Future values are one number for all, one step's values for every step, or the values of each step. */
function futureReader(
  build: Build,
  name: string,
  future: NumericArray,
  fitted: Dims,
  axis: number,
  end: number,
  steps: number,
): ((within: number, step: number, outer: number) => number) | undefined {
  const { values } = future;
  if (values.length === 1) return () => values[0];
  const stride = sizeOf(fitted.slice(0, axis));
  const given = values.length / sizeOf(fitted.with(axis, 1));
  // As many values as there are past steps are probably the whole series, past and future.
  if (!sameDims(future.dims, fitted.with(axis, given)) || (given > steps && given >= end)) {
    const wanted = shapeName(fitted.with(axis, steps));
    const message = `The future values of ${name} are ${shapeName(future.dims)}, but the horizon needs ${wanted}, for the added steps only.`;
    return refuse(build, name, future, message);
  }
  return (within, step, outer) =>
    given > 1 && step >= given ? NaN : values[within + stride * ((given > 1 ? step : 0) + given * outer)];
}

function refuse({ faults, tables }: Build, name: string, future: NumericArray, message: string): undefined {
  const { program } = faults.model;
  const at = future.place ?? faults.placeOfName(tables.get(name)?.references.at(0)?.node ?? program, name);
  return faults.report(future, () => ({ at, code: 'invalid-future', message }));
}
