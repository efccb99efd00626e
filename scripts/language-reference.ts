// The page docs/language.md, made from the catalogue. Its test rewrites the page when run with --update.
import { DISTRIBUTIONS, FUNCTIONS, INVERSE_LINKS, usageOf } from '../language/catalogue/catalogue';
import type { DistributionEntry, FunctionEntry } from '../language/catalogue/catalogue';
import { DOMAIN_WORDS } from '../language/catalogue/domains';
import { helpBody, helpFor } from '../language/catalogue/help';

const code = (text: string): string => `\`${text}\``;

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

const INTRODUCTION = `# The language

bugslab reads the model language of JAGS 4.3, with a few additions from OpenBUGS. This page lists its syntax,
distributions and functions. [Differences from JAGS](differences-from-jags.md) lists where the two part.

<!-- Made by scripts/language-reference.ts. To update: npx vitest run test/language/catalogue --update -->

## Syntax

\`\`\`bugs
data {                                   # optional: runs once, and its results are data
  logCount <- log(count)
}
model {
  growth ~ dnorm(0, 1 / 10^2)            # ~ gives a node a distribution
  sigma ~ dnorm(0, 1) T(0, )             # truncated below at 0
  tau <- 1 / sigma^2                     # <- or = computes a node
  for (t in 2:length(count)) {
    logCount[t] ~ dnorm(logCount[t - 1] + growth, tau)
  }
}
\`\`\`

A model describes a graph and is not a program: the order of relations does not matter, each element is defined once,
and there is no \`if\`. A node on the left of \`~\` is observed where the data give it a value, and unknown where they do
not. Names start with a letter or an underscore and may hold letters, digits, dots and underscores. Comments are \`# ...\` and \`/* ... */\`.`;

const FORMS = [
  ['`x[i, j]`, `x[2:n, ]`, `x[]`', 'Indices count from 1. An empty index takes the whole dimension.'],
  ['`b[group[i]]`, `p[z[i], 1:3]`', 'An index may be data or, on the right only, an unknown whole number.'],
  ['`for (i in a:b) { }`', 'A loop over any vector of whole numbers known from the data. If `b < a` it is skipped.'],
  ['`var x[n], A[3, 3];`', 'Optional declarations of size, before the first block.'],
  [
    [...INVERSE_LINKS.keys()].map((link) => code(`${link}(y) <- x`)).join(', '),
    'Links: `y` is the inverse function of `x`.',
  ],
  ['`T(lower, upper)`', 'After a scalar distribution: truncation. Either bound may be left out.'],
  ['`C(lower, upper)`', 'Censoring: the value is missing, but was seen to lie within the bounds.'],
  [
    '`I(lower, upper)`',
    "WinBUGS's bounds. See [the differences](differences-from-jags.md#models-that-only-bugslab-runs).",
  ],
  ['`D(C[i], t) <- ...`', 'A derivative, for `ode.solution`.'],
  ['`function() { }`', 'A model written as an R function, with `%_%` or `;` before `T(,)` and `I(,)`.'],
];

const OPERATORS = [
  ['`^`, `**`', 'Power, from right to left'],
  ['`-x`', 'Negation: `-2^2` is -4'],
  ['`:`', 'Sequence: `1:n - 1` is `(1:n) - 1`'],
  ['`%*%`', 'Matrix product'],
  ['`*`, `/`', 'Product and quotient'],
  ['`+`, `-`', 'Sum and difference'],
  ['`<`, `<=`, `>`, `>=`, `==`, `!=`', 'Comparisons, which give 1 or 0 and cannot be chained'],
  ['`!`', 'Not'],
  ['`&&`', 'And'],
  ['`||`', 'Or'],
];

const DISTRIBUTION_GROUPS: readonly (readonly [string, (entry: DistributionEntry) => boolean])[] = [
  ['Continuous distributions', (entry) => !entry.observable && entry.valueRank === 0 && !entry.discrete],
  ['Discrete distributions', (entry) => !entry.observable && entry.valueRank === 0 && entry.discrete === true],
  ['Distributions of vectors and matrices', (entry) => !entry.observable && entry.valueRank !== 0],
  ['Functions that can be observed', (entry) => entry.observable],
];

function distributionSections(): string[] {
  return DISTRIBUTION_GROUPS.flatMap(([heading, belongs]) => [
    `## ${heading}`,
    ...Object.values(DISTRIBUTIONS)
      .filter(belongs)
      .map((entry) => `### ${entry.title}: ${code(usageOf(entry))}\n\n${helpBody(entry)}`),
  ]);
}

function functionTable(...kinds: FunctionEntry['kind'][]): string {
  const rows = FUNCTIONS.filter(({ kind }) => kinds.includes(kind)).map((entry) => {
    const { summary, versusR } = helpFor(entry);
    const conditions = entry.parameters
      .filter(({ domain }) => domain !== 'real')
      .map(({ name, domain }) => `${code(name)} must be ${DOMAIN_WORDS[domain]}.`);
    return [
      [usageOf(entry), ...entry.aliases].map(code).join(', '),
      [summary, ...conditions, versusR ?? ''].join(' ').trim(),
    ];
  });
  return table(['Function', 'Value'], rows);
}

function formsSection(): string {
  const stems = (hasQuantile: boolean): string =>
    FUNCTIONS.flatMap((entry) => {
      const isListed = entry.kind === 'distribution' && entry.form === 'logdensity';
      return isListed && DISTRIBUTIONS[entry.distribution].truncatable === hasQuantile
        ? code(entry.distribution.slice(1))
        : [];
    }).join(', ');
  return [
    "A distribution's name without its `d` is a stem for functions, which take its parameters after their first argument.",
    table(
      ['Form', 'Example', 'Value'],
      [
        ['`d`', '`dnorm(x, mu, tau)`', 'The density or probability at `x`'],
        ['`logdensity.`', '`logdensity.norm(x, mu, tau)`', 'Its logarithm'],
        ['`p`', '`pnorm(x, mu, tau)`', 'The probability of `x` or less'],
        ['`q`', '`qnorm(prob, mu, tau)`', 'The quantile'],
      ],
    ),
    `These stems have all four forms, which go element by element: ${stems(true)}.`,
    `These have only \`logdensity.\`: ${stems(false)}.`,
  ].join('\n\n');
}

export function languageReference(): string {
  const sections = [
    INTRODUCTION,
    table(['Form', 'Meaning'], FORMS),
    '## Operators',
    'From the tightest binding to the loosest. All but `:` and `%*%` go element by element. Any value but 0 is true.',
    table(['Operator', 'Meaning'], OPERATORS),
    'In the formulas below, `x` is the value of the node, and `gamma`, `beta` and `choose` are the functions of those names in R.',
    ...distributionSections(),
    '## Functions of each element',
    functionTable('scalar'),
    '## Functions of arrays',
    functionTable('reduction', 'expanded', 'array', 'ode'),
    '## Densities, probabilities and quantiles',
    formsSection(),
  ];
  return `${sections.join('\n\n')}\n`;
}
