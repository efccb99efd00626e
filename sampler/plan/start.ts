// Finds starting values: guesses from the priors, made tame, and then repaired until the density is finite.
import type { Values } from '../../language/data/values';
import { nodeName } from '../../language/graph/element-names';
import type { NodeId } from '../../language/graph/graph';
import { INVALID } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Interpreter } from '../algebra/interpreter';
import { Random } from '../random/random';
import type { Factor, Unknown } from './joint';
import { nodeError } from './node-error';
import type { Plan } from './plan';
import { isPossible, Repair } from './repair';

/** By input. */
export type Start = ReadonlyMap<Term, number>;

export interface StartHints {
  readonly inits?: Values;
  /** Coordinates of parameters, by input. */
  readonly coordinates?: Start;
}

/** How far guesses stray from their priors' centres. Vague priors themselves would overflow. */
const SPREADS = [0.3, 0.01, 1, 0.1];
/** Every other guess keeps latent coordinates within this, since a process that runs free may explode. */
const LARGEST_TAME = 3;
const ROUNDS = 6;
/** After these rounds, hints that allow no consistent state are given up. */
const ROUNDS_WITH_HINTS = 3;
/** What is seen is mostly part of a latent count, so counts that have no upper bound are tried ever larger. */
const MOST_GENEROUS = 100_000;
const TERMS_TO_TRY = 60_000;

interface Guess {
  readonly values: Map<Term, number>;
  readonly violations: number;
  readonly density: number;
}

export function findStarts(plan: Plan, hints: readonly StartHints[], seed: string): Start[] {
  const search = new StartSearch(plan, new Random(`${seed} start`));
  const starts: Start[] = [];
  for (const chainHints of hints) starts.push(search.find(chainHints) ?? starts[0] ?? search.giveUp());
  return starts;
}

class StartSearch {
  private readonly interpreter: Interpreter;
  private readonly guesses: readonly Term[];
  private readonly tries: number;
  private readonly hasOpenCounts: boolean;
  private repair?: Repair;
  private readonly faults = new Map<NodeId, number>();

  constructor(
    private readonly plan: Plan,
    private readonly random: Random,
  ) {
    const { algebra, model, joint } = plan;
    this.guesses = joint.unknowns.map(({ guess }) => guess());
    this.hasOpenCounts = joint.unknowns.some((unknown) => this.isOpenCount(unknown));
    const kept = new Set(joint.unknowns.map(({ input }) => input));
    const removed = new Map(
      kept.size < model.unknowns.length ? model.unknowns.map(({ input, range }) => [input, range]) : [],
    );
    const unset = (input: Term): number => {
      const range = removed.get(input);
      if (removed.has(input)) return range ? Math.max(range.lower, Math.min(1, range.upper)) : 0;
      return model.noise.kinds.get(input) === 'normal' ? random.normal() : random.uniform();
    };
    this.interpreter = new Interpreter(algebra, unset, random);
    this.tries = Math.max(2, Math.min(2 * SPREADS.length, Math.round(TERMS_TO_TRY / algebra.size)));
  }

  find(hints: StartHints): Start | undefined {
    let given = this.givenTerms(hints);
    for (let round = 0; round < ROUNDS; round++) {
      if (round === ROUNDS_WITH_HINTS) given = new Map();
      let best = this.guess(round * this.tries, given);
      const tries = given.size < this.guesses.length ? this.tries : 1;
      for (let i = 1; i < tries; i++) {
        const next = this.guess(round * this.tries + i, given);
        if (next.violations < best.violations || (next.violations === best.violations && next.density > best.density))
          best = next;
      }
      for (let least = 2; best.violations > 0 && this.hasOpenCounts && least < MOST_GENEROUS; least *= 2) {
        const next = this.guess(round * this.tries + (least % 3), given, least);
        if (next.violations < best.violations) best = next;
      }
      if (best.violations === 0) return best.values;
      this.repair ??= new Repair(this.plan.algebra, this.plan.joint, this.interpreter, this.random);
      const left = this.repair.run(best.values, new Set(round === 0 ? given.keys() : []));
      if (left.length === 0) return best.values;
      this.blame(left);
    }
    return undefined;
  }

  giveUp(): never {
    const { graph } = this.plan.model.terms;
    const [[node]] = [...this.faults].sort((a, b) => b[1] - a[1]);
    const { distribution } = graph.nodes[node];
    const message =
      `No starting values were found at which ${nodeName(graph, node)} is possible: its value stayed outside what ${distribution} allows, ` +
      'or its parameters stayed invalid. Check that the data and the priors can agree, or give inits.';
    throw nodeError(graph, node, 'no-start', message);
  }

  private blame(factors: readonly Factor[]): void {
    for (const { node } of factors) this.faults.set(node, (this.faults.get(node) ?? 0) + 1);
  }

  /** An initial value becomes a coordinate only once the unknowns that bound it are set, so it is a term. */
  private givenTerms({ inits, coordinates }: StartHints): Map<Term, Term> {
    const { algebra: g, joint, model } = this.plan;
    const given = new Map<Term, Term>();
    const byNode = new Map<NodeId, Term[]>();
    for (const { input, node, offset, coordinateOf } of inits || coordinates ? joint.unknowns : []) {
      const { variable, offsets } = model.terms.graph.nodes[node];
      const values = inits?.get(variable)?.values;
      const coordinate = coordinates?.get(input);
      if (coordinate !== undefined) given.set(input, g.constant(coordinate));
      else if (values && !Number.isNaN(values[offsets[offset]] ?? NaN)) {
        const terms = byNode.get(node) ?? offsets.map((at) => (at < values.length ? g.constant(values[at]) : INVALID));
        byNode.set(node, terms);
        given.set(input, coordinateOf(terms));
      }
    }
    return given;
  }

  private guess(attempt: number, given: ReadonlyMap<Term, Term>, leastCount: number = 0): Guess {
    const { interpreter } = this;
    const { unknowns, factors } = this.plan.joint;
    const values = new Map<Term, number>();
    interpreter.forget();
    unknowns.forEach((unknown, i) => {
      const hinted = interpreter.value(given.get(unknown.input) ?? INVALID);
      const value = Number.isFinite(hinted) ? hinted : this.stray(unknown, interpreter.value(this.guesses[i]), attempt);
      const { range } = unknown;
      const least = this.isOpenCount(unknown) && !Number.isFinite(hinted) ? leastCount : 0;
      const allowed = range ? Math.max(range.lower, least, Math.min(range.upper, Math.round(value))) : value;
      interpreter.set(unknown.input, allowed);
      values.set(unknown.input, allowed);
    });
    let violations = 0;
    let density = 0;
    for (const { log } of factors) {
      const value = interpreter.value(log);
      if (isPossible(value)) density += value;
      else violations++;
    }
    return { values, violations, density };
  }

  private isOpenCount({ node }: Unknown): boolean {
    const { distribution, bounds } = this.plan.model.terms.graph.nodes[node];
    return (distribution === 'dpois' || distribution === 'dnegbin') && bounds?.upper === undefined;
  }

  private stray({ range, shared, normalPrior }: Unknown, centre: number, attempt: number): number {
    const isTame = attempt % 2 === 1 && !shared;
    const sane = Number.isFinite(centre) ? centre : 0;
    if (range) return isTame ? Math.min(sane, 10 ** LARGEST_TAME) : sane;
    const precision = normalPrior?.normal ? this.interpreter.value(normalPrior.normal.precision) : 1;
    const sd = precision > 1 ? 1 / Math.sqrt(precision) : 1;
    const spread = SPREADS[(attempt + (attempt >> 2)) % SPREADS.length] * (1 + (attempt >> 4));
    return (isTame ? Math.max(-LARGEST_TAME, Math.min(LARGEST_TAME, sane)) : sane) + spread * sd * this.random.normal();
  }
}
