// Goals such as `N[25] < 400`, `200 < N < 400` and `ever N < 1`, and the chance of meeting them.
import { UserError } from '../../../language/diagnostic';
import { hasObservedDescendant, isObserved } from '../../../language/graph/dependencies';
import type { Graph } from '../../../language/graph/graph';
import type { Figure, Goal } from '../../result/result';
import { figure } from '../../result/summary';
import { errorOfMean } from '../../statistics/mixing';
import { mean } from '../../statistics/moments';
import { computedFrom } from '../model/ancestry';
import { counterpart, select, varyingAxis, type Element } from '../model/elements';
import type { Subject } from '../model/subject';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

interface Limit {
  readonly value: number;
  readonly inclusive: boolean;
}

export interface ParsedGoal {
  readonly text: string;
  readonly kind: Goal['kind'];
  readonly node: string;
  readonly lower?: Limit;
  readonly upper?: Limit;
}

export interface ResolvedGoal extends ParsedGoal {
  readonly steps: readonly Element[];
}

export function parseGoal(text: string): ParsedGoal {
  const word = /^\s*(ever|always)\s+(?![<>=\s])/.exec(text);
  const parts = text
    .slice(word?.[0].length)
    .split(/([<>]=?|==)/)
    .map((part): string => part.trim());
  const names = [...parts.keys()].filter((at): boolean => at % 2 === 0 && !NUMBER.test(parts[at]));
  const at = names[0];
  const wellFormed = names.length === 1 && parts[at] !== '' && (parts.length === 3 || (parts.length === 5 && at === 2));
  const limits: { lower?: Limit; upper?: Limit } = {};
  let sides = 0;
  for (const side of wellFormed ? [-1, 1].filter((by): boolean => at + by in parts) : []) {
    const operator = parts[at + side];
    const limit = { value: Number(parts[at + 2 * side]), inclusive: operator.endsWith('=') };
    if (operator === '==') limits.lower = limits.upper = limit;
    else limits[operator.startsWith('<') === side > 0 ? 'upper' : 'lower'] = limit;
    sides += operator === '==' ? 2 : 1;
  }
  if (!wellFormed || sides !== Object.keys(limits).length) {
    throw new UserError(
      `The goal "${text}" is not understood. Compare one node with numbers, ` +
        'as in "N[25] < 400", "200 < N < 400", "ever N < 1" or "always N[21:25] > 50".',
    );
  }
  if (limits.lower && limits.upper && limits.lower.value > limits.upper.value) {
    throw new UserError(`The goal "${text}" can never be met: its lower limit is above its upper limit.`);
  }
  return { text, kind: word ? (word[1] as Goal['kind']) : 'at', node: parts[at], ...limits };
}

/** A goal is about the future, unless it gives its own steps or there is no future. */
export function resolveGoal(goal: ParsedGoal, subject: Subject, graph: Graph): ResolvedGoal {
  const all = select(graph, goal.node);
  const axis = varyingAxis(all);
  if (all.length > 1 && axis === undefined) {
    throw new UserError(`The goal "${goal.text}" names more than one series. Name one, such as n[2,].`);
  }
  const index = /\[(.*)\]/.exec(goal.node)?.[1].split(',')[axis ?? 0].trim();
  if (index || all.length === 1) return { ...goal, steps: all };
  const informed = hasObservedDescendant(graph);
  const unseen = computedFrom(graph, (node): boolean => !informed[node] && !isObserved(graph, graph.nodes[node]));
  const isFuture = (element: Element): boolean => unseen[element.expr] === 1 || !counterpart(element, subject.graph);
  const future = all.slice(all.findLastIndex((element): boolean => !isFuture(element)) + 1);
  return { ...goal, steps: future.length > 0 ? future : all };
}

function meets({ lower, upper }: ParsedGoal, value: number): number {
  if (Number.isNaN(value)) return NaN;
  const above = !lower || value > lower.value || (lower.inclusive && value === lower.value);
  return Number(above && (!upper || value < upper.value || (upper.inclusive && value === upper.value)));
}

export function chancesOf(
  goal: ResolvedGoal,
  draws: (element: Element) => Float64Array,
  chains: number,
): { readonly probability: Figure[]; readonly mcse: Figure[] } {
  const [probability, mcse]: Figure[][] = [[], []];
  let before: Float64Array | undefined;
  for (const step of goal.steps) {
    const met = draws(step).map((value, i): number => {
      // Once settled, a draw stays settled, even if its path then becomes undefined.
      const settled = goal.kind === 'ever' ? 1 : 0;
      return before && (before[i] === settled || Number.isNaN(before[i])) ? before[i] : meets(goal, value);
    });
    if (goal.kind !== 'at') before = met;
    probability.push(figure(mean(met)));
    mcse.push(figure(errorOfMean(met, chains)));
  }
  return { probability, mcse };
}
