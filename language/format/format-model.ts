// The formatter. It sets indentation and spacing, and keeps every token, every comment and the user's line breaks.
import { parseModel } from '../syntax/parse-model';
import { needsSpace } from './spacing';
import { bracketStep, endsOperand, wordsOf, type Word } from './words';

export interface FormatOptions {
  /** One level of indentation. */
  readonly indent: string;
}

interface Line {
  readonly words: Word[];
  readonly afterBlank: boolean;
}

interface Printed {
  readonly code: string;
  /** A comment that follows the code. */
  readonly comment?: Word;
}

/** Undefined if the model has a syntax error, for then its structure is a guess. */
export function formatModel(text: string, { indent }: FormatOptions = { indent: '  ' }): string | undefined {
  if (parseModel(text, '').diagnostics.some(({ severity }) => severity === 'error')) return undefined;
  const { code, comments } = wordsOf(text);
  const words = [...code, ...comments].sort((a, b) => a.offset - b.offset);
  const lines = alignComments(printLines(splitLines(words), indent));
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  return lines.map((line) => line + lineEnd).join('');
}

function splitLines(words: readonly Word[]): Line[] {
  const lines: Line[] = [];
  words.forEach((word, i) => {
    const previous: Word | undefined = words[i - 1];
    const breaks = previous ? word.range.start.line - previous.range.end.line : 1;
    const joinsHeader = word.text === '{' && previous?.kind !== 'comment';
    if (previous && (breaks === 0 || joinsHeader)) lines[lines.length - 1].words.push(word);
    else lines.push({ words: [word], afterBlank: breaks > 1 && previous?.text !== '{' && word.text !== '}' });
  });
  return lines;
}

function printLines(lines: readonly Line[], indent: string): Printed[] {
  const printed: Printed[] = [];
  const seen: Word[] = [];
  let blocks = 0;
  let brackets = 0;
  for (const { words, afterBlank } of lines) {
    if (afterBlank) printed.push({ code: '' });
    const last = words[words.length - 1];
    const comment = words.length > 1 && last.text.startsWith('#') ? last : undefined;
    const firstOther = words.findIndex(({ text }) => text !== '}');
    const closers = firstOther < 0 ? words.length : firstOther;
    const level = blocks - closers + (continuesStatement(words[0], seen.at(-1), brackets) ? 1 : 0);
    let code = indent.repeat(Math.max(0, level));
    for (const [i, word] of words.entries()) {
      if (word === comment) break;
      const besideComment = word.kind === 'comment' || words[i - 1]?.kind === 'comment';
      if (i > 0 && (besideComment || needsSpace(seen, word))) code += ' ';
      code += word.text.trimEnd();
      if (word.kind === 'comment') continue;
      seen.push(word);
      if (word.text === '{') blocks++;
      else if (word.text === '}') blocks--;
      brackets += bracketStep(word);
    }
    printed.push({ code, comment });
  }
  return printed;
}

function continuesStatement(first: Word, previous: Word | undefined, brackets: number): boolean {
  if (!previous || first.text === '{' || first.text === '}') return false;
  if (brackets > 0) return !(brackets === 1 && (first.text === ')' || first.text === ']'));
  if (first.kind === 'symbol' || first.kind === 'bound') return true;
  return !endsOperand(previous) && !['{', '}', ';'].includes(previous.text);
}

/** Comments that stood in one column on neighbouring lines still do. Any other gets one space. */
function alignComments(lines: readonly Printed[]): string[] {
  const result: string[] = [];
  const columnOf = (i: number): number | undefined => lines[i]?.comment?.range.start.character;
  for (let from = 0, to = 1; from < lines.length; from = to++) {
    while (columnOf(from) !== undefined && columnOf(to) === columnOf(from)) to++;
    const group = lines.slice(from, to);
    const width = group.reduce((widest, { code }) => (code.includes('\n') ? widest : Math.max(widest, code.length)), 0);
    for (const { code, comment } of group)
      result.push(comment ? `${code.padEnd(width)} ${comment.text.trimEnd()}` : code);
  }
  return result;
}
