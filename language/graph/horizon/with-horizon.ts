// Builds a model again with its time loops run further. The fitted part stays exactly as it is.
import type { Values } from '../../data/values';
import type { Horizon } from '../build-options';
import type { BlockBuild } from '../building/block-build';
import type { Extension } from '../building/build';
import { buildInstances } from '../building/build-instance';
import type { Instance } from '../building/terms';
import { indicesOf } from '../element-names';
import type { TimeDimension } from '../graph';
import { parseMonitor } from '../monitors';
import { extendData, lastSteps } from './extend-data';
import { findTimeAxes } from './time-axes';

/** Undefined after a fault. `rebuild` builds the fitted part again, from longer data. */
export function withHorizon(
  fitted: BlockBuild,
  values: Values,
  horizon: Horizon,
  rebuild: (values: Values, extension: Extension) => BlockBuild,
): { build: BlockBuild; timeAxes: Map<string, TimeDimension> } | undefined {
  const { faults, tables } = fitted;
  const axes = findTimeAxes(fitted, horizon);
  if (!axes) return undefined;
  const last = lastSteps(fitted, axes);
  const longer = extendData(fitted, values, axes, last, horizon);
  if (faults.hasError) return undefined;
  const fittedDims = new Map([...tables].map(([name, { dims = [] }]) => [name, dims]));
  // The warnings about the fitted part have been given, and what the added steps lack matters only if they are needed.
  const build = faults.quietly(() => rebuild(longer, { steps: horizon.steps, axes, fittedDims }));
  const added = build.instances().filter(({ step }) => step > 0);
  buildInstances(build, needed(added, horizon));
  faults.quietly(() => buildInstances(build, added));
  const timeAxes = new Map([...axes].map(([name, axis]) => [name, { axis, fitted: last.get(name) ?? 0 }]));
  return { build, timeAxes };
}

/** What is asked for; failing that the latent states, or else the observations. */
function needed(added: readonly Instance[], { nodes }: Horizon): readonly Instance[] {
  if (nodes?.length) {
    const monitors = nodes.flatMap((text) => parseMonitor(text) ?? []);
    return added.filter(({ rule: { target }, offsets }) =>
      monitors.some(({ variable, ranges = [] }) => {
        const isSelected = (offset: number): boolean =>
          indicesOf(target.table.dims ?? [], offset).every((index, axis) => {
            const [from, to] = ranges[axis] ?? [index, index];
            return from <= index && index <= to;
          });
        return variable === target.table.name && offsets.some(isSelected);
      }),
    );
  }
  const random = added.filter(({ rule }) => rule.definition.kind === 'stochastic');
  const latent = random.filter(({ rule }) => !rule.target.table.data);
  return [latent, random].find(({ length }) => length > 0) ?? added;
}
