// Splits terms into groups that share none of a set of inputs.
import type { Dag, Term } from './dag';
import { Source } from './dag';
import { cone } from './traverse';

export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size);
    for (let i = 0; i < size; i++) this.parents[i] = i;
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  /** Either may be -1, which stands for no set. */
  join(a: number, b: number): number {
    if (a < 0 || b < 0) return Math.max(a, b);
    const [first, second] = [this.find(a), this.find(b)];
    return (this.parents[Math.max(first, second)] = Math.min(first, second));
  }
}

export interface Component<Input, Member> {
  readonly inputs: Input[];
  readonly members: Member[];
}

/** Both lists keep their order within each component. `others` are the members that depend on none of the inputs. */
export function componentsOf<Input extends { readonly input: Term }, Member>(
  dag: Dag,
  inputs: readonly Input[],
  members: readonly Member[],
  termOf: (member: Member) => Term,
): { components: Component<Input, Member>[]; others: Member[] } {
  if (inputs.length === 0) return { components: [], others: [...members] };
  const sets = new DisjointSets(inputs.length);
  const setOf = new Int32Array(dag.size).fill(-1);
  inputs.forEach(({ input }, i) => (setOf[input] = i));
  const within = inputs.reduce((all, { input }) => all | dag.sources[input], Source.None);
  for (const term of cone(dag, members.map(termOf), within)) {
    for (let i = dag.operandCount(term) - 1; i >= 0; i--)
      setOf[term] = sets.join(setOf[term], setOf[dag.operand(term, i)]);
  }
  const components = new Map<number, Component<Input, Member>>();
  inputs.forEach((input, i) => {
    if (sets.find(i) === i) components.set(i, { inputs: [], members: [] });
    components.get(sets.find(i))?.inputs.push(input);
  });
  const others: Member[] = [];
  for (const member of members) {
    const set = setOf[termOf(member)];
    (set < 0 ? others : components.get(sets.find(set))?.members)?.push(member);
  }
  return { components: [...components.values()], others };
}
