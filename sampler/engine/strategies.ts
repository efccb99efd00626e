// The ways to sample what a plan leaves, cheapest first. Warm-up tries them in turn until one mixes well.
import { type ChainState, withProposal } from '../chains/chain-state';
import type { TargetCode } from '../kernels/target-code';
import { compileTarget, type KernelNeeds, layoutOf, type Records } from '../plan/compile-target';
import { isRelaxable } from '../plan/joint';
import type { Plan, Rules } from '../plan/plan';
import { plainDensity, type SampledDensity } from '../plan/sampled-density';
import type { Start } from '../plan/start';
import { whiten } from '../plan/whiten';
import { Random } from '../random/random';

export interface Strategy extends KernelNeeds {
  readonly whitens: boolean;
}

/** A saved state names its strategy by its place here. */
export const STRATEGIES: readonly Strategy[] = [
  { whitens: true, byNuts: false },
  { whitens: true, byNuts: true },
  { whitens: false, byNuts: true },
  { whitens: true, byNuts: true, relaxes: true },
  { whitens: false, byNuts: true, relaxes: true },
];

const MOST_INDEPENDENT_PARAMETERS = 24;

export class Strategies {
  private readonly densities = new Map<boolean, SampledDensity>();
  private readonly latent;

  constructor(
    private readonly plan: Plan,
    readonly records: Records,
  ) {
    this.latent = plan.smooth.filter(({ shared }) => !shared);
  }

  /** Those that fit the plan, in the order in which they are tried. */
  candidates(rules: Rules): Strategy[] {
    const { plan, latent } = this;
    const isPlain = plan.stepped.every(({ shared, range }) => shared && !range);
    const isFew = layoutOf(plan).shared.length <= MOST_INDEPENDENT_PARAMETERS;
    const canRelax = rules.relax && plan.stepped.some(isRelaxable);
    // Their intervals hold censored states in place, so whitening would add much to a gradient and save few.
    const isConfined = 2 * latent.filter(({ isCensoredNormal }) => isCensoredNormal).length > latent.length;
    const turnOf = ({ relaxes, whitens, byNuts }: Strategy): number =>
      (relaxes ? 0 : 2) + Number(isConfined && whitens && byNuts);
    const inTurn = STRATEGIES.toSorted((a, b) => turnOf(a) - turnOf(b));
    return inTurn.filter(({ whitens, byNuts, relaxes }) => {
      if (relaxes && !canRelax) return false;
      if (!byNuts) return rules.independence && isPlain && isFew && (rules.whiten || latent.length === 0);
      return !whitens || (rules.whiten && latent.length > 0);
    });
  }

  isWhitened({ whitens }: Strategy): boolean {
    return whitens && this.latent.length > 0;
  }

  compile(strategy: Strategy): TargetCode {
    const { plan } = this;
    const whitened = this.isWhitened(strategy);
    const density =
      this.densities.get(whitened) ??
      (whitened ? whiten(plan.algebra, plan.joint, this.latent, plan.stepped) : plainDensity(plan.algebra, plan.joint));
    this.densities.set(whitened, density);
    return compileTarget(plan, density, this.records, strategy);
  }

  /** Whitened coordinates start at 0, and their anchors at the starting values. */
  stateAt(code: TargetCode, start: Start, seed: string): ChainState {
    const layout = layoutOf(this.plan);
    const [shared, clone] = [layout.shared, layout.latent].map((unknowns) =>
      Float64Array.from(unknowns, ({ input }) => start.get(input) ?? 0),
    );
    const anchors = new Float64Array(code.anchors?.count ?? 0);
    if (code.anchors) {
      anchors.set(clone.subarray(0, code.latent.smooth));
      clone.fill(0, 0, code.latent.smooth);
    }
    const latent = new Float64Array(code.clones * clone.length).map((_, at) => clone[at % clone.length]);
    return {
      random: new Random(seed).save(),
      shared,
      latent,
      anchors,
      strides: new Float64Array(code.groups.length).fill(1),
      independence: withProposal(),
      repeats: 1,
    };
  }
}
