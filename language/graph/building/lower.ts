// Turns the statements of a block into rules, and reports what is wrong with them whatever the data.
import { acceptsCount, findDistribution, findFunction, INVERSE_LINKS } from '../../catalogue/catalogue';
import type { ScalarFunctionName } from '../../catalogue/names';
import type { Values } from '../../data/values';
import type * as ast from '../../generated/ast';
import * as explain from './explain-names';
import type { Faults } from './faults';
import { Sharing } from './sharing';
import { Table, type Definition, type Loop, type Reference, type Rule, type Term } from './terms';

export class Lowering {
  readonly tables = new Map<string, Table>();
  readonly rules: Rule[] = [];
  readonly relations: ast.Relation[] = [];
  readonly allLoops: Loop[] = [];
  /** Then the states of differential equations have nothing to define them. */
  hasBrokenSolution = false;
  private readonly sharing = new Sharing();
  private loops: readonly Loop[] = [];
  private reads: Reference[] = [];
  private states: { target: Reference; initial: Term }[] = [];
  /** The names that stand for time in differential equations, with the number of indices that they take. */
  private readonly timeNames = new Map<string, number>();
  private readonly targetNames = new Set<string>();
  private inSolution = false;

  constructor(
    private readonly faults: Faults,
    private readonly data: Values,
  ) {}

  lowerBlock(block: ast.Block | undefined): void {
    this.noteNames(block);
    this.lowerStatements(block);
  }

  add(rule: Rule): void {
    this.rules.push(rule);
    rule.target.table.rules.push(rule);
  }

  private table(name: string): Table {
    let table = this.tables.get(name);
    if (!table) this.tables.set(name, (table = new Table(name, this.data.get(name))));
    return table;
  }

  private noteNames(block: ast.Block | undefined): void {
    for (const statement of block?.statements ?? []) {
      if (statement.$type === 'ForLoop') this.noteNames(statement.body);
      else if (statement.time) this.timeNames.set(statement.time.name, statement.time.indices.length);
      else this.targetNames.add(statement.target.name);
    }
  }

  private lowerStatements(block: ast.Block | undefined): void {
    const { loops, reads } = this;
    for (const node of block?.statements ?? []) {
      this.reads = [...reads];
      if (node.$type === 'Relation') {
        this.lowerRelation(node);
        continue;
      }
      const loop = { id: this.allLoops.length, node, range: this.lowerExpression(node.range) };
      this.allLoops.push(loop);
      this.loops = [...loops, loop];
      this.lowerStatements(node.body);
      this.loops = loops;
    }
  }

  private lowerRelation(node: ast.Relation): void {
    const statement = this.relations.push(node) - 1;
    const { name, indices } = node.target;
    if (indices.length === 0 && this.slotOf(name) >= 0) return explain.counterAsTarget(this.faults, node.target);
    const target = this.reference(node.target, node.time ? this.derivativesOf(name) : this.table(name));
    this.states = [];
    const definition = node.distribution ? this.stochastic(node, node.distribution) : this.deterministic(node);
    const common = { statement, node, loops: this.loops };
    const rules: Rule[] = [
      { ...common, target, definition, reads: this.reads },
      ...this.states.map(({ target: states, initial }): Rule => ({
        ...common,
        target: states,
        definition: { kind: 'ode-states', initial },
        reads: [],
      })),
    ];
    rules.forEach((rule) => this.add(rule));
  }

  private deterministic(node: ast.Relation): Definition {
    const [value] = this.whole([node.value as ast.Expression]);
    if (node.link === undefined || node.time) return { kind: 'deterministic', value };
    const fn = INVERSE_LINKS.get(node.link);
    if (fn) return { kind: 'deterministic', value: { kind: 'operator', fn, args: [value], node: value.node } };
    explain.unknownLink(this.faults, node, node.link);
    return { kind: 'deterministic', value: { kind: 'broken', args: [value], node: value.node } };
  }

  private stochastic({ bounds }: ast.Relation, node: ast.Distribution): Definition {
    const args = this.whole(node.args);
    const [lower, upper] = [bounds?.lower, bounds?.upper].map((bound) => bound && this.whole([bound])[0]);
    const definition = { kind: 'stochastic', args, lower, upper } as const;
    const distribution = findDistribution(node.name);
    if (!distribution) explain.unknownDistribution(this.faults, node);
    else if (!acceptsCount(distribution, args.length)) explain.argumentCount(this.faults, node, distribution);
    else if (bounds && (lower ?? upper) && !distribution.truncatable) explain.unboundable(this.faults, bounds, node);
    else return { ...definition, distribution };
    return definition;
  }

  /** Expressions that are no part of a larger one. */
  private whole(nodes: readonly ast.Expression[]): Term[] {
    return nodes.map((node) => this.sharing.within(this.loops.length, this.lowerExpression(node)));
  }

  private parts(nodes: readonly ast.Expression[]): Term[] {
    return this.sharing.among(nodes.map((node) => this.lowerExpression(node)));
  }

  lowerExpression(node: ast.Expression): Term {
    switch (node.$type) {
      case 'NumberLiteral':
        return { kind: 'number', value: node.value, node };
      case 'Parenthesized':
        return this.lowerExpression(node.inner);
      case 'VariableRef':
        return this.variable(node);
      case 'Call':
        return this.call(node, node.name, node.args);
      case 'Unary':
        if (node.operator === '+') return this.lowerExpression(node.operand);
        return { kind: 'operator', fn: node.operator === '-' ? 'neg' : '!', args: this.parts([node.operand]), node };
      case 'Binary':
        return this.binary(node);
    }
  }

  private binary(node: ast.Binary): Term {
    const { operator } = node;
    if (operator === '%*%') return this.call(node, operator, [node.left, node.right]);
    const [left, right] = this.parts([node.left, node.right]);
    if (operator === ':') return { kind: 'range', args: [left, right], node };
    const sign = operator === '+' ? 1 : operator === '-' ? -1 : 0;
    if (sign !== 0 && left.kind === 'counter' && right.kind === 'number' && Number.isInteger(right.value)) {
      return { ...left, shift: left.shift + sign * right.value, node };
    }
    const fn: ScalarFunctionName = operator === '^' || operator === '**' ? 'pow' : operator;
    return { kind: 'operator', fn, args: [left, right], node };
  }

  private call(node: ast.Call | ast.Binary, name: string, written: readonly ast.Expression[]): Term {
    const entry = findFunction(name);
    const fits = entry && acceptsCount(entry, written.length);
    if (entry?.kind === 'ode') return this.solution(node as ast.Call, fits ? entry : undefined);
    const args = this.parts(written);
    if (fits) return { kind: 'call', entry, args, node };
    if (entry) explain.argumentCount(this.faults, node as ast.Call, entry);
    else explain.unknownFunction(this.faults, node as ast.Call, this.targetNames.has(name) || this.data.has(name));
    return { kind: 'broken', args, node };
  }

  private solution(node: ast.Call, entry: ReturnType<typeof findFunction>): Term {
    const [, , system] = node.args;
    const named = entry && system.$type === 'Call' && system.name === 'D' ? system.args : [];
    const [states, time] = named;
    if (!entry || named.length !== 2 || states.$type !== 'VariableRef' || time.$type !== 'VariableRef') {
      explain.malformedSolution(this.faults, node);
      this.hasBrokenSolution = true;
      return { kind: 'broken', args: [], node };
    }
    this.inSolution = true;
    const stateTable = Object.assign(this.table(states.name), { hidden: true });
    const pair = [this.reference(states, this.derivativesOf(states.name)), this.reference(states, stateTable)] as const;
    this.reads.push(...pair);
    const args = node.args.map((arg): Term =>
      arg === system ? { kind: 'derivatives', args: pair, node: arg } : this.lowerExpression(arg),
    );
    this.inSolution = false;
    this.states.push({ target: pair[1], initial: args[0] });
    return { kind: 'call', entry, args, node };
  }

  private variable(node: ast.VariableRef): Term {
    const { name } = node;
    if (node.indices.length === 0) {
      const slot = this.slotOf(name);
      if (slot >= 0) return { kind: 'counter', slot, shift: 0, node };
    }
    if (this.timeNames.get(name) === node.indices.length && !this.targetNames.has(name) && !this.inSolution)
      return { kind: 'ode-time', node };
    const reference = this.reference(node, this.table(name));
    this.reads.push(reference);
    return reference;
  }

  private reference(node: ast.VariableRef, table: Table): Reference {
    const given = this.parts(node.indices.flatMap(({ value }) => value ?? []));
    const indices = node.indices.map(({ value }) => value && given.shift());
    const reference: Reference = { kind: 'reference', node, table, indices };
    table.references.push(reference);
    return reference;
  }

  private derivativesOf(name: string): Table {
    return Object.assign(this.table(`D(${name})`), { hidden: true });
  }

  private slotOf(name: string): number {
    return this.loops.findLastIndex(({ node }) => node.counter === name);
  }
}
