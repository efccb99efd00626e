// Finds the BUGS models inside an R script or an R Markdown, Quarto or Sweave document.
import { chunksOf } from './chunks';
import {
  joinsText,
  nameAssignedAt,
  namedArgument,
  readScript,
  stringOf,
  textArguments,
  textOfCall,
  type RScript,
  type RText,
} from './r-text';
import { callAt, closerOf, isSymbol, type RCall, type RToken } from './r-tokens';

export interface EmbeddedModel {
  /** The file that the script writes it to, or the variable that holds it, without folder or extension. */
  readonly name?: string;
  /** Plain BUGS. */
  readonly text: string;
  /** Its offsets in the script. */
  readonly start: number;
  readonly end: number;
  /** R code whose value the script pastes into the model. The code stands in `text` in its place. */
  readonly spliced: readonly string[];
}

export function findModels(text: string, format: 'script' | 'document'): EmbeddedModel[] {
  if (format === 'script') return findInScript(text);
  return chunksOf(text).flatMap(({ header, start, end }): EmbeddedModel[] => {
    const body = text.slice(start, end);
    if (!isModel(body)) {
      return findInScript(body).map((model) => ({ ...model, start: model.start + start, end: model.end + start }));
    }
    const file = /(?:file|output\.var)\s*=\s*["']([^"']+)/.exec(header)?.[1];
    return isStan(body) ? [] : [{ name: stemOf(file), text: tidy(body), start, end, spliced: [] }];
  });
}

function findInScript(source: string): EmbeddedModel[] {
  const script = readScript(source);
  const { tokens } = script;
  const models: EmbeddedModel[] = [];
  let sink: string | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const { text, kind } = tokens[at];
    if (kind === 'name' && text === 'sink') sink = stringOf(script, callAt(tokens, at)?.args[0]);
    const found = codeModel(script, at) ?? textModel(script, at);
    if (!found || isStan(found.text)) continue;
    models.push({
      name: stemOf(found.file) ?? safeName(assignedName(tokens, at)) ?? stemOf(sink),
      text: tidy(found.text),
      start: tokens[at].start,
      end: tokens[Math.min(found.next, tokens.length) - 1].end,
      spliced: found.spliced,
    });
    at = found.next - 1;
  }
  // A model that is put together from pieces is found whole, and its first piece again.
  const whole = models.filter(({ text }) => !isUnfinished(text));
  const isPiece = ({ text }: EmbeddedModel): boolean => whole.some((model) => model.text.startsWith(text.trimEnd()));
  // So is that of `text <- "..."`, at `writeLines(text, file)`.
  const isRepeat = ({ text, start, end }: EmbeddedModel): boolean =>
    !source.slice(start, end).includes('{') && models.some((model) => model.text === text && model.start < start);
  return models.filter((model) => !(isUnfinished(model.text) && isPiece(model)) && !isRepeat(model));
}

interface Found {
  readonly text: string;
  readonly spliced: readonly string[];
  readonly file?: string;
  readonly next: number;
}

function textModel(script: RScript, at: number): Found | undefined {
  const token = script.tokens[at];
  if (token.kind === 'string') return isModel(token.text) ? { text: token.text, spliced: [], next: at + 1 } : undefined;
  const call = joinsText(token.text) ? callAt(script.tokens, at) : undefined;
  if (!call) return undefined;
  const pieces: RText[] = [textOfCall(script, call)];
  const joined = (): string => pieces.map((piece) => piece.parts.join('\n')).join('');
  if (!isModel(joined())) return undefined;
  // A script may write one model with several calls in a row.
  let next = call.next;
  for (let more = callAt(script.tokens, next); more?.callee === call.callee && isUnfinished(joined());) {
    pieces.push(textOfCall(script, more));
    next = more.next;
    more = callAt(script.tokens, next);
  }
  return { text: joined(), spliced: pieces.flatMap((piece) => piece.spliced), file: fileOf(script, call), next };
}

function fileOf(script: RScript, call: RCall): string | undefined {
  const texts = textArguments(call);
  const target = namedArgument(call, 'file', 'con') ?? call.args.find((each) => !each.name && !texts.includes(each));
  if (!target) return undefined;
  // The last string of file.path("models", "growth.txt") is the name.
  return script.tokens.slice(target.from, target.to).findLast((token) => token.kind === 'string')?.text;
}

/** R code that draws from a distribution: a function, as R2jags, R2WinBUGS and dclone take it, or nimbleCode(). */
function codeModel({ source, tokens }: RScript, at: number): Found | undefined {
  const { kind, text } = tokens[at];
  if (kind !== 'name' || !['function', 'nimbleCode'].includes(text) || !isSymbol(tokens[at + 1], '(')) return undefined;
  const open = text === 'function' ? closerOf(tokens, at + 1) + 1 : at + 2;
  if (!isSymbol(tokens[open], '{')) return undefined;
  const close = closerOf(tokens, open);
  if (close === tokens.length || !drawsDirectly(tokens, open, close)) return undefined;
  let body = '';
  let copied = tokens[open].end;
  for (let i = open + 1; i < close; i++) {
    // R cannot parse `dnorm(0, 1) T(0, )`, so scripts put `%_%` or `;` in between.
    const isBound = ['T', 'I', 'C'].includes(tokens[i + 1].text) && isSymbol(tokens[i + 2], '(');
    if (!isSymbol(tokens[i], '%_%') && !(isSymbol(tokens[i], ';') && isBound)) continue;
    const before = source.slice(copied, tokens[i].start);
    const after = source.slice(tokens[i].end, tokens[i + 1].start);
    body += /^[ \t]*$/.test(after) ? `${before.replace(/[ \t]+$/, '')} ` : before + after;
    copied = tokens[i + 1].start;
  }
  body += source.slice(copied, tokens[close].start);
  const lineStart = source.lastIndexOf('\n', tokens[at].start) + 1;
  const indent = /^[ \t]*/.exec(source.slice(lineStart, tokens[at].start))?.[0] ?? '';
  return { text: `${indent}model {${body}}`, spliced: [], next: close + 1 };
}

/** Whether `~ dsomething(` stands as a statement, and not in a formula or in a function within. */
function drawsDirectly(tokens: readonly RToken[], open: number, close: number): boolean {
  for (let i = open + 1; i < close; i++) {
    if (tokens[i].kind === 'name' && tokens[i].text === 'function') return false;
    if (isSymbol(tokens[i], '(', '[')) i = closerOf(tokens, i);
    else if (isSymbol(tokens[i], '~') && tokens[i + 1].text.startsWith('d') && isSymbol(tokens[i + 2], '('))
      return true;
  }
  return false;
}

/** The variable in `name <- …` or `name <- wrapper(…`. */
function assignedName(tokens: readonly RToken[], at: number): string | undefined {
  const start = isSymbol(tokens[at - 1], '(') ? at - 2 : at;
  const packagePrefix = isSymbol(tokens[start - 1], ':') ? 3 : 0;
  return nameAssignedAt(tokens, start - packagePrefix - 1);
}

function withoutComments(text: string): string {
  return text.replace(/#.*|\/\*[^]*?\*\//g, '');
}

function isModel(text: string): boolean {
  const code = withoutComments(text);
  return /^\s*(model\s*\{|data\s*\{|var\s)/.test(code) && /\bmodel\s*\{/.test(code);
}

function isStan(text: string): boolean {
  return /(^|\})\s*parameters\s*\{/.test(withoutComments(text).replace(/\/\/.*/g, ''));
}

function isUnfinished(text: string): boolean {
  const code = withoutComments(text);
  return code.split('{').length > code.split('}').length;
}

function stemOf(path: string | undefined): string | undefined {
  return safeName(path?.replace(/^.*[\\/]/, '').replace(/\.[^.]*$/, ''));
}

function safeName(name: string | undefined): string | undefined {
  return name?.replace(/[^\p{L}\p{N}._ -]/gu, '').replace(/^[. ]+/, '') || undefined;
}

/** Removes the blank lines around the model and the indentation that the script gave it. */
function tidy(text: string): string {
  const lines = text.split(/\r?\n/).map((line) => line.trimEnd());
  const margin = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const moved = lines.map((line) => line.slice(margin)).join('\n');
  return `${moved.replace(/^\n+/, '').trimEnd()}\n`;
}
