// Renews the whitened states of a long series, where the small errors of the Laplace fit add up until noise alone is
// never accepted. It is Hamiltonian Monte Carlo that follows the standard normal exactly, by a rotation, and is
// pushed only by the difference from it. A stride is the angle of one step.
import { Refresh } from './refresh';
import type { Target } from './target';

/** The angle after which standard normal states are wholly new. */
const QUARTER_TURN = Math.PI / 2;
const MOST_STEPS = 4;

export class GradientRefresh extends Refresh {
  protected readonly wantedAcceptance = 0.65;
  private readonly momenta = this.trial.slice();
  private readonly slopes = this.trial.slice();
  private readonly angles = this.kept.slice();
  private readonly cosines = this.kept.slice();
  private readonly sines = this.kept.slice();

  protected propose(target: Target): void {
    const { trial, trialDensities, slopes, angles, random, code } = this;
    const { strides, latent } = this.states;
    const steps = Math.min(MOST_STEPS, Math.ceil(1 / strides.reduce((a, b) => Math.min(a, b))));
    const jitter = 1 - 0.3 * random.uniform();
    for (let group = 0; group < angles.length; group++) {
      angles[group] = jitter * Math.min(strides[group], QUARTER_TURN / steps);
      this.cosines[group] = Math.cos(angles[group]);
      this.sines[group] = Math.sin(angles[group]);
      this.kept[group] = Math.cos(steps * angles[group]);
    }
    trial.set(latent);
    random.fillNormal(this.momenta);
    this.logHastings.fill(0);
    this.addKineticEnergy(1);
    for (let step = 0; step <= steps; step++) {
      if (step > 0) this.rotate();
      target.enterClones(trial, trialDensities, slopes);
      this.push(step === 0 || step === steps ? 0.5 : 1);
    }
    this.addKineticEnergy(-1);
    this.cost = (steps + 1) * (code.clones * (code.stateSlopes?.cost ?? 0) + 12 * trial.length);
  }

  private rotate(): void {
    const { trial, momenta, cosines, sines } = this;
    const { groupOf } = this.code;
    for (let at = 0; at < trial.length;)
      for (let i = 0; i < groupOf.length; i++, at++) {
        const place = trial[at];
        trial[at] = cosines[groupOf[i]] * place + sines[groupOf[i]] * momenta[at];
        momenta[at] = cosines[groupOf[i]] * momenta[at] - sines[groupOf[i]] * place;
      }
  }

  private push(share: number): void {
    const { trial, momenta, slopes, angles } = this;
    const { groupOf } = this.code;
    for (let at = 0; at < trial.length;)
      for (let i = 0; i < groupOf.length; i++, at++)
        momenta[at] += share * angles[groupOf[i]] * (slopes[at] + trial[at]);
  }

  private addKineticEnergy(sign: number): void {
    const { momenta, logHastings } = this;
    const { groupOf, groups } = this.code;
    for (let at = 0, first = 0; at < momenta.length; first += groups.length)
      for (let i = 0; i < groupOf.length; i++, at++)
        logHastings[first + groupOf[i]] += 0.5 * sign * momenta[at] * momenta[at];
  }
}
