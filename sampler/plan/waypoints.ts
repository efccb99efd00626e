// Makes states of computed values that gather many states, such as N[t] <- N[t-1] + e[t], so that dependence stays local.
import type { Algebra } from '../algebra/algebra';
import { Source, type Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { cone, Substitution } from '../algebra/traverse';

/** A term becomes a waypoint past the first size if it is used twice, and past the second in any case. */
const WIDEST_SHARED_SCOPE = 3;
const WIDEST_SCOPE = 32;

export interface Waypoint {
  readonly input: Term;
  readonly original: Term;
  /** The original, in terms of states and earlier waypoints. */
  readonly definition: Term;
  readonly parents: readonly Term[];
}

export class Waypoints {
  readonly all: Waypoint[] = [];
  /** Rewrites a root in terms of states and waypoints. */
  readonly rewrite: (root: Term) => Term;
  private readonly scopes = new Map<Term, readonly Term[]>();

  constructor(g: Algebra, states: readonly Term[], roots: readonly Term[]) {
    const { scopes } = this;
    const cut = new Substitution(g, Source.Latent);
    this.rewrite = (root): Term => (this.all.length > 0 ? cut.apply(root) : root);
    const terms = cone(g, roots, Source.Latent);
    const uses = new Int32Array(g.size);
    for (const root of roots) uses[root]++;
    for (const term of terms) for (let i = g.operandCount(term) - 1; i >= 0; i--) uses[g.operand(term, i)]++;
    for (const state of states) scopes.set(state, [state]);
    for (const term of terms) {
      const parts: (readonly Term[])[] = [];
      for (let i = g.operandCount(term) - 1; i >= 0; i--) {
        const scope = scopes.get(g.operand(term, i));
        if (scope && scope !== parts[0]) parts.push(scope);
      }
      if (parts.length === 0) continue;
      const parents = parts.length === 1 ? parts[0] : [...new Set(parts.flat())];
      scopes.set(term, parents);
      if (parents.length <= (uses[term] > 1 ? WIDEST_SHARED_SCOPE : WIDEST_SCOPE) || g.op(term) === Op.Block) continue;
      const waypoint = { definition: cut.apply(term), input: g.input(Source.Latent), original: term, parents };
      this.all.push(waypoint);
      cut.set(term, waypoint.input);
      scopes.set(term, [waypoint.input]);
    }
  }

  /** The states and waypoints that a root reads. */
  scopeOf(root: Term): readonly Term[] {
    return this.scopes.get(root) ?? [];
  }
}
