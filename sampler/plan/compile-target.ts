// Compiles a plan's density, with what one kernel needs of it, and the values to record.
import { type Addend, sumOfAddends } from '../algebra/addends';
import type { Algebra } from '../algebra/algebra';
import { componentsOf } from '../algebra/components';
import { Source, type Term } from '../algebra/dag';
import { gradient } from '../algebra/derivatives';
import { inputsBeneath, picked } from '../algebra/traverse';
import { Compiler } from '../codegen/compiler';
import type { Routine } from '../codegen/machine';
import type { NoiseKind } from '../densities/forward';
import { groupSizes } from '../kernels/noise-refresh';
import type { AnchorCode, RecordCode, Stages, TargetCode } from '../kernels/target-code';
import { isRelaxable, type Unknown } from './joint';
import { Moves } from './moves';
import type { Plan } from './plan';
import type { Anchoring, SampledDensity } from './sampled-density';

const MOST_LANES = 10;
/** A group of more states is refreshed along its gradient. */
const LARGEST_FOR_NOISE = 400;

export interface Records {
  readonly dense: readonly Term[];
  readonly sparse: readonly Term[];
}

/** The unknowns in the order of a chain's coordinates. */
export function layoutOf({ smooth, stepped }: Plan): { shared: Unknown[]; latent: Unknown[] } {
  const all = [...smooth, ...stepped.filter(isRelaxable), ...stepped.filter((unknown) => !isRelaxable(unknown))];
  return { shared: all.filter(({ shared }) => shared), latent: all.filter(({ shared }) => !shared) };
}

export interface KernelNeeds {
  /** Adds the gradient and the moves. Without it, the latent part is split into its independent groups. */
  readonly byNuts: boolean;
  /** The gradient covers counts too. */
  readonly relaxes?: boolean;
}

export function compileTarget(
  plan: Plan,
  density: SampledDensity,
  records: Records,
  { byNuts, relaxes }: KernelNeeds,
): TargetCode {
  const g = plan.algebra;
  const { clones } = plan.model;
  const layout = layoutOf(plan);
  const shared = layout.shared.map(({ input }) => input);
  const latent = layout.latent.map(({ input }) => density.replaced.get(input) ?? input);
  const smoothShared = plan.smooth.filter((unknown) => unknown.shared).length;
  const smoothLatent = plan.smooth.length - smoothShared;

  const counts = relaxes ? plan.stepped.filter(isRelaxable) : [];
  const relaxed = Float64Array.from(counts.flatMap(({ range }) => (range ? [range.lower, range.upper] : [])));

  const isLatent = ({ term }: Addend): boolean => g.dependsOn(term, Source.Latent);
  const prior = sumOfAddends(g, density.prior);
  const exact = sumOfAddends(
    g,
    density.likelihood.filter((addend) => !isLatent(addend)),
  );
  const { groups, groupOf } = groupsOf(g, latent, density.likelihood.filter(isLatent), !byNuts);
  const values = [prior, exact, ...groups];
  const total = byNuts ? g.sum([g.scale(1 / clones, prior), exact, ...groups]) : prior;
  const slopes = byNuts
    ? gradient(g, total, [...shared.slice(0, smoothShared), ...latent.slice(0, smoothLatent + counts.length)])
    : [];
  const isLong = !byNuts && groupSizes(groupOf, groups.length).some((size) => size > LARGEST_FOR_NOISE);
  const stateSlopes = isLong ? gradient(g, g.sum(groups), latent) : [];
  const moves = new Moves(g, byNuts ? plan.stepped : [], [...density.prior, ...density.likelihood], clones);
  const dense = records.dense.map(density.rewrite);
  const sparse = records.sparse.map(density.rewrite);
  const { anchoring } = density;
  const anchorRoots = anchoring ? [...meritRoots(anchoring), ...anchoring.steps] : [];

  const inputs = [...shared, ...latent, ...(anchoring?.anchors ?? [])];
  const roots = [...values, total, ...slopes, ...stateSlopes, ...moves.roots, ...dense, ...sparse];
  const compiler = new Compiler(g, inputs, roots.concat(anchorRoots), latent.length > 0 ? lanesFor(clones) : 1);
  const { lanes } = compiler;
  const only = (statements: Int32Array, wanted: (sources: number) => boolean, inLanes?: boolean): Routine =>
    compiler.routineOf(
      picked(statements, (term) => wanted(g.sources[term])),
      inLanes ? Source.Latent : Source.None,
    );
  const ofClone = (sources: number): boolean => (sources & Source.Latent) !== 0;
  const stages = (statements: Int32Array, forShared: Int32Array = statements): Stages => {
    const forOne = only(statements, ofClone);
    return {
      shared: only(forShared, (sources) => (sources & (Source.Shared | Source.Latent)) === Source.Shared),
      latent: forOne,
      inLanes: lanes.count > 1 ? only(statements, ofClone, true) : forOne,
    };
  };
  const densityStatements = compiler.reach(values);
  const withStateSlopes = isLong ? compiler.reach(values.concat(stateSlopes)) : densityStatements;
  const slopeRoutine = isLong ? only(withStateSlopes, ofClone, true) : undefined;
  const isCurrent = new Uint8Array(g.size);
  for (const term of densityStatements) if (!g.dependsOn(term, Source.Latent)) isCurrent[term] = 1;
  const positions = new Map(
    [...layout.shared.entries(), ...layout.latent.entries()].map(([position, unknown]) => [unknown, position]),
  );
  const firstSlot = inputs.length > 0 ? compiler.slot(inputs[0]) : 0;
  const noise = new Map(plan.model.noise.kinds);
  const settle = anchoring && only(compiler.reach(roots), (sources) => sources === Source.Tuning);

  return {
    clones,
    lanes,
    shared: { slot: firstSlot, count: shared.length, smooth: smoothShared },
    latent: { slot: firstSlot + shared.length, count: latent.length, smooth: smoothLatent },
    variances: byNuts ? new Int32Array(0) : variancesAmong(plan, shared),
    density: stages(densityStatements, withStateSlopes),
    prior: compiler.slot(prior),
    exact: compiler.slot(exact),
    groups: compiler.slotsOf(groups),
    groupOf,
    gradient: byNuts
      ? {
          ...stages(compiler.reach([total, ...slopes])),
          total: compiler.slot(total),
          slopes: compiler.slotsOf(slopes),
          strides: Int32Array.from([total, ...slopes], (term) => (g.dependsOn(term, Source.Latent) ? lanes.stride : 0)),
          relaxed,
        }
      : undefined,
    stateSlopes: slopeRoutine && {
      inLanes: slopeRoutine,
      slots: compiler.slotsOf(stateSlopes),
      cost: slopeRoutine.cost / lanes.count,
    },
    anchors: settle && { ...anchorCode(compiler, anchoring), settle },
    moves: moves.compile(compiler, (unknown) => positions.get(unknown) ?? 0),
    record: recordCode(compiler, dense, noise, isCurrent),
    sparse: recordCode(compiler, sparse, noise, isCurrent),
    program: compiler.finish(),
  };
}

/** As even a split of the clones as can be, so that few lanes are idle in the last round. */
function lanesFor(clones: number): number {
  return Math.ceil(clones / Math.ceil(clones / MOST_LANES));
}

function variancesAmong({ algebra, model }: Plan, shared: readonly Term[]): Int32Array {
  const precisions = model.factors.flatMap(({ normal }) => normal?.precision ?? []);
  const inputs = new Set(inputsBeneath(algebra, precisions, Source.Shared));
  return Int32Array.from(shared.keys()).filter((position) => inputs.has(shared[position]));
}

function groupsOf(
  g: Algebra,
  latent: readonly Term[],
  addends: readonly Addend[],
  split: boolean,
): { groups: Term[]; groupOf: Int32Array } {
  const groupOf = new Int32Array(latent.length);
  if (!split) return { groups: latent.length > 0 ? [sumOfAddends(g, addends)] : [], groupOf };
  const { components } = componentsOf(
    g,
    latent.map((input, position) => ({ input, position })),
    addends,
    ({ term }) => term,
  );
  components.forEach(({ inputs }, group) => inputs.forEach(({ position }) => (groupOf[position] = group)));
  return { groups: components.map(({ members }) => sumOfAddends(g, members)), groupOf };
}

function meritRoots({ merit, followed, probes }: Anchoring): Term[] {
  return [merit, ...followed, ...probes.map(({ slope }) => slope)];
}

function anchorCode(compiler: Compiler, anchoring: Anchoring): Omit<AnchorCode, 'settle'> {
  const { anchors, merit, followed, probes, steps } = anchoring;
  return {
    slot: compiler.slot(anchors[0]),
    count: anchors.length,
    meritRoutine: compiler.routine(meritRoots(anchoring)),
    merit: compiler.slot(merit),
    followed: compiler.slotsOf(followed),
    probedStates: Int32Array.from(probes, ({ state }) => state),
    probedSlopes: compiler.slotsOf(probes.map(({ slope }) => slope)),
    stepRoutine: compiler.routine(steps),
    steps: compiler.slotsOf(steps),
  };
}

/** Takes the noise that it fills out of `noise`, and marks what it computes, so that a later record repeats neither. */
export function recordCode(
  compiler: Compiler,
  terms: readonly Term[],
  noise: Map<Term, NoiseKind>,
  isCurrent: Uint8Array,
): RecordCode {
  const isStale = (term: Term): boolean => !isCurrent[term];
  const routine = compiler.routine(terms, isStale);
  const fresh = { normal: [] as Term[], uniform: [] as Term[] };
  const onInput = (input: Term): void => {
    const kind = noise.get(input);
    if (kind) fresh[kind].push(input);
    noise.delete(input);
  };
  for (const term of compiler.reach(terms, isStale, onInput)) isCurrent[term] = 1;
  const slotsOf = (inputs: Term[]): Int32Array => compiler.slotsOf(inputs.sort((a, b) => a - b));
  return { routine, normals: slotsOf(fresh.normal), uniforms: slotsOf(fresh.uniform), slots: compiler.slotsOf(terms) };
}
