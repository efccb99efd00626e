// A variable's estimates from the last run.
import type { ModelDocument } from '../model/model-document';
import type { Estimate, RunEstimates } from '../protocol';
import { digitsFor, escapeMarkdown, formatNumber, paragraphs, table } from './markdown';

const MOST_ROWS = 6;

const KINDS: Record<Estimate['kind'], readonly [title: string, value: string, spread: string]> = {
  'maximum-likelihood': ['Maximum likelihood', 'estimate', 'se'],
  posterior: ['Posterior', 'mean', 'sd'],
  prediction: ['Prediction', 'mean', 'sd'],
};

/** `element`, such as `x[3]`, is shown alone if the run has it. */
export function describeEstimates(run: RunEstimates, name: string, element: string, model: ModelDocument): string {
  const all = run.estimates.filter(({ node }) => node === name || node.startsWith(`${name}[`));
  const exact = all.filter(({ node }) => node === element);
  const shown = exact.length > 0 ? exact : all;
  const sections = Object.keys(KINDS).map((kind) => describeKind(shown.filter((each) => each.kind === kind)));
  const isStale = shown.length > 0 && !model.hasSameCode(run.modelText);
  return paragraphs(...sections, isStale && '*The model has changed since this run.*');
}

function describeKind(estimates: readonly Estimate[]): string | undefined {
  if (estimates.length === 0) return undefined;
  const [title, valueName, spreadName] = KINDS[estimates[0].kind];
  const caveats = new Set(estimates.flatMap(({ caveat }) => (caveat ? [escapeMarkdown(caveat)] : [])));
  const heading = `**${title}** in the last run${caveats.size > 0 ? ` (**${[...caveats].join(', ')}**)` : ''}`;
  const rows = estimates.slice(0, MOST_ROWS).map(cellsOf);
  if (estimates.length === 1 && !estimates[0].node.includes('[')) {
    const [, value, spread, interval] = rows[0];
    const figures = [`${valueName} ${value}`, spread && `${spreadName} ${spread}`, interval && `95% from ${interval}`];
    return `${heading}: ${figures.filter(Boolean).join(', ')}`;
  }
  const rest = estimates.length - rows.length;
  return paragraphs(heading, table(['', valueName, spreadName, '95%'], rows), rest > 0 && `… and ${rest} more`);
}

function cellsOf({ node, value, spread, lower, upper }: Estimate): string[] {
  // A figure that is not finite arrives as null.
  const print = (x: number | undefined): string => (typeof x === 'number' ? formatNumber(x, digitsFor(x, spread)) : '');
  const interval = print(lower) && print(upper) && `${print(lower)} to ${print(upper)}`;
  return [escapeMarkdown(node), print(value) || 'NA', print(spread), interval];
}
