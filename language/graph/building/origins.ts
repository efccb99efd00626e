// Traces a graph's values back to the elements that they were computed from.
import type { Origins, VariableElement } from '../build-options';
import type { BlockBuild } from './block-build';
import { elementsRead } from './source-of';
import type { Definition, Instance, Term } from './terms';

/** More would not fit in a message, and a long chain has a great many. */
const MOST_SOURCES = 1000;

/** `builds` are those of the model block and then of the data block. */
export function originsOf(builds: readonly BlockBuild[]): Origins {
  function definerOf(variable: string, offset: number, kind: Definition['kind']): [BlockBuild, Instance] | undefined {
    for (const build of builds) {
      const table = build.tables.get(variable);
      const instance = table?.instances[table.owners[offset]];
      if (instance?.rule.definition.kind === kind) return [build, instance];
    }
    return undefined;
  }

  function readsOf(build: BlockBuild, term: Term | undefined, instance: Instance): VariableElement[] {
    const reads = term ? elementsRead(build, term, instance) : [];
    return reads.map(({ table, offset }) => ({ variable: table.name, offset }));
  }

  function readsOfElement(variable: string, offset: number): VariableElement[] {
    const [build, instance] = definerOf(variable, offset, 'deterministic') ?? [];
    const definition = instance?.rule.definition;
    return build && instance && definition?.kind === 'deterministic' ? readsOf(build, definition.value, instance) : [];
  }

  function followed(direct: readonly VariableElement[]): VariableElement[] {
    const found = new Map<string, VariableElement>();
    const add = (element: VariableElement): unknown => found.set(`${element.variable} ${element.offset}`, element);
    direct.forEach(add);
    for (const { variable, offset } of found.values()) {
      if (found.size >= MOST_SOURCES) break;
      readsOfElement(variable, offset).forEach(add);
    }
    return [...found.values()];
  }

  return {
    relationOf: (statement) => builds[0].lowering.relations[statement],
    sourcesOf(node, argument): VariableElement[] {
      const { variable, offsets } = builds[0].nodes[node];
      const [build, instance] = definerOf(variable, offsets[0], 'stochastic') ?? [];
      const definition = instance?.rule.definition;
      if (!build || !instance || definition?.kind !== 'stochastic') return [];
      return followed(readsOf(build, definition.args.at(argument), instance));
    },
    sourcesOfElement: (variable, offset) => followed(readsOfElement(variable, offset)),
  };
}
