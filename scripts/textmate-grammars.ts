// The TextMate grammars in syntaxes/, with their built-in names taken from the catalogue.
// `npx vitest run test/syntaxes --update` writes them, and the same test fails when they are out of date.
import { DISTRIBUTION_NAMES, FUNCTION_NAMES } from '../language/catalogue/catalogue';

const START = String.raw`(?<![\w.])`;
const NAME = String.raw`[A-Za-z_][\w.]*`;
const EMBEDDED = 'meta.embedded.block.bugs';

function anyOf(names: readonly string[]): string {
  const words = names.filter((name) => /^\w/.test(name)).sort();
  return words.map((name) => name.replaceAll('.', String.raw`\.`)).join('|');
}

function rule(scope: string, match: string): object {
  return { name: `${scope}.bugs`, match };
}

function parts(match: string, ...scopes: string[]): object {
  return { match, captures: Object.fromEntries(scopes.map((scope, i) => [i + 1, { name: `${scope}.bugs` }])) };
}

// No rule here spans lines, so that none can run past the end of an R string.
const code = [
  parts(
    String.raw`${START}(for)\s*\(\s*(${NAME})\s+(in)(?![\w.])`,
    'keyword.control',
    'variable.parameter',
    'keyword.control',
  ),
  rule('keyword.control', String.raw`${START}for(?=\s*\()`),
  rule('storage.type', String.raw`${START}(?:model|data)(?=\s*\{)|^\s*(?:model|data|var)(?=\s*(?:$|#))`),
  rule('storage.type', String.raw`${START}(?:(?:var|model)(?=\s+[A-Za-z])|function(?=\s*\(\s*\)))`),
  parts(
    String.raw`(~)\s*(${anyOf(DISTRIBUTION_NAMES)})(?![\w.])`,
    'keyword.control.stochastic',
    'support.function.distribution',
  ),
  rule('keyword.control.stochastic', '~'),
  rule('keyword.control.bounds', String.raw`${START}[TIC](?=\s*\()`),
  rule('support.function', String.raw`${START}(?:D|${anyOf(FUNCTION_NAMES)})(?=\s*\()`),
  rule('variable.other', NAME),
  rule('constant.numeric', String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`),
  rule('keyword.operator.assignment', '<-|=(?!=)'),
  rule('keyword.operator', String.raw`%\*%|%_%|[<>=!]=|&&|\|\||[-+*/^:<>!]`),
  rule('punctuation.separator', '[,;]'),
];

const bugs = {
  name: 'BUGS',
  scopeName: 'source.bugs',
  patterns: [
    rule('comment.line.number-sign', '#.*'),
    { name: 'comment.block.bugs', begin: String.raw`/\*`, end: String.raw`\*/` },
    { include: '#code' },
  ],
  repository: { code: { patterns: code } },
};

/** Takes over an R string from a `model {` that begins it or one of its lines, up to `closer`. */
function inRString(kind: string, selectors: readonly string[], closer: string): object {
  return {
    scopeName: `bugs.injection.r.${kind}`,
    injectionSelector: selectors.map((selector) => `L:${selector} - ${EMBEDDED}`).join(', '),
    patterns: [
      {
        name: EMBEDDED,
        begin: String.raw`(?:^|\G|(?<=\\n))(?=\s*(?:(?:model|data)\s*\{|model\s*(?:#|$)))`,
        end: `(?=${closer})`,
        patterns: [
          { name: 'constant.character.escape.r', match: String.raw`\\.` },
          rule('comment.line.number-sign', String.raw`#(?:\\[^n]|(?!\\|${closer}).)*`),
          { name: 'comment.block.bugs', begin: String.raw`/\*`, end: String.raw`\*/|(?=${closer})` },
          { include: 'source.bugs#code' },
        ],
      },
    ],
  };
}

const inMarkdown = {
  scopeName: 'bugs.injection.markdown',
  injectionSelector: 'L:text.html - markup.fenced_code - meta.embedded',
  patterns: [
    {
      name: 'markup.fenced_code.block.markdown',
      begin: String.raw`(?:^|\G)\s*(\x60{3,})\s*\{?\.?(?i:bugs|jags)\b.*$`,
      end: String.raw`(?:^|\G)\s*\1\x60*\s*$`,
      patterns: [
        {
          contentName: EMBEDDED,
          begin: String.raw`(?:^|\G)(?=.)`,
          while: String.raw`(?:^|\G)(?!\s*\x60{3,}\s*$)`,
          patterns: [{ include: 'source.bugs' }],
        },
      ],
    },
  ],
};

export const TEXTMATE_GRAMMARS: ReadonlyMap<string, object> = new Map([
  ['bugs.tmLanguage.json', bugs],
  ['r-double-quoted.tmLanguage.json', inRString('double', ['string.quoted.double.r'], '"')],
  ['r-single-quoted.tmLanguage.json', inRString('single', ['string.quoted.single.r'], "'")],
  [
    'r-raw.tmLanguage.json',
    inRString('raw', ['string.quoted.double.raw.r', 'string.quoted.single.raw.r'], String.raw`[)\]}]-*["']`),
  ],
  ['markdown.tmLanguage.json', inMarkdown],
]);
