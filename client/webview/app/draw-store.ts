// Fetches draws from the extension, a few nodes at a time, as plots need them.
import type { ThinnedDraws } from '../messages';
import { splitByNode, type NodeDraws } from '../plot-data/chains';
import type { DrawSource } from './page';

export class DrawStore implements DrawSource {
  /** Holds `undefined` for a node that has no draws. */
  private readonly answered = new Map<string, NodeDraws | undefined>();
  private readonly asked = new Set<string>();
  private waiting: { readonly names: readonly string[]; readonly use: (nodes: NodeDraws[]) => void }[] = [];

  constructor(
    readonly names: readonly string[],
    private readonly ask: (names: readonly string[]) => void,
  ) {}

  load(names: readonly string[], use: (nodes: NodeDraws[]) => void): void {
    this.waiting.push({ names, use });
    const unasked = names.filter((name) => !this.asked.has(name));
    for (const name of unasked) this.asked.add(name);
    if (unasked.length > 0) this.ask(unasked);
    this.deliver();
  }

  receive(names: readonly string[], draws?: ThinnedDraws): void {
    for (const name of names) this.answered.set(name, undefined);
    for (const node of draws && draws.length > 0 ? splitByNode(draws) : []) this.answered.set(node.name, node);
    this.deliver();
  }

  private deliver(): void {
    const ready = this.waiting.filter(({ names }) => names.every((name) => this.answered.has(name)));
    this.waiting = this.waiting.filter((request) => !ready.includes(request));
    for (const { names, use } of ready) use(names.flatMap((name) => this.answered.get(name) ?? []));
  }
}
