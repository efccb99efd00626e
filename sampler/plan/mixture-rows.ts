// How a mixture of normal errors, whose label is summed out, enters a Laplace fit: as in the EM algorithm.
import type { Algebra } from '../algebra/algebra';
import { Source, type Term } from '../algebra/dag';
import { Substitution } from '../algebra/traverse';
import type { Row } from '../densities/piece';
import type { Factor } from './joint';
import type { Transition } from './sample-backwards';

/** Undefined if a component's information varies with the states, where the sum's own curvature is the better guide. */
export function mixtureRows(
  g: Algebra,
  label: Term,
  factors: readonly Factor[],
  components: readonly Transition[],
): Row[] | undefined {
  const readsStates = (term: Term): boolean => g.dependsOn(term, Source.Latent);
  if (!components.some(({ weight }) => readsStates(weight))) return undefined;
  const total = g.sum(components.map(({ weight }) => weight));
  const rows: Row[] = [];
  for (const { value, weight } of components) {
    const fixed = new Substitution(g, Source.Discrete);
    fixed.set(label, g.constant(value));
    for (const factor of factors.filter(({ log }) => readsStates(fixed.apply(log)))) {
      if (!factor.rows) return undefined;
      for (const row of factor.rows()) {
        const [of, score, information] = [row.of, row.score, row.information].map(fixed.apply);
        if (readsStates(information)) return undefined;
        rows.push({ of, score, information, share: g.div(weight, total) });
      }
    }
  }
  return rows;
}
