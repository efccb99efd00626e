// Makes the graph's plain values from a finished build.
import { textOf } from '../../syntax/parsed-model';
import { UNDEFINED, type Graph, type Statement, type Variable } from '../graph';
import type { BlockBuild } from './block-build';
import { dependsOnStates } from './ode';
import type { Table } from './terms';

export function assemble(build: BlockBuild): Graph {
  const shown = [...build.tables.values()].filter(({ hidden, elements }) => !hidden && elements.length > 0);
  const variables = new Map(shown.map((table) => [table.name, variableOf(build, table)]));
  return { expressions: build.pool.expressions, nodes: build.nodes, variables, statements: statementsOf(build) };
}

function variableOf(build: BlockBuild, { name, dims = [], elements, owners, instances }: Table): Variable {
  const hasValue = (id: number): boolean => id >= 0 && !(build.hasEquations && dependsOnStates(build, id));
  return {
    name,
    dims,
    elements: elements.map((id) => (hasValue(id) ? id : UNDEFINED)),
    definedBy: owners.map((owner, offset) =>
      owner >= 0 && hasValue(elements[offset]) ? instances[owner].rule.statement : -1,
    ),
  };
}

function statementsOf({ lowering, rules, faults }: BlockBuild): Statement[] {
  const own = new Map(
    rules
      .filter(({ definition }) => definition.kind !== 'ode-states')
      .reverse()
      .map((rule) => [rule.node, rule]),
  );
  return lowering.relations.map((node) => {
    const { reads = [], loops = [] } = own.get(node) ?? {};
    const inRelation = reads.filter((read) => (read.node.$cstNode?.offset ?? 0) >= (node.$cstNode?.offset ?? 0));
    return {
      kind: node.distribution ? 'stochastic' : 'deterministic',
      variable: node.target.name,
      place: faults.place(node),
      text: textOf(node),
      reads: [...new Set(inRelation.map((read) => read.node.name))],
      loops: loops.map(({ id, node: loop }) => ({ id, label: `${loop.counter} in ${textOf(loop.range)}` })),
    };
  });
}
