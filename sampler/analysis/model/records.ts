// What a result records of the data and of each node.
import type { Graph } from '../../../language/graph/graph';
import { rolesOf } from '../../../language/graph/roles';
import type { ByName, DataRecord, NodeInfo } from '../../result/result';
import { constantOf, counterpart, nodesIn, type Element } from './elements';
import type { Subject } from './subject';

export function dataRecord({ graph, observed }: Subject): DataRecord {
  const values = observed.flatMap((id): number[] =>
    graph.nodes[id].value.elements.flatMap((expr): number | number[] => constantOf(graph, expr) ?? []),
  );
  const variables = [...new Set(observed.map((id): string => graph.nodes[id].variable))];
  return { observations: values.length, variables, fingerprint: fingerprint(values) };
}

/** Sorted and in single precision, so that neither the layout nor the last digit of a logarithm matters. */
function fingerprint(values: readonly number[]): string {
  const words = new Int32Array(Float32Array.from(values, (value): number => value + 0).sort().buffer);
  const hashes = [0x01000193, 0x5bd1e995].map((multiplier): number =>
    words.reduce((hash, word): number => Math.imul(hash ^ word ^ (hash >>> 15), multiplier), words.length),
  );
  return hashes.map((hash): string => (hash >>> 0).toString(16).padStart(8, '0')).join('');
}

/** `graph` holds all of `elements`: it is the subject's, or the one with a horizon. */
export function nodeRecords(subject: Subject, graph: Graph, elements: readonly Element[]): ByName<NodeInfo> {
  const roleOf = rolesOf(graph, nodesIn(graph, subject.graph, subject.parameters));
  return Object.fromEntries(
    elements.map((element): [string, NodeInfo] => {
      const { variable, offset } = counterpart(element, graph) ?? element;
      const role = roleOf(variable, offset) ?? 'data';
      const statement = graph.statements[variable.definedBy[offset]];
      return [element.name, statement ? { role, line: statement.place.range.start.line + 1 } : { role }];
    }),
  );
}
