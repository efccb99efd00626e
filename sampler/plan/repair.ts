// Mends an impossible state by local search: takes a factor that is zero, and changes one unknown beneath it.
import { type Dag, Source, type Term } from '../algebra/dag';
import type { Interpreter } from '../algebra/interpreter';
import { cone, Scopes, Users } from '../algebra/traverse';
import type { Random } from '../random/random';
import type { Factor, Joint, Unknown } from './joint';

/** Terms that one repair may evaluate, and more for each term of the model. */
const WORK = 400_000;
const WORK_PER_TERM = 30;
/** Candidates for one unknown reach twice as far each time. */
const CANDIDATES = 24;

export function isPossible(logDensity: number): boolean {
  return Math.abs(logDensity) < Infinity;
}

export class Repair {
  private readonly users: Users;
  private readonly scopes: Scopes;
  private readonly unknowns: ReadonlyMap<Term, Unknown>;
  private readonly isFactor: ReadonlySet<Term>;
  private readonly budget: number;
  private readonly violated = new Set<Term>();
  private work = 0;

  constructor(
    dag: Dag,
    private readonly joint: Joint,
    private readonly interpreter: Interpreter,
    private readonly random: Random,
  ) {
    this.isFactor = new Set(joint.factors.map(({ log }) => log));
    const terms = cone(dag, this.isFactor);
    this.users = new Users(dag, terms);
    this.scopes = new Scopes(dag, Source.Any);
    this.unknowns = new Map(joint.unknowns.map((unknown) => [unknown.input, unknown]));
    this.budget = WORK + WORK_PER_TERM * terms.length;
  }

  /** Changes `values`, but not those that are `held`. Gives the factors that stay impossible. */
  run(values: Map<Term, number>, held: ReadonlySet<Term>): Factor[] {
    const { interpreter, violated, random } = this;
    interpreter.forget();
    for (const [input, value] of values) interpreter.set(input, value);
    violated.clear();
    for (const log of this.isFactor) if (!isPossible(interpreter.value(log))) violated.add(log);
    for (this.work = 0; violated.size > 0 && this.work < this.budget;) {
      for (const log of [...violated]) {
        if (!violated.has(log) || this.work > this.budget) continue;
        const before = this.scopes.work;
        const scope = this.scopes.of(log).flatMap((input) => (held.has(input) ? [] : (this.unknowns.get(input) ?? [])));
        this.work += 100 + this.scopes.work - before;
        // It is mostly a count that is at fault, and changing one disturbs least.
        const pool = random.uniform() < 0.8 ? scope.filter(({ range }) => range) : [];
        const choices = pool.length > 0 ? pool : scope;
        if (choices.length > 0) this.mend(log, choices[random.integer(choices.length)], values);
      }
    }
    return this.joint.factors.filter(({ log }) => violated.has(log));
  }

  private mend(log: Term, unknown: Unknown, values: Map<Term, number>): void {
    const { interpreter, violated, random } = this;
    const changed = this.users.downstream([unknown.input]);
    const factors = changed.filter((term) => this.isFactor.has(term));
    const before = factors.filter((factor) => violated.has(factor)).length;
    const old = values.get(unknown.input) ?? 0;
    const assign = (value: number): void => {
      interpreter.forget(changed);
      interpreter.set(unknown.input, value);
      this.work += changed.length;
    };
    const broken = (): Int32Array => factors.filter((factor) => !isPossible(interpreter.value(factor)));
    // Sometimes a step sideways or back is what lets a later one succeed.
    const slack = random.uniform() < 0.1 ? 1 : 0;
    const wanders = random.uniform() < 0.3 ? random.integer(6) : -1;
    let fallback = old;
    for (let reach = 0; reach < CANDIDATES; reach++) {
      const candidate = this.candidate(unknown, old, reach);
      if (candidate === old) continue;
      assign(candidate);
      if (isPossible(interpreter.value(log)) && broken().length <= before + slack) {
        fallback = candidate;
        break;
      }
      if (reach === wanders && broken().length <= before) fallback = candidate;
      if (unknown.range && unknown.range.upper - unknown.range.lower === 1) break;
    }
    assign(fallback);
    values.set(unknown.input, fallback);
    for (const factor of factors) violated.delete(factor);
    for (const factor of broken()) violated.add(factor);
  }

  private candidate({ range }: Unknown, old: number, reach: number): number {
    const { random } = this;
    if (!range) return (reach % 4 === 3 ? 0 : old) + random.normal() * 2 ** (reach / 2 - 2);
    if (!range.ordered) return range.lower + random.integer(range.upper - range.lower + 1);
    const step = Math.ceil(2 ** (reach * 0.75) * random.uniform());
    return Math.max(range.lower, Math.min(range.upper, old + (random.uniform() < 0.6 ? step : -step)));
  }
}
