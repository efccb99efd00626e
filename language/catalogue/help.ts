// The help for a distribution or a function, for hovers, completion and the language reference.
import { usageOf } from './catalogue';
import { DISTRIBUTION_HELP, type DistributionHelp } from './distribution-help';
import { DISTRIBUTIONS } from './distributions';
import { DOMAIN_WORDS } from './domains';
import type { DistributionEntry, DistributionForm, FunctionEntry, Parameter } from './entries';
import { FUNCTION_HELP } from './function-help';

export type Help = Pick<DistributionHelp, 'summary'> & Partial<DistributionHelp>;

type Entry = DistributionEntry | FunctionEntry;

const FORMS: Record<DistributionForm, (usage: string) => string> = {
  density: (usage) => `The density, or the probability, of \`${usage}\` at \`x\`.`,
  logdensity: (usage) => `The logarithm of the density, or the probability, of \`${usage}\` at \`x\`.`,
  cdf: (usage) => `The probability that a \`${usage}\` variable is at most \`x\`.`,
  quantile: (usage) => `The smallest value that a \`${usage}\` variable is at most with probability \`prob\`.`,
};

export function helpFor(entry: Entry): Help {
  if (!('kind' in entry)) return DISTRIBUTION_HELP[entry.name];
  if (entry.kind === 'observable') return DISTRIBUTION_HELP[entry.fn];
  if (entry.kind === 'distribution') {
    const summary = FORMS[entry.form](usageOf(DISTRIBUTIONS[entry.distribution]));
    return { summary, versusR: DISTRIBUTION_HELP[entry.distribution].versusR };
  }
  const [summary, versusR] = FUNCTION_HELP[entry.name as keyof typeof FUNCTION_HELP];
  return { summary, versusR };
}

function describeParameter({ name, meaning, domain }: Parameter): string {
  return `- \`${name}\`: ${meaning}${domain === 'real' ? '' : ` (${DOMAIN_WORDS[domain]})`}`;
}

function describeFormula(label: string, formula: string | undefined): string[] {
  return formula ? [`- ${label}: \`${formula.replace(', if ', '`, if `')}\``] : [];
}

/** Everything but the heading: what it is, its parameters, its formulas and how R differs. */
export function helpBody(entry: Entry): string {
  const { summary, support, density, mean, variance, versusR } = helpFor(entry);
  const isPlain = entry.parameters.length === 1 && entry.parameters[0].domain === 'real' && 'kind' in entry;
  const facts = [
    ...(isPlain ? [] : entry.parameters.map(describeParameter)),
    ...describeFormula('Support', support),
    ...describeFormula('Density', density),
    ...describeFormula('Mean', mean),
    ...describeFormula('Variance', variance),
  ];
  const aliases = entry.aliases.map((alias) => `Also written \`${alias}\`.`);
  return [summary, facts.join('\n'), [versusR ?? [], aliases].flat().join(' ')].filter(Boolean).join('\n\n');
}

export function helpMarkdown(entry: Entry): string {
  const heading = 'kind' in entry ? '' : `**${entry.title}.** `;
  return `\`\`\`bugs\n${usageOf(entry)}\n\`\`\`\n\n${heading}${helpBody(entry)}`;
}
