// A fit's draws, found by what they are of.
import type { ExprId, Graph } from '../../../language/graph/graph';
import type { Draws, Fit } from '../../engine/engine';
import type { NamedDraws } from '../../result/result';
import { constantOf, counterpart, type Element } from '../model/elements';

/** What a fit records. Constants and repeats cost nothing. */
export class Recording {
  readonly expressions: ExprId[] = [];
  private readonly places = new Map<ExprId, number>();

  constructor(
    readonly graph: Graph,
    wanted: Iterable<ExprId>,
  ) {
    for (const expr of wanted) {
      if (this.places.has(expr) || constantOf(graph, expr) !== undefined) continue;
      this.places.set(expr, this.expressions.push(expr) - 1);
    }
  }

  /** Undefined if the expression was not recorded. */
  read(draws: Draws, expr: ExprId): Float64Array | undefined {
    const constant = constantOf(this.graph, expr);
    if (constant !== undefined) return new Float64Array(draws.chains * draws.length).fill(constant);
    const place = this.places.get(expr);
    return place === undefined ? undefined : draws.columns[place];
  }
}

export class Sample {
  readonly graph: Graph;
  readonly chains: number;
  /** Draws in all chains together. */
  readonly count: number;

  constructor(
    readonly fit: Fit,
    /** Iterations in each chain that the draws cover. */
    readonly iter: number,
    private readonly recording: Recording,
    readonly sparse?: Recording,
  ) {
    this.graph = recording.graph;
    this.chains = fit.draws.chains;
    this.count = fit.draws.chains * fit.draws.length;
  }

  /** The element may be of any build of the model. */
  find(element: Element): Float64Array | undefined {
    const own = counterpart(element, this.graph);
    return own && this.recording.read(this.fit.draws, own.expr);
  }

  of(element: Element): Float64Array {
    const column = this.find(element);
    if (!column) throw new Error(`${element.name} was not recorded`);
    return column;
  }

  named(elements: readonly Element[]): NamedDraws {
    return {
      names: elements.map(({ name }): string => name),
      chains: this.chains,
      length: this.fit.draws.length,
      columns: elements.map((element): Float64Array => this.of(element)),
    };
  }
}
