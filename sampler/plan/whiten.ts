// Replaces latent states by coordinates that are nearly standard normal whatever the parameters are.
// Each state is its exact prior mean plus an innovation, which a Laplace fit shifts and scales.
import { LOG_SQRT_2PI } from '../../language/numerics/special';
import { type Addend, sumOfAddends } from '../algebra/addends';
import { type Algebra, ONE, ZERO } from '../algebra/algebra';
import { Source, type Term } from '../algebra/dag';
import { gradient, Jacobian } from '../algebra/derivatives';
import { Substitution } from '../algebra/traverse';
import { standardDeviation } from '../densities/gaussian';
import type { Normal, Row } from '../densities/piece';
import { eliminationOrder } from './elimination-order';
import { normalStates } from './integrate-out';
import type { Factor, Joint, Unknown } from './joint';
import { type Evidence, type LinearPrior, Quadratic, type Sparse } from './laplace-fit';
import { addendsOfFactors, type Anchoring, type SampledDensity } from './sampled-density';
import { type Waypoint, Waypoints } from './waypoints';

/** A state that is not normal gets this in place of a prior; its own factor then counts as data. */
const LOOSE_SD = 5;

/** An observation error below 1e-14 of a state's size is lost in rounding, so the chains keep out of there. */
const SHARPEST = 1e28;

interface State {
  readonly input: Term;
  readonly anchor: Term;
  readonly normal?: Normal;
  readonly waypoint?: Waypoint;
}

/** `whitened` are latent and continuous. `stepped` are the unknowns that move one at a time. */
export function whiten(
  g: Algebra,
  joint: Joint,
  whitened: readonly Unknown[],
  stepped: readonly Unknown[],
): SampledDensity {
  return new Whitening(g, joint, whitened, stepped).density();
}

class Whitening {
  private readonly states: State[];
  private readonly indices = new Map<Term, number>();
  private readonly priors = new Set<Factor>();
  private readonly waypoints: Waypoints;
  private readonly jacobian: Jacobian;
  private readonly atAnchors: Substitution;
  private readonly followers = new Map<Term, Term>();
  private readonly probes: { state: number; slope: Term; curvature: Term }[] = [];
  private readonly order: readonly number[];
  private readonly linear: LinearPrior[] = [];
  private readonly evidence: Evidence[] = [];

  constructor(
    private readonly g: Algebra,
    private readonly joint: Joint,
    private readonly whitened: readonly Unknown[],
    stepped: readonly Unknown[],
  ) {
    // A state whose prior reads a discrete unknown is left loose, so that a step of that one moves no state.
    const isNormal = new Set(
      normalStates(joint).filter(({ normalPrior }) => !g.dependsOn(normalPrior?.log ?? ZERO, Source.Discrete)),
    );
    this.states = whitened.map((unknown) => {
      const prior = isNormal.has(unknown) ? unknown.normalPrior : undefined;
      if (prior) this.priors.add(prior);
      return { input: unknown.input, anchor: g.input(Source.Tuning), normal: prior?.normal };
    });
    const observed = joint.factors.filter(
      (factor) => g.dependsOn(factor.log, Source.Latent) && !this.priors.has(factor),
    );
    const rows = observed.flatMap((factor) => factor.rows?.() ?? []).filter(({ of }) => g.dependsOn(of, Source.Latent));
    const priorTerms = this.states.flatMap(({ normal }) => (normal ? [normal.mean, normal.precision] : []));
    const waypoints = (this.waypoints = new Waypoints(
      g,
      whitened.map(({ input }) => input),
      [...priorTerms, ...rows.map(({ of }) => of)],
    ));
    for (const waypoint of waypoints.all)
      this.states.push({ input: waypoint.input, anchor: g.input(Source.Tuning), waypoint });
    this.states.forEach(({ input }, index) => this.indices.set(input, index));
    this.jacobian = new Jacobian(g, [...this.indices.keys()]);

    const indicesOf = (inputs: Iterable<Term>): number[] => Array.from(inputs, (input) => this.indices.get(input) ?? 0);
    const parents = this.states.map(({ normal, waypoint }) =>
      indicesOf(
        normal
          ? new Set([...waypoints.scopeOf(normal.mean), ...waypoints.scopeOf(normal.precision)])
          : (waypoint?.parents ?? []),
      ),
    );
    const { order, coupled } = eliminationOrder(
      parents,
      rows.map(({ of }) => indicesOf(waypoints.scopeOf(of))),
    );
    this.order = order;

    this.atAnchors = new Substitution(g, Source.Latent | Source.Discrete | (coupled ? 0 : Source.Shared));
    for (const { input, anchor } of this.states) this.atAnchors.set(input, anchor);
    // Without cross terms, every state would follow a change of the parameters in full, and together they would overshoot.
    const held = [
      ...stepped.filter(({ shared, range }) => !shared || range),
      ...(coupled ? [] : joint.unknowns.filter(({ shared, range }) => shared && !range)),
    ];
    for (const { input } of held) this.atAnchors.set(input, this.follow(input));
    for (const { anchor, waypoint } of this.states)
      if (waypoint) this.followers.set(anchor, this.atAnchors.apply(waypoint.original));

    const quadratic = new Quadratic(g, this.states.length, coupled);
    this.addRows(rows, quadratic);
    this.probe(
      observed.filter((factor) => !factor.rows),
      quadratic,
    );
    for (const index of order) {
      this.linear[index] = this.linearPrior(this.states[index]);
      this.evidence[index] = quadratic.eliminate(index, this.linear[index]);
    }
  }

  density(): SampledDensity {
    const { g, joint, states } = this;
    const actual = new Substitution(g, Source.Latent);
    const replaced = new Map(this.whitened.map(({ input }) => [input, g.input(Source.Latent)]));
    const likelihood: Addend[] = [];
    const distances: Term[] = [];
    let constant = 0;
    for (const index of this.order.toReversed()) {
      const { input, anchor, normal, waypoint } = states[index];
      if (waypoint) {
        distances[index] = g.sub(actual.apply(waypoint.original), anchor);
        continue;
      }
      const { remaining } = this.evidence[index];
      const mean = normal ? actual.apply(normal.mean) : anchor;
      const gain = g.mul(g.sqrt(this.linear[index].variance), remaining);
      const shift = g.mul(gain, this.slopeAt(index, normal ? g.sub(mean, anchor) : ZERO, distances));
      const innovation = g.add(shift, g.mul(g.sqrt(remaining), replaced.get(input) ?? ZERO));
      const value = g.add(
        mean,
        g.mul(normal ? standardDeviation(g, actual.apply(normal.precision)) : g.constant(LOOSE_SD), innovation),
      );
      actual.set(input, value);
      distances[index] = g.sub(value, anchor);
      likelihood.push({ term: g.log(g.reciprocal(remaining)), weight: -0.5 });
      if (normal) likelihood.push({ term: g.square(innovation), weight: -0.5 });
      constant += normal ? -LOG_SQRT_2PI : Math.log(LOOSE_SD);
    }
    const others = addendsOfFactors(
      g,
      joint.factors.filter((factor) => !this.priors.has(factor)),
      false,
    );
    for (const { term, weight } of others) likelihood.push({ term: actual.apply(term), weight });
    const sharpness = g.dot(
      this.evidence.map(({ curvature }) => curvature),
      states.map(({ anchor }) => g.square(anchor)),
    );
    likelihood.push({ term: g.shift(g.barrier(g.lessEq(sharpness, g.constant(SHARPEST))), constant), weight: 1 });
    return {
      prior: addendsOfFactors(g, joint.factors, true),
      likelihood,
      rewrite: actual.apply,
      replaced,
      anchoring: this.anchoring(others),
    };
  }

  private anchoring(others: readonly Addend[]): Anchoring {
    const { g, atAnchors, whitened } = this;
    const distances: Term[] = [];
    for (const index of this.order.toReversed()) {
      const { offset, slopes, variance } = this.linear[index];
      const expected = g.add(offset, this.dot(slopes, distances));
      distances[index] = g.add(
        expected,
        g.mul(g.mul(variance, this.evidence[index].remaining), this.slopeAt(index, expected, distances)),
      );
    }
    const varying = others.filter(({ term }) => g.dependsOn(term, Source.Latent));
    const merit = g.sum([sumOfAddends(g, varying), ...Array.from(this.priors, ({ log }) => log)]);
    return {
      anchors: [
        ...this.states.slice(0, whitened.length).map(({ anchor }) => anchor),
        ...this.followers.keys(),
        ...this.probes.map(({ curvature }) => curvature),
      ],
      steps: distances.slice(0, whitened.length),
      merit: atAnchors.apply(merit),
      followed: [...this.followers.values()],
      probes: this.probes,
    };
  }

  /** The slope of the evidence on a state at a distance from its anchor. */
  private slopeAt(index: number, distance: Term, distances: readonly Term[]): Term {
    const { curvature, pull, coupling } = this.evidence[index];
    return this.g.sub(this.g.sub(pull, this.dot(coupling, distances)), this.g.mul(curvature, distance));
  }

  private dot(weights: Sparse, distances: readonly Term[]): Term {
    return this.g.sum(Array.from(weights, ([index, weight]) => this.g.mul(weight, distances[index])));
  }

  private linearPrior({ anchor, normal, waypoint }: State): LinearPrior {
    const { g, atAnchors } = this;
    if (waypoint)
      return {
        offset: g.sub(atAnchors.apply(waypoint.definition), anchor),
        slopes: this.slopesOf(waypoint.definition),
        variance: ZERO,
      };
    if (!normal) return { offset: ZERO, slopes: new Map(), variance: g.constant(LOOSE_SD ** 2) };
    const mean = this.waypoints.rewrite(normal.mean);
    const variance = g.reciprocal(atAnchors.apply(this.waypoints.rewrite(normal.precision)));
    return { offset: g.sub(atAnchors.apply(mean), anchor), slopes: this.slopesOf(mean), variance };
  }

  private slopesOf(term: Term): Sparse {
    const slopes = new Map<number, Term>();
    for (const [input, slope] of this.jacobian.of(term))
      slopes.set(this.indices.get(input) ?? 0, this.atAnchors.apply(slope));
    return slopes;
  }

  /**
   * A row is expanded around the anchored value of its own quantity, such as a linear predictor. The data pin that value,
   * whereas the states that make it up shift with the parameters.
   */
  private addRows(rows: readonly Row[], quadratic: Quadratic): void {
    const { g, atAnchors, waypoints } = this;
    const pinning = new Substitution(g, Source.Latent);
    const drifts = new Map<Term, Term>();
    for (const { of } of rows) {
      const moving = atAnchors.apply(waypoints.rewrite(of));
      if (drifts.has(of) || !g.dependsOn(moving, Source.Shared)) continue;
      const pinned = this.follow(moving);
      pinning.set(of, pinned);
      drifts.set(of, g.sub(moving, pinned));
    }
    const anchored = (term: Term): Term => atAnchors.apply(waypoints.rewrite(pinning.apply(term)));
    for (const row of rows) {
      const slopes = this.slopesOf(waypoints.rewrite(row.of));
      if (slopes.size === 0) continue;
      const information = anchored(row.information);
      const score = g.sub(anchored(row.score), g.mul(information, drifts.get(row.of) ?? ZERO));
      const share = row.share === undefined ? ONE : this.follow(atAnchors.apply(row.share));
      quadratic.addRow(slopes, g.mul(share, score), g.mul(share, information));
    }
  }

  /** Factors with no rows say the same of each state at all parameter values. */
  private probe(factors: readonly Factor[], quadratic: Quadratic): void {
    const { g } = this;
    if (factors.length === 0) return;
    const total = this.atAnchors.apply(g.sum(factors.map(({ log }) => log)));
    gradient(
      g,
      total,
      this.states.slice(0, this.whitened.length).map(({ anchor }) => anchor),
    ).forEach((slope, state) => {
      if (slope === ZERO) return;
      const curvature = g.isConstant(slope) ? ZERO : g.input(Source.Tuning);
      quadratic.addRow(new Map([[state, ONE]]), g.isConstant(slope) ? slope : this.follow(slope), curvature);
      if (curvature !== ZERO) this.probes.push({ state, slope, curvature });
    });
  }

  private follow(term: Term): Term {
    const anchor = this.g.input(Source.Tuning);
    this.followers.set(anchor, term);
    return anchor;
  }
}
