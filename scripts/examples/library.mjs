// The library of models, and the text of every file in examples/ that is generated.
import { format } from 'prettier';
import { ar1Examples } from './ar1.mjs';
import { caseStudies } from './case-studies.mjs';
import { growthExamples } from './growth.mjs';
import { growthRateExamples } from './growth-rate.mjs';

export const library = [...caseStudies, ...growthExamples, ...ar1Examples, ...growthRateExamples];

function readme() {
  const row = ({ id, folder, title, data }) => `| [${id}](${folder}/${id}.bug) | ${title} | ${data} |`;
  const sections = [...new Set(library.map(({ group }) => group))].map((group) => {
    const rows = library.filter((example) => example.group === group).map(row);
    return [`## ${group}\n`, '| Name | Model | Data |', '|---|---|---|', ...rows].join('\n');
  });
  return `# Library of models

Each model has its data and a run file beside it. Open one and choose **BUGS: Run Model**, or start your own from a copy
with **BUGS: New Model from Template** or \`bugslab new NAME\`. The top of each model says where its data come from, or
with which values they were simulated.

${sections.join('\n\n')}

## Changing the library

The case studies' models and run files are edited here. The other models are composed from the parts in
\`scripts/examples/\`, which also simulate the data, from fixed seeds, and write this page. After a change:

\`\`\`sh
node scripts/examples/write.mjs
Rscript test/examples/jags-reference.R NAME   # needs JAGS, rjags, jsonlite and posterior
\`\`\`

\`test/examples/\` runs every model and checks its answer against JAGS's, published estimates, a closed form or the
simulating values.
`;
}

/** Text by path under examples/. */
export async function generatedFiles() {
  const index = library.map(({ id, folder, group, title, data }) => ({ id, folder, group, title, data }));
  const files = [
    ...library.flatMap(({ folder, files }) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])),
    ['library.json', JSON.stringify(index)],
    ['README.md', readme()],
  ];
  const tidy = (filepath, text) => (/\.(json|md)$/.test(filepath) ? format(text, { filepath, printWidth: 120 }) : text);
  return new Map(await Promise.all(files.map(async ([path, text]) => [path, await tidy(path, text)])));
}
