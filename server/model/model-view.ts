// A model together with what the last check and the last run found: the input of every feature.
import type { ModelFacts, Role, VariableFacts } from '../checking/facts';
import type { RunEstimates } from '../protocol';
import type { ModelDocument } from './model-document';

export interface ModelView {
  readonly model: ModelDocument;
  /** They may be a few keystrokes old, and are absent until the first check ends. */
  readonly facts?: ModelFacts;
  readonly run?: RunEstimates;
}

export function factsOf({ facts }: ModelView, name: string): VariableFacts | undefined {
  return facts?.variables.get(name);
}

/** The role of most of a variable's elements, or undefined if only the data could tell. */
export function mainRole(view: ModelView, name: string): Role | undefined {
  const facts = factsOf(view, name);
  // A series with gaps is still data.
  if (facts?.data && facts.data.missing < facts.data.size) return 'data';
  if (facts?.roles.length) return facts.roles[0][0];
  const relations = view.model.relationsOf(name);
  if (relations.length === 0) return view.facts?.hasData ? undefined : 'data';
  return relations.every(({ distribution }) => !distribution) ? 'derived' : undefined;
}

export function describeShape(dims: readonly number[]): string {
  if (dims.every((size) => size === 1)) return 'scalar';
  if (dims.length === 1) return `vector of ${dims[0]}`;
  return `${dims.join(' × ')} ${dims.length === 2 ? 'matrix' : 'array'}`;
}

/** Such as "latent, vector of 18". */
export function describeVariable(view: ModelView, name: string): string {
  const facts = factsOf(view, name);
  const dims = facts?.dims ?? facts?.data?.dims;
  const role = mainRole(view, name) ?? (view.model.relationsOf(name).length > 0 ? 'stochastic' : 'not defined');
  return dims ? `${role}, ${describeShape(dims)}` : role;
}
