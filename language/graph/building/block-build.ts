// Builds one block of a model, the data block or the model block, from its statements and its data.
import type { AstNode } from 'langium';
import type { Values } from '../../data/values';
import type { Block } from '../../generated/ast';
import type { ExprId, StochasticNode } from '../graph';
import { extendRules } from '../horizon/extend-rules';
import type { Budget } from './budget';
import type { Build, Extension, Interval } from './build';
import { buildInstances } from './build-instance';
import { evaluate } from './evaluate';
import { unknownName } from './explain-names';
import { ExpressionPool } from './expression-pool';
import type { Faults } from './faults';
import { layOut } from './lay-out';
import { Lowering } from './lower';
import { bindData, checkRanks, declare, inReadingOrder, lengthen } from './prepare-tables';
import { warnWithoutData } from './warn-without-data';
import type { Instance, Rule, Scope, Table, Term, Value } from './terms';

export interface BlockInput {
  readonly faults: Faults;
  readonly budget: Budget;
  readonly block: Block | undefined;
  /** Undefined if no data were named. */
  readonly data: Values | undefined;
  /** What the data block gives, with the data. */
  readonly values: Values;
  /** The variables of the data block whose values could not all be found. */
  readonly unfinished: ReadonlySet<string>;
  readonly dataBlock?: Build['dataBlock'];
  readonly extension?: Extension;
}

export class BlockBuild implements Build {
  readonly faults: Faults;
  readonly budget: Budget;
  readonly pool = new ExpressionPool();
  readonly lowering: Lowering;
  readonly tables: ReadonlyMap<string, Table>;
  readonly rules: readonly Rule[];
  readonly nodes: StochasticNode[] = [];
  readonly intervals = new Map<ExprId, Interval>();
  readonly knowsData: boolean;
  readonly dataBlock: Build['dataBlock'];
  readonly extension?: Extension;
  readonly hasEquations: boolean;
  readonly waiting: Instance[] = [];
  private readonly unknown: Table[] = [];
  wanted: Instance[] = [];
  shapeOnly = false;
  unrolling = false;
  incomplete = false;
  current?: AstNode = undefined;
  onRead?: Build['onRead'] = undefined;

  constructor(private readonly input: BlockInput) {
    ({ faults: this.faults, budget: this.budget, dataBlock: this.dataBlock, extension: this.extension } = input);
    this.knowsData = input.data !== undefined && input.unfinished.size === 0;
    this.lowering = new Lowering(input.faults, input.values);
    this.lowering.lowerBlock(input.block);
    for (const rule of this.extension ? extendRules(this.lowering.rules, this.extension) : []) this.lowering.add(rule);
    ({ tables: this.tables, rules: this.rules } = this.lowering);
    this.hasEquations = [...this.tables.values()].some(({ hidden }) => hidden);
  }

  evaluate(term: Term, scope: Scope): Value {
    return evaluate(this, term, scope);
  }

  layOut(table: Table): void {
    layOut(this, table);
  }

  /** Builds all but the steps that a horizon adds. */
  run(): void {
    const declared = this.extension ? [] : this.readDeclarations();
    for (const table of this.tables.values()) this.prepare(table);
    for (const [table, sizes] of declared) declare(this, table, sizes);
    for (const table of this.tables.values()) checkRanks(this, table);
    for (const table of inReadingOrder(this.tables.values())) layOut(this, table);
    this.reportUnknown();
    for (const table of this.tables.values()) checkRanks(this, table);
    buildInstances(
      this,
      this.instances().filter(({ step }) => step === 0),
    );
    if (!this.input.data && !this.dataBlock) warnWithoutData(this);
  }

  /** In the order of the text. */
  instances(): Instance[] {
    const all: Instance[] = [];
    for (const { instances } of this.tables.values()) for (const instance of instances) all.push(instance);
    return all.sort((a, b) => a.rule.statement - b.rule.statement);
  }

  private readDeclarations(): Map<Table, Term[]> {
    const declared = new Map<Table, Term[]>();
    for (const declaration of this.faults.model.program.declarations) {
      const table = this.tables.get(declaration.name);
      if (!table || (this.dataBlock && table.rules.length === 0)) continue;
      if (declaration.dims.length > 0) table.declaration = declaration;
      declared.set(
        table,
        declaration.dims.map((size) => this.lowering.lowerExpression(size)),
      );
    }
    return declared;
  }

  private prepare(table: Table): void {
    const { data, unfinished } = this.input;
    const { name, rules } = table;

    table.open = !data || unfinished.has(name) || this.faults.model.skippedNames.has(name);
    table.vague = !table.data && (unfinished.has(name) || this.faults.model.skippedNames.has(name));
    if (this.extension) lengthen(this, table, this.extension);
    else bindData(this, table);
    if (rules.length > 0 || table.data) return;
    if ((!table.open || table.hidden) && !table.vague && !this.lowering.hasBrokenSolution) this.unknown.push(table);
    table.open = true;
  }

  /** As in JAGS, a name that only empty loops use need not exist: that is how models switch a part off. */
  private reportUnknown(): void {
    if (this.unknown.length === 0) return;
    const readBy = (isSkipped: boolean): Set<Table> =>
      new Set(
        this.rules.flatMap((rule) =>
          Boolean(rule.isSkipped) === isSkipped ? rule.reads.map(({ table }) => table) : [],
        ),
      );
    const [skipped, needed] = [readBy(true), readBy(false)];
    for (const table of this.unknown) {
      if (skipped.has(table) && !needed.has(table)) continue;
      const isCounter = this.lowering.allLoops.some(({ node }) => node.counter === table.name);
      unknownName(this.faults, table, (isBound) => this.knownNames(isBound), isCounter);
    }
  }

  /** Those that nothing reads come first: they are the likeliest to have been misspelt. */
  private knownNames(isBound: boolean): string[] {
    const canBound = ({ definition, target }: Rule): boolean =>
      definition.kind === 'deterministic' && target.indices.length === 0;
    const defined = [...this.tables.values()].filter(
      ({ rules, hidden }) => rules.length > 0 && !hidden && (!isBound || canBound(rules[0])),
    );
    const isRead = (name: string): number => {
      const table = this.tables.get(name);
      return Number(table !== undefined && table.references.length > table.rules.length);
    };
    return [...this.input.values.keys(), ...defined.map(({ name }) => name)].sort((a, b) => isRead(a) - isRead(b));
  }
}
