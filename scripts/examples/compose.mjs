// Puts a model, its run file and its data together from parts.

function comment(text) {
  return text.replace(/(.{1,86})(?: |$)/g, '# $1\n');
}

/** `blocks` are runs of statements, written without the model's own indentation. */
export function modelText({ title, about, truth, blocks }) {
  const values = Object.entries(truth).map(([name, value]) => `${name}\u00a0=\u00a0${value}`);
  const source = comment(`Data: simulated from this model with ${values.join(', ')}.`).replaceAll('\u00a0', ' ');
  const body = blocks
    .filter(Boolean)
    .join('\n\n')
    .replace(/^(?=.)/gm, '  ');
  return `${comment(`${title}.`)}#\n${comment(about)}#\n${source}model {\n${body}\n}\n`;
}

export function runFileText(id, { rows, monitor, predict }) {
  const ahead = predict ? `,\n"predict": ${JSON.stringify(predict)}` : '';
  return `{
"model": "${id}.bug",
"data": ["${id}.csv", { "n": ${rows} }],
"monitor": ${JSON.stringify(monitor)},
// For maximum likelihood in place of a Bayesian fit, take the slashes off the next line.
// "cloning": { "clones": [1, 10, 100] },
"seed": 1${ahead}
}`;
}

export function csvText(columns) {
  const rows = Object.values(columns)[0].map((_, row) => Object.values(columns).map((column) => column[row] ?? 'NA'));
  return [Object.keys(columns), ...rows].map((row) => `${row.join(',')}\n`).join('');
}

/** An entry of the library, all of whose files are generated. */
export function composedExample({ id, folder, group, title, about, truth, blocks, columns, monitor, predict }) {
  const rows = Object.values(columns)[0].length;
  const files = {
    [`${id}.bug`]: modelText({ title, about, truth, blocks }),
    [`${id}.csv`]: csvText(columns),
    [`${id}.run.json`]: runFileText(id, { rows, monitor: monitor ?? Object.keys(truth), predict }),
  };
  return { id, folder, group, title, data: 'Simulated', truth, files };
}
