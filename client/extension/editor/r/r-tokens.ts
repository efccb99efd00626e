// Splits R source into just enough tokens to find strings, calls and function bodies. Nothing is evaluated.

export interface RToken {
  readonly kind: 'string' | 'name' | 'symbol';
  /** A string's value, with its escapes resolved; otherwise the source text. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const TOKEN =
  /#.*|(?<raw>[rR](?<quote>["'])(?<dashes>-*)(?<bracket>[([{]))|(?<string>["'])|(?<name>[\p{L}\p{N}._]+|`[^`\n]*`)|<<-|<-|%[^%\n]*%|[=!<>]=|\S/gu;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', ''],
]);

export function tokenizeR(source: string): RToken[] {
  const tokens: RToken[] = [];
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    if (match[0].startsWith('#')) continue;
    const { raw, quote, dashes, bracket, string, name } = match.groups ?? {};
    const start = match.index;
    const inside = pattern.lastIndex;
    if (raw) {
      const closer = `${CLOSERS.get(bracket)}${dashes}${quote}`;
      const found = source.indexOf(closer, inside);
      const stop = found < 0 ? source.length : found;
      pattern.lastIndex = Math.min(source.length, stop + closer.length);
      tokens.push({ kind: 'string', text: source.slice(inside, stop), start, end: pattern.lastIndex });
    } else if (string) {
      let stop = inside;
      while (stop < source.length && source[stop] !== string) stop += source[stop] === '\\' ? 2 : 1;
      pattern.lastIndex = Math.min(source.length, stop + 1);
      tokens.push({ kind: 'string', text: unescape(source.slice(inside, stop)), start, end: pattern.lastIndex });
    } else {
      tokens.push({ kind: name ? 'name' : 'symbol', text: match[0], start, end: inside });
    }
  }
  return tokens;
}

function unescape(text: string): string {
  return text.replace(/\\(u[\da-f]{4}|[^])/gi, (_: string, code: string): string =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES.get(code) ?? code),
  );
}

export function isSymbol(token: RToken | undefined, ...texts: string[]): boolean {
  return token?.kind === 'symbol' && texts.includes(token.text);
}

/** The index of the bracket that closes the one at `open`, or the number of tokens if there is none. */
export function closerOf(tokens: readonly RToken[], open: number): number {
  let depth = 0;
  for (let i = open; i < tokens.length; i++) {
    if (isSymbol(tokens[i], '(', '[', '{')) depth++;
    else if (isSymbol(tokens[i], ')', ']', '}') && --depth === 0) return i;
  }
  return tokens.length;
}

export interface RArgument {
  readonly name?: string;
  /** The value's tokens are those from `from` up to, but without, `to`. */
  readonly from: number;
  readonly to: number;
}

export interface RCall {
  readonly callee: string;
  readonly args: readonly RArgument[];
  /** The index of the token after the closing bracket. */
  readonly next: number;
}

/** The call whose function name is the token at `at`, if there is one. */
export function callAt(tokens: readonly RToken[], at: number): RCall | undefined {
  if (tokens[at]?.kind !== 'name' || !isSymbol(tokens[at + 1], '(')) return undefined;
  const close = closerOf(tokens, at + 1);
  const args: RArgument[] = [];
  for (let from = at + 2; from < close;) {
    let to = from;
    while (to < close && !isSymbol(tokens[to], ',')) {
      to = isSymbol(tokens[to], '(', '[', '{') ? Math.min(close, closerOf(tokens, to) + 1) : to + 1;
    }
    if (isSymbol(tokens[from + 1], '=')) args.push({ name: tokens[from].text, from: from + 2, to });
    else if (to > from) args.push({ from, to });
    from = to + 1;
  }
  return { callee: tokens[at].text, args, next: close + 1 };
}
