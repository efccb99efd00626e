// Splits a model's text into tokens. A character pasted from a PDF is reported, then read as what it stands for.
import { BugsTerminals } from '../generated/ast';
import { replacement, type SyntaxFault, type Token } from './tokens';

export interface Scan {
  /** The last one is `EOF`. Every word is an `ID`. */
  readonly tokens: Token[];
  readonly comments: Token[];
  readonly faults: SyntaxFault[];
}

const PATTERNS: readonly (readonly [kind: string, source: string])[] = [
  ['WS', BugsTerminals.WS.source],
  ['SL_COMMENT', BugsTerminals.SL_COMMENT.source],
  ['OPEN_COMMENT', /\/\*/.source],
  ['JOINER', BugsTerminals.JOINER.source],
  ['PASTED_NUMBER', /(?:\d+\.?\d*|\.\d+)[eE][\u2010-\u2015\u2212]\d+/.source],
  ['NUMBER', BugsTerminals.NUMBER.source],
  [
    'ID',
    /[A-Za-z_\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0391-\u03F5][\w.\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0391-\u03F5]*/
      .source,
  ],
  [
    'LOOKALIKE',
    /<[\u2010-\u2015\u2212]|[\u2010-\u2015\u2212\u223C\u02DC\uFF5E\u2217\u00D7\u00B7\u2190\u2264\u2265\u2260\u02C6]/
      .source,
  ],
  ['SYMBOL', /%\*%|<-|[<>=!]=|&&|\|\||\*\*|[-+*/^:~=<>!,;()[\]{}]/.source],
  ['STRING', /["'\u2018\u201C][^\n\r"'\u2019\u201D]*["'\u2019\u201D]/.source],
  ['UNKNOWN', /%[^%\s]{0,8}%|[\uD800-\uDBFF][\uDC00-\uDFFF]|[^]/.source],
];
const ANY_TOKEN = new RegExp(PATTERNS.map(([, source]) => `(${source})`).join('|'), 'y');
const PLAIN_NAME = new RegExp(`^${BugsTerminals.ID.source}$`);

const LOOKALIKES: readonly (readonly [pattern: RegExp, plain: string, name: string])[] = [
  [/^[<\u2190]/, '<-', 'arrow'],
  [/[\u2010-\u2015\u2212]/, '-', 'minus sign'],
  [/[\u223C\u02DC\uFF5E]/, '~', 'tilde'],
  [/[\u2217\u00D7\u00B7]/, '*', 'multiplication sign'],
  [/\u2264/, '<=', 'comparison sign'],
  [/\u2265/, '>=', 'comparison sign'],
  [/\u2260/, '!=', 'comparison sign'],
  [/\u02C6/, '^', 'caret'],
];

export function scan(text: string): Scan {
  const result: Scan = { tokens: [], comments: [], faults: [] };
  const oddNames = new Set<string>();
  let offset = 0;
  let line = 0;
  let lineStart = 0;
  let lastTokenLine = -1;

  function take(kind: string, length: number): Token {
    const start = { line, character: offset - lineStart };
    const from = offset;
    for (; offset < from + length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === 10 || (code === 13 && text.charCodeAt(offset + 1) !== 10))
        [line, lineStart] = [line + 1, offset + 1];
    }
    const range = { start, end: { line, character: offset - lineStart } };
    return { kind, text: text.slice(from, offset), offset: from, range, startsLine: start.line > lastTokenLine };
  }

  while (offset < text.length) {
    ANY_TOKEN.lastIndex = offset;
    const match = ANY_TOKEN.exec(text) as RegExpExecArray;
    const [kind] = PATTERNS[match.indexOf(match[0], 1) - 1];
    if (kind === 'OPEN_COMMENT') {
      const end = text.indexOf('*/', offset + 2);
      const comment = take('ML_COMMENT', end < 0 ? text.length - offset : end + 2 - offset);
      result.comments.push(comment);
      if (end < 0) result.faults.push(unclosedComment(comment));
      continue;
    }
    let token = take(kind === 'SYMBOL' ? match[0] : kind, match[0].length);
    if (kind === 'SL_COMMENT') result.comments.push(token);
    if (kind === 'WS' || kind === 'SL_COMMENT') continue;
    if (kind === 'LOOKALIKE') token = readLookalike(token, result.faults);
    if (kind === 'PASTED_NUMBER') token = readPastedNumber(token, result.faults);
    if (kind === 'ID' && !PLAIN_NAME.test(token.text) && !oddNames.has(token.text)) {
      oddNames.add(token.text);
      const message = `The name ${token.text} has a letter outside A to Z. Names hold only plain letters, digits, dots and underscores.`;
      result.faults.push({ code: 'unusual-character', message, range: token.range });
    }
    result.tokens.push(token);
    lastTokenLine = line;
  }
  result.tokens.push({ ...take('EOF', 0), startsLine: true });
  return result;
}

function unclosedComment({ range: { start } }: Token): SyntaxFault {
  const range = { start, end: { line: start.line, character: start.character + 2 } };
  return { code: 'unclosed-comment', message: 'This comment is never closed: it needs */ at its end.', range };
}

/** Such as 1.0E-6, with a typographic minus sign. */
function readPastedNumber(token: Token, faults: SyntaxFault[]): Token {
  const text = token.text.replace(/[^\w.]/, '-');
  const message = `${token.text} has a typographic minus sign, probably pasted from a PDF or a word processor. Type ${text} instead.`;
  faults.push({ code: 'unusual-character', message, range: token.range, fix: replacement(token, text) });
  return { ...token, kind: 'NUMBER', text };
}

function readLookalike(token: Token, faults: SyntaxFault[]): Token {
  const [, plain, name] = LOOKALIKES.find(([pattern]) => pattern.test(token.text)) ?? LOOKALIKES[1];
  const message = `${token.text} is a typographic ${name}, probably pasted from a PDF or a word processor. Type ${plain} instead.`;
  faults.push({ code: 'unusual-character', message, range: token.range, fix: replacement(token, plain) });
  return { ...token, kind: plain, text: plain };
}
