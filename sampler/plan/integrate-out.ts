// Finds the latent unknowns that are linear and Gaussian given the rest, and hands them to the Kalman filter.
import { type Algebra, ZERO } from '../algebra/algebra';
import { type Component, componentsOf } from '../algebra/components';
import { Source, type Term } from '../algebra/dag';
import { gradient, Jacobian } from '../algebra/derivatives';
import { Op } from '../algebra/ops';
import { cone, Substitution } from '../algebra/traverse';
import type { Noise } from '../densities/forward';
import { standardDeviation } from '../densities/gaussian';
import type { Normal } from '../densities/piece';
import { type Elimination, eliminate, type Removal } from './elimination';
import type { Factor, Joint, Unknown } from './joint';
import { type Equation, filterOrder, kalmanFilter } from './kalman';
import { Waypoints } from './waypoints';

const NONLINEAR = 2;

/** 0 for terms that are free of the states, 1 for those that are affine in them. */
function degreesIn(g: Algebra, states: readonly Term[], roots: readonly Term[]): Uint8Array {
  const degrees = new Uint8Array(g.size);
  for (const state of states) degrees[state] = 1;
  for (const term of cone(g, roots, Source.Latent)) {
    let highest = degrees[term];
    for (let i = g.operandCount(term) - 1; i >= 0; i--) highest = Math.max(highest, degrees[g.operand(term, i)]);
    degrees[term] = highest === 1 && !keepsAffine(g, term, degrees) ? NONLINEAR : highest;
  }
  return degrees;
}

function keepsAffine(g: Algebra, term: Term, degrees: Uint8Array): boolean {
  switch (g.op(term)) {
    case Op.Input:
    case Op.Neg:
    case Op.Add:
    case Op.Sub:
    case Op.Sum:
      return true;
    case Op.Mul:
      return degrees[g.first(term)] + degrees[g.second(term)] === 1;
    case Op.Div:
      return degrees[g.second(term)] === 0;
    case Op.If:
    case Op.Pick:
      return degrees[g.operand(term, 0)] === 0;
    default:
      return false;
  }
}

export function normalStates({ unknowns, factors }: Joint): Unknown[] {
  const present = new Set(factors);
  return unknowns.filter(({ shared, normalPrior }) => !shared && normalPrior && present.has(normalPrior));
}

type Part = Component<Unknown, Factor>;

export function integrateOut(g: Algebra, noise: Noise, joint: Joint): Elimination {
  const candidates = normalStates(joint);
  if (candidates.length === 0) return { joint, removed: [] };
  const { components } = componentsOf(g, candidates, joint.factors, ({ log }) => log);
  const normalsOf = ({ members }: Part): Normal[] => members.flatMap(({ normal }) => normal ?? []);
  // Under a discrete unknown, the whole filter would run again for each of its steps.
  const gaussian = components.filter(({ members }) =>
    members.every(({ normal, log }) => normal && !g.dependsOn(log, Source.Discrete)),
  );
  if (gaussian.length === 0) return { joint, removed: [] };
  const roots = gaussian.flatMap(normalsOf).flatMap(({ value, mean, precision }) => [value, mean, precision]);
  const degrees = degreesIn(
    g,
    candidates.map(({ input }) => input),
    roots,
  );
  const linear = gaussian.filter((part) =>
    normalsOf(part).every(
      ({ value, mean, precision }) => degrees[value] <= 1 && degrees[mean] <= 1 && degrees[precision] === 0,
    ),
  );
  if (linear.length === 0) return { joint, removed: [] };
  const system = new LinearSystem(g, noise, linear);
  return eliminate(joint, linear, (part) => system.integrate(part));
}

class LinearSystem {
  private readonly waypoints: Waypoints;
  private readonly jacobian: Jacobian;
  private readonly atZero: Substitution;
  private readonly equations = new Map<Term, Equation>();
  /** For a state its mean, and for an observation its mean less its value. */
  private readonly forms = new Map<Factor, Term>();
  private readonly drawn: Substitution;

  constructor(
    private readonly g: Algebra,
    private readonly noise: Noise,
    parts: readonly Part[],
  ) {
    const states = parts.flatMap(({ inputs }) => inputs);
    const priors = new Map(states.map(({ normalPrior, input }) => [normalPrior, input]));
    for (const factor of parts.flatMap(({ members }) => members)) {
      if (factor.normal)
        this.forms.set(factor, g.sub(factor.normal.mean, priors.has(factor) ? ZERO : factor.normal.value));
    }
    this.waypoints = new Waypoints(g, [...priors.values()], [...this.forms.values()]);
    const inputs = [...priors.values(), ...this.waypoints.all.map(({ input }) => input)];
    this.jacobian = new Jacobian(g, inputs);
    this.atZero = new Substitution(g, Source.Latent);
    this.drawn = new Substitution(g, Source.Latent);
    for (const input of inputs) this.atZero.set(input, ZERO);
    // In the order of their terms, in which parents come first.
    const makers = [
      ...states.map(({ input, normalPrior }) => ({
        input,
        rank: input,
        make: (): Equation => this.equationOf(normalPrior),
      })),
      ...this.waypoints.all.map(({ input, original, definition }) => ({
        input,
        rank: original,
        make: (): Equation => this.equation(definition, ZERO),
      })),
    ];
    for (const { input, make } of makers.sort((a, b) => a.rank - b.rank)) this.equations.set(input, make());
  }

  integrate({ inputs, members }: Part): Removal | undefined {
    const { g } = this;
    const priors = new Set(inputs.map(({ normalPrior }) => normalPrior));
    const observations = members.filter((factor) => !priors.has(factor)).map((factor) => this.equationOf(factor));
    const order = filterOrder(observations);
    if (!order) return undefined;
    const precisions = new Set(members.map(({ normal }) => normal?.precision ?? ZERO));
    const valid = [...precisions].map((precision) => g.barrier(g.less(ZERO, precision)));
    return { logs: kalmanFilter(g, order).concat(valid), drawBack: () => this.drawBack(inputs, order) };
  }

  /**
   * Adding a draw of its error to every equation, and taking the mean given the data, gives an exact draw.
   * That mean moves each error by the likelihood's gradient, so reverse-mode differentiation is the smoother.
   */
  private drawBack(states: readonly Unknown[], order: readonly Equation[]): Term[] {
    const { g, drawn } = this;
    const errors = new Map<Equation | undefined, Term>();
    const errorOf = (equation?: Equation): Term =>
      errors.get(equation) ?? (errors.set(equation, this.noise.fresh('normal')), errorOf(equation));
    const perturbed = kalmanFilter(g, order, (equation) =>
      equation.variance === ZERO ? ZERO : g.mul(g.sqrt(equation.variance), errorOf(equation)),
    );
    const own = states.map(({ input }) => errorOf(this.equations.get(input)));
    const pulls = gradient(g, g.sum(perturbed), own);
    return states.map(({ input, normalPrior }, i) => {
      const { mean, precision } = normalPrior?.normal ?? { mean: ZERO, precision: ZERO };
      const value = g.add(drawn.apply(mean), g.mul(standardDeviation(g, precision), g.add(own[i], pulls[i])));
      drawn.set(input, value);
      return value;
    });
  }

  private equationOf(factor?: Factor): Equation {
    if (!factor?.normal) throw new Error('Only normal factors enter a linear system.');
    return this.equation(
      this.waypoints.rewrite(this.forms.get(factor) ?? ZERO),
      this.g.reciprocal(factor.normal.precision),
    );
  }

  private equation(form: Term, variance: Term): Equation {
    const parents: Equation[] = [];
    const slopes: Term[] = [];
    for (const [input, slope] of this.jacobian.of(form)) {
      const parent = this.equations.get(input);
      if (!parent) throw new Error('A state comes after its parents.');
      parents.push(parent);
      slopes.push(slope);
    }
    const depth = 1 + parents.reduce((deepest, parent) => Math.max(deepest, parent.depth), 0);
    return { parents, slopes, intercept: this.atZero.apply(form), variance, depth, rank: this.equations.size };
  }
}
