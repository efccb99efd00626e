// Runs a graph forward from given values.
import type { ExprId, NodeId } from '../../language/graph/graph';
import { Source } from '../algebra/dag';
import { Compiler } from '../codegen/compiler';
import { Machine } from '../codegen/machine';
import { Expressions } from '../densities/expressions';
import { drawTerms, Noise } from '../densities/forward';
import { fillNoise } from '../kernels/target';
import { ancestorsOf, markedNodes } from '../plan/ancestors';
import { recordCode } from '../plan/compile-target';
import { Random } from '../random/random';
import type { SimulationRequest } from './engine';

export function simulate({ graph, given, record, count, seed }: SimulationRequest): Float64Array[] {
  const terms = new Expressions(graph);
  const g = terms.algebra;
  const noise = new Noise(g);
  const varying = [...given].flatMap(([unknown, values]) => {
    const term = typeof values === 'number' ? g.constant(values) : g.input(Source.Shared);
    terms.define(unknown, term);
    return typeof values === 'number' ? [] : [{ term, values }];
  });
  const drawn: NodeId[] = markedNodes(ancestorsOf(graph, record, (unknown: ExprId) => given.has(unknown)));
  for (const id of drawn) {
    const { elements } = graph.nodes[id].value;
    drawTerms(
      terms,
      noise,
      graph.nodes[id],
      elements.map((element) => terms.known(element)),
    ).forEach((term, i) => terms.define(elements[i], term));
  }
  const roots = record.map(terms.term);
  const compiler = new Compiler(
    g,
    varying.map(({ term }) => term),
    roots,
  );
  const code = recordCode(compiler, roots, noise.kinds, new Uint8Array(g.size));
  const slots = compiler.slotsOf(varying.map(({ term }) => term));
  const machine = new Machine(compiler.finish());

  const columns = record.map(() => new Float64Array(count));
  for (let draw = 0; draw < count; draw++) {
    // A stream for each draw keeps scenarios on the same random numbers, however many of them a draw uses.
    machine.random = new Random(`${seed} ${draw}`);
    for (let i = 0; i < slots.length; i++) machine.values[slots[i]] = varying[i].values[draw];
    fillNoise(machine, code, machine.random);
    machine.run(code.routine);
    for (let i = 0; i < columns.length; i++) columns[i][draw] = machine.values[code.slots[i]];
  }
  return columns;
}
