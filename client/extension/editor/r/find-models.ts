// Finds the BUGS models inside an R script or an R Markdown or Quarto document.
import { joinsText, namedArgument, stringOf, textArguments, textOfCall, type RScript, type RText } from './r-text';
import { callAt, closerOf, isSymbol, tokenizeR, type RCall, type RToken } from './r-tokens';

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

const CHUNK = /^([ \t>]*```+)[ \t]*\{?[ \t.]*(\w*)(.*)\n([^]*?)^[ \t>]*```/gm;

export function findModels(text: string, format: 'script' | 'markdown'): EmbeddedModel[] {
  if (format === 'script') return findInScript(text);
  return [...text.replaceAll('\r\n', ' \n').matchAll(CHUNK)].flatMap((chunk): EmbeddedModel[] => {
    const start = chunk.index + chunk[0].indexOf('\n') + 1;
    const body = text.slice(start, start + chunk[4].length);
    if (!isModel(body)) {
      return findInScript(body).map((model) => ({ ...model, start: model.start + start, end: model.end + start }));
    }
    const file = /(?:file|output\.var)\s*=\s*["']([^"']+)/.exec(chunk[3])?.[1];
    return [{ name: stemOf(file), text: tidy(body), start, end: start + body.length, spliced: [] }];
  });
}

function findInScript(source: string): EmbeddedModel[] {
  const script: RScript = { source, tokens: tokenizeR(source) };
  const { tokens } = script;
  const models: EmbeddedModel[] = [];
  let sink: string | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const { text, kind } = tokens[at];
    if (kind === 'name' && text === 'sink') sink = stringOf(script, callAt(tokens, at)?.args[0]);
    const found = kind === 'name' && text === 'function' ? functionModel(script, at) : textModel(script, at);
    if (!found) continue;
    models.push({
      name: stemOf(found.file) ?? safeName(assignedName(tokens, at)) ?? stemOf(sink),
      text: tidy(found.text),
      start: tokens[at].start,
      end: tokens[Math.min(found.next, tokens.length) - 1].end,
      spliced: found.spliced,
    });
    at = found.next - 1;
  }
  return models;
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

/** A function whose body draws from a distribution, as R2jags, R2WinBUGS and dclone take models. */
function functionModel({ source, tokens }: RScript, at: number): Found | undefined {
  if (!isSymbol(tokens[at + 1], '(')) return undefined;
  const open = closerOf(tokens, at + 1) + 1;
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
  const operator = start - packagePrefix - 1;
  const isAssignment = isSymbol(tokens[operator], '<-', '<<-', '=') && !isSymbol(tokens[operator - 2], '(', ',');
  return isAssignment ? tokens[operator - 1]?.text : undefined;
}

function withoutComments(text: string): string {
  return text.replace(/#.*|\/\*[^]*?\*\//g, '');
}

function isModel(text: string): boolean {
  const code = withoutComments(text);
  return /^\s*(model\s*\{|data\s*\{|var\s)/.test(code) && /\bmodel\s*\{/.test(code);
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
