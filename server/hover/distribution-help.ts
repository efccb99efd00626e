// The help for a distribution in few lines, so that it fits in a hover together with a picture.
import { usageOf, type DistributionEntry } from '../../language/catalogue/catalogue';
import { DOMAIN_WORDS } from '../../language/catalogue/domains';
import { helpFor } from '../../language/catalogue/help';
import { paragraphs } from './markdown';

/** `figures` are those of the arguments at hand. */
export function distributionHelp(entry: DistributionEntry, figures: string | undefined): string {
  const { summary, versusR, support, mean, variance, density } = helpFor(entry);
  const parameters = entry.parameters.map(
    ({ name, meaning, domain }) => `\`${name}\` ${meaning}${domain === 'real' ? '' : ` (${DOMAIN_WORDS[domain]})`}`,
  );
  const formulas = (labelled: Record<string, string | undefined>): string =>
    Object.entries(labelled)
      .flatMap(([label, formula]) => (formula ? [`${label} \`${formula.replace(', if ', '`, if `')}\`.`] : []))
      .join(' ');
  return paragraphs(
    `**${entry.title}** \`${usageOf(entry)}\`${parameters.length > 0 ? `: ${parameters.join(', ')}` : ''}`,
    figures,
    summary,
    versusR,
    formulas({ Support: support, Mean: mean, Variance: variance }),
    formulas({ Density: density }),
    entry.aliases.map((alias) => `Also written \`${alias}\`.`).join(' '),
  );
}
