// Sums out discrete unknowns with few values: the forward algorithm, over those states that the data leave possible.
import { type Algebra, MINUS_INFINITY, ONE, ZERO } from '../algebra/algebra';
import { type Component, componentsOf } from '../algebra/components';
import { Source, type Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { Scopes, Substitution } from '../algebra/traverse';
import type { Noise } from '../densities/forward';
import { type Elimination, eliminate, type Removal } from './elimination';
import type { Factor, Joint, Unknown } from './joint';
import { mixtureRows } from './mixture-rows';
import { sampleBackwards, type Transition } from './sample-backwards';

const MOST_VALUES = 5000;
/** Summing may cost this many times one evaluation of a part, plus an allowance that all parts draw on. */
const WORK_RATIO = 60;
const WORK_ALLOWANCE = 400_000;
/** The only limit beside counts that stay, since each of their single steps pays for the sum again. */
const WORK_RATIO_BESIDE_COUNTS = 12;
const MOST_WORK = 12_000_000;
/** Probabilities that are multiplied before the product is rescaled, lest it underflow. */
const LONGEST_PRODUCT = 16;

export function sumOut(g: Algebra, noise: Noise, joint: Joint): Elimination {
  const discrete = joint.unknowns.filter(({ shared, range }) => !shared && range);
  const isFinite = ({ range }: Unknown): boolean => range !== undefined && range.upper - range.lower < MOST_VALUES;
  const finite = discrete.filter(isFinite);
  const staying = new Set(discrete.filter((unknown) => !isFinite(unknown)).map(({ input }) => input));
  const summation = new Summation(g, noise, staying);
  return eliminate(joint, componentsOf(g, finite, joint.factors, ({ log }) => log).components, (part) =>
    summation.sum(part),
  );
}

interface Step {
  readonly unknown: Unknown;
  /** Those whose last unknown this is. */
  readonly factors: Factor[];
  /** The last step that reads its value. */
  lastRead: number;
}

interface Candidate {
  readonly from: number;
  /** Of the unknowns in the frontier, and last this step's. */
  readonly values: readonly number[];
  readonly masses: readonly Term[];
  readonly log: Term;
}

class Summation {
  private readonly scopes: Scopes;
  private readonly fixed: Substitution;
  private allowance = WORK_ALLOWANCE;
  private candidates = 0;

  constructor(
    private readonly g: Algebra,
    private readonly noise: Noise,
    private readonly staying: ReadonlySet<Term>,
  ) {
    this.scopes = new Scopes(g, Source.Discrete);
    this.fixed = new Substitution(g, Source.Discrete);
  }

  private get work(): number {
    return this.fixed.work + this.candidates;
  }

  sum(part: Component<Unknown, Factor>): Removal | undefined {
    const before = this.scopes.work;
    const steps = this.stepsOf(part);
    if (!steps) return undefined;
    const size = this.scopes.work - before;
    if (this.isBesideCounts(part))
      return this.forward(steps, Math.min(this.work + WORK_RATIO_BESIDE_COUNTS * size, MOST_WORK));
    const fair = this.work + WORK_RATIO * size;
    const removal = this.forward(steps, Math.min(fair + this.allowance, MOST_WORK));
    this.allowance = Math.max(0, this.allowance - Math.max(0, this.work - fair));
    return removal;
  }

  private isBesideCounts({ members }: Component<Unknown, Factor>): boolean {
    const { scopes, staying } = this;
    return staying.size > 0 && members.some(({ log }) => scopes.of(log).some((input) => staying.has(input)));
  }

  private stepsOf({ inputs, members }: Component<Unknown, Factor>): Step[] | undefined {
    const steps: Step[] = inputs.map((unknown, lastRead) => ({ unknown, factors: [], lastRead }));
    const positions = new Map(inputs.map(({ input }, position) => [input, position]));
    for (const factor of members) {
      const scope = this.scopes.of(factor.log).flatMap((input) => positions.get(input) ?? []);
      if (this.scopes.work > MOST_WORK) return undefined;
      const last = scope.reduce((a, b) => Math.max(a, b));
      steps[last].factors.push(factor);
      for (const position of scope) steps[position].lastRead = Math.max(steps[position].lastRead, last);
    }
    return steps;
  }

  private forward(steps: readonly Step[], limit: number): Removal | undefined {
    const { g } = this;
    const logs: Term[] = [];
    const history: Transition[][] = [];
    let frontier: Step[] = [];
    let states: (readonly number[])[] = [[]];
    let weights = [ONE];
    let product = 0;
    for (const [position, step] of steps.entries()) {
      frontier.push(step);
      const byMass = step.factors.length <= LONGEST_PRODUCT;
      const candidates = this.extend(frontier, states, byMass, limit);
      // With no possible state the data contradict the model, which the search for a start explains.
      if (!candidates || candidates.length === 0) return undefined;
      const stays = frontier.map(({ lastRead }) => lastRead > position);
      const next = new Map<string, { to: number; values: number[] }>();
      const factors = this.scaledFactors(candidates, logs);
      const transitions = candidates.map(({ from, values }, i): Transition => {
        const kept = values.filter((_, at) => stays[at]);
        const state = next.get(kept.join()) ?? { to: next.size, values: kept };
        next.set(kept.join(), state);
        return { from, to: state.to, value: values[values.length - 1], weight: g.mul(weights[from], factors[i]) };
      });
      history.push(transitions);
      frontier = frontier.filter((_, at) => stays[at]);
      states = [...next.values()].map(({ values }) => values);
      const incoming = states.map((): Term[] => []);
      for (const { to, weight } of transitions) incoming[to].push(weight);
      weights = incoming.map((parts) => g.sum(parts));
      product += step.factors.length;
      if (weights.length === 1 || product >= LONGEST_PRODUCT) {
        const total = g.sum(weights);
        logs.push(g.log(total));
        weights = weights.length === 1 ? [ONE] : weights.map((weight) => g.div(weight, total));
        product = 0;
      }
    }
    const rows = steps.length === 1 ? mixtureRows(g, steps[0].unknown.input, steps[0].factors, history[0]) : undefined;
    return { logs, rows, drawBack: () => sampleBackwards(g, this.noise, history) };
  }

  /** Every possible value of the newest unknown, after every state. */
  private extend(
    frontier: readonly Step[],
    states: readonly (readonly number[])[],
    byMass: boolean,
    limit: number,
  ): Candidate[] | undefined {
    const { g, fixed } = this;
    const { unknown, factors } = frontier[frontier.length - 1];
    const { lower, upper } = unknown.range ?? { lower: 0, upper: -1 };
    const candidates: Candidate[] = [];
    for (const [from, state] of states.entries()) {
      for (let value = lower; value <= upper; value++) {
        this.candidates += frontier.length + factors.length;
        if (this.work > limit) return undefined;
        const values = [...state, value];
        fixed.clear();
        frontier.forEach((step, at) => fixed.set(step.unknown.input, g.constant(values[at])));
        const masses: Term[] = [];
        const logs: Term[] = [];
        const isPossible = factors.every(({ log, mass }) => {
          if (byMass && mass !== undefined) return masses[masses.push(fixed.apply(mass)) - 1] !== ZERO;
          const term = logs[logs.push(fixed.apply(log)) - 1];
          return !g.isConstant(term) || g.valueOf(term) > -Infinity;
        });
        if (isPossible) candidates.push({ from, values, masses, log: g.sum(logs) });
      }
    }
    return candidates;
  }

  /** Each candidate's factor on a scale that cannot overflow. What is taken out goes to `logs`. */
  private scaledFactors(candidates: readonly Candidate[], logs: Term[]): Term[] {
    const { g } = this;
    const [first] = candidates;
    if (candidates.length === 1) {
      logs.push(first.log, ...first.masses.map((mass) => g.log(mass)));
      return [ONE];
    }
    const products = candidates.map(({ masses }) =>
      masses.toSorted((a, b) => a - b).reduce((a, b) => g.mul(a, b), ONE),
    );
    if (candidates.every(({ log }) => log === first.log)) {
      logs.push(first.log);
      return products;
    }
    // Parameters that are invalid for one value rule out that value alone.
    const valid = candidates.map(({ log }) => g.when(g.less(MINUS_INFINITY, log), log, MINUS_INFINITY));
    const peak = g.plain(
      Op.Frozen,
      valid.reduce((a, b) => g.max(a, b)),
    );
    logs.push(peak);
    return products.map((product, i) => g.mul(product, g.exp(g.sub(valid[i], peak))));
  }
}
