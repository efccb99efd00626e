// What may be typed at the cursor: distributions after ~, and elsewhere nodes, data, counters and functions.
import { CompletionItemKind, InsertTextFormat, type CompletionItem } from 'vscode-languageserver';
import {
  DISTRIBUTIONS,
  findDistribution,
  findFunction,
  FUNCTIONS,
  INVERSE_LINKS,
  type DistributionEntry,
  type FunctionEntry,
  type Signature,
} from '../../language/catalogue/catalogue';
import { helpMarkdown } from '../../language/catalogue/help';
import type { Position } from '../../language/diagnostic';
import { bracketStep, endsOperand, type Word } from '../../language/format/words';
import { nodeHover } from '../hover/node-hover';
import { BOUNDS } from '../model/built-ins';
import type { ModelDocument } from '../model/model-document';
import { describeVariable, type ModelView } from '../model/model-view';
import { contains } from '../model/ranges';

/** Says where `resolveCompletion` finds an item's documentation. */
export interface CompletionData {
  readonly uri: string;
  readonly of: 'distribution' | 'function' | 'variable';
}

const SHOW_PARAMETERS = { title: 'Show parameters', command: 'editor.action.triggerParameterHints' };

export function completionsAt(view: ModelView, position: Position): CompletionItem[] {
  const { model } = view;
  if (model.inComment(position)) return [];
  let before = model.indexBefore(position);
  const last: Word | undefined = model.code[before];
  const typed = last && last.kind !== 'symbol' && contains(last.range, position) ? last : undefined;
  if (typed?.kind === 'number') return [];
  const hasBrackets = model.code[before + 1]?.text === '(' && model.code[before + 1].range.start.line === position.line;
  if (typed) before--;
  const previous: Word | undefined = model.code[before];
  if (!previous || (previous.text === '(' && model.code[before - 1]?.text === 'for')) return [];

  const space = previous.text === '~' && !typed && contains(previous.range, position) ? ' ' : '';
  const calls = (entries: readonly (DistributionEntry | FunctionEntry)[]): CompletionItem[] =>
    entries.map((entry) => ({ ...callItem(entry, model.uri), ...(!hasBrackets && withArguments(entry, space)) }));
  if (previous.text === '~') return calls(Object.values(DISTRIBUTIONS));
  const sameLine = previous.range.end.line === position.line;
  const { isDraw, depth } = statementBefore(model, before);
  if (sameLine && endsOperand(previous)) return isDraw && depth === 0 && previous.text === ')' ? boundItems() : [];

  const startsStatement = /^[{};]$/.test(previous.text) || (endsOperand(previous) && depth <= 0);
  const functions = FUNCTIONS.filter(({ name }) => (startsStatement ? INVERSE_LINKS.has(name) : /^\w/.test(name)));
  return [...variableItems(view, position, typed), ...calls(functions)];
}

/** Looks back to the last relation's operator. */
function statementBefore({ code }: ModelDocument, before: number): { isDraw: boolean; depth: number } {
  let depth = 0;
  let at = before;
  for (; at > 0 && !/^(~|<-|=|[{}])$/.test(code[at].text); at--) depth += bracketStep(code[at]);
  return { isDraw: code[at].text === '~', depth };
}

function variableItems(view: ModelView, position: Position, typed: Word | undefined): CompletionItem[] {
  const { model, facts } = view;
  const counters = new Set(model.loopsAround(position).map(({ counter }) => counter.text));
  const names = new Set(model.nodeWords().flatMap((word) => (word === typed ? [] : [word.text])));
  for (const [name, { data }] of facts?.variables ?? []) if (data && /^[A-Za-z_][\w.]*$/.test(name)) names.add(name);
  const data: CompletionData = { uri: model.uri, of: 'variable' };
  const kind = CompletionItemKind.Variable;
  return [
    ...[...counters].map((label) => ({
      label,
      kind,
      labelDetails: { description: 'loop counter' },
      sortText: `0${label}`,
    })),
    ...[...names]
      .filter((name) => !counters.has(name))
      .map((label) => ({
        label,
        kind,
        labelDetails: { description: describeVariable(view, label) },
        sortText: `1${label}`,
        data,
      })),
  ];
}

function callItem(entry: DistributionEntry | FunctionEntry, uri: string): CompletionItem {
  const isDistribution = 'title' in entry;
  const names = entry.parameters.map(({ name }) => name);
  const isForm = !isDistribution && entry.kind === 'distribution';
  return {
    label: entry.name,
    kind: CompletionItemKind.Function,
    labelDetails: { detail: `(${names.join(', ')})`, description: isDistribution ? entry.title : undefined },
    // So that R's dbinom finds dbin.
    filterText: [entry.name, ...entry.aliases].join(' '),
    sortText: `${isForm ? 3 : 2}${entry.name}`,
    data: { uri, of: isDistribution ? 'distribution' : 'function' } satisfies CompletionData,
  };
}

function withArguments({ name, parameters }: Signature, prefix: string): Partial<CompletionItem> {
  const stops = parameters.map((parameter, i) => `\${${i + 1}:${parameter.name}}`);
  const insertText = `${prefix}${name}(${stops.join(', ')})`;
  return { insertText, insertTextFormat: InsertTextFormat.Snippet, command: SHOW_PARAMETERS };
}

function boundItems(): CompletionItem[] {
  return [...BOUNDS].map(([label, { help }]) => ({
    label,
    kind: CompletionItemKind.Keyword,
    labelDetails: { detail: '(lower, upper)' },
    documentation: { kind: 'markdown', value: help },
    insertText: `${label}($1, $2)`,
    insertTextFormat: InsertTextFormat.Snippet,
  }));
}

export function resolveCompletion(view: ModelView, item: CompletionItem): CompletionItem {
  const { of } = item.data as CompletionData;
  const entry = of === 'distribution' ? findDistribution(item.label) : findFunction(item.label);
  const value = of === 'variable' || !entry ? nodeHover(view, item.label) : helpMarkdown(entry);
  return { ...item, documentation: { kind: 'markdown', value } };
}
