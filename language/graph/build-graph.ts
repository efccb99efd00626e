// Binds a parsed model to its data: unrolls its loops, and resolves every element into the graph.
import type { Values } from '../data/values';
import { UserError } from '../diagnostic';
import type { ParsedModel } from '../syntax/parsed-model';
import type { BuildOptions, BuildResult } from './build-options';
import { assemble } from './building/assemble';
import { BlockBuild, type BlockInput } from './building/block-build';
import type { Extension } from './building/build';
import { Budget, TooLarge } from './building/budget';
import { valuesAfter } from './building/data-block';
import { Faults } from './building/faults';
import { originsOf } from './building/origins';
import type { Graph } from './graph';
import { withHorizon } from './horizon/with-horizon';

export * from './build-options';

const EMPTY: Graph = { expressions: [], nodes: [], variables: new Map(), statements: [] };

/** With `data` undefined, only what is wrong whatever the data is an error. */
export function buildGraph(model: ParsedModel, data: Values | undefined, options: BuildOptions = {}): BuildResult {
  const faults = new Faults(model);
  const builds: BlockBuild[] = [];
  const run = (input: Omit<BlockInput, 'faults' | 'budget' | 'data'>): BlockBuild => {
    const build = new BlockBuild({ ...input, faults, data, budget: new Budget(options.isCancelled) });
    builds.unshift(build);
    build.run();
    return build;
  };
  try {
    const { program } = model;
    let given = { values: data ?? new Map(), unfinished: new Set<string>() };
    if (program.data) given = valuesAfter(run({ ...given, block: program.data, dataBlock: options }), given.values);
    const fitted = run({ ...given, block: program.model });
    const isSound = (): boolean => model.diagnostics.length === 0 && !faults.hasError;
    if (fitted.incomplete && fitted.knowsData && isSound()) unresolved(fitted);
    const isWhole = !fitted.incomplete && given.unfinished.size === 0;
    const { horizon } = options;
    const rebuild = (values: Values, extension: Extension): BlockBuild =>
      run({ ...given, values, extension, block: program.model });
    const longer = horizon && isWhole && isSound() ? withHorizon(fitted, given.values, horizon, rebuild) : undefined;
    const graph = longer ? { ...assemble(longer.build), timeAxes: longer.timeAxes } : assemble(fitted);
    return { graph, diagnostics: faults.diagnostics, complete: isWhole && isSound(), origins: originsOf(builds) };
  } catch (error) {
    if (!(error instanceof TooLarge || error instanceof RangeError)) throw error;
    const message = error instanceof TooLarge ? error.message : 'The sizes of too many arrays depend on each other.';

    faults.report(error, () => ({
      at: faults.place(builds.at(0)?.current ?? model.program),
      code: 'too-large',
      message,
    }));
    return { graph: EMPTY, diagnostics: faults.diagnostics, complete: false, origins: originsOf(builds) };
  }
}

/** Throws a UserError, with the diagnostics, unless the model has a complete graph with these data. */
export function graphOrThrow(model: ParsedModel, data: Values, options?: BuildOptions): Graph {
  const { graph, diagnostics, complete } = buildGraph(model, data, options);
  if (complete) return graph;
  const errors = [...model.diagnostics, ...diagnostics].filter(({ severity }) => severity === 'error');
  throw new UserError(errors.at(0)?.message ?? 'The data block draws random values, which only a run can do.', errors);
}

/** A relation was left out although nothing is wrong with its parts: no shape could be found for it. */
function unresolved({ tables, faults }: BlockBuild): void {
  const defined = [...tables.values()].filter(({ rules }) => rules.length > 0);
  const table = defined.find(({ vague }) => vague) ?? defined.find(({ open }) => open) ?? defined[0];
  faults.at(table.rules[0].target.node, 'unknown-size', () => {
    return `The size of ${table.name} cannot be worked out. Write its indices in full, as in ${table.name}[1:n], or declare it with var.`;
  });
}
