// The run file that is written for a model that has none.
import path from 'node:path';

/** `model` and `data` are absolute paths. */
export function runFileText(
  runFile: string,
  model: string,
  data: readonly string[],
  constants: ReadonlyMap<string, number>,
): string {
  const quoted = (file: string): string =>
    JSON.stringify(path.relative(path.dirname(runFile), file).split(path.sep).join('/'));
  const values = [...constants].map(([name, value]) => `${JSON.stringify(name)}: ${value}`);
  const entries = [...data.map(quoted), ...(values.length > 0 ? [`{ ${values.join(', ')} }`] : [])];
  return `{
  "model": ${quoted(model)},

  // Files, and values such as { "n": 20 }. Later entries win.
  "data": [${entries.join(', ')}],

  // Take the slashes off a line to use it. Ctrl+Space lists all the keys.
  // "monitor": ["a", "b"],
  // "cloning": { "clones": "auto" },
  // "predict": { "horizon": 5 },

  "seed": 1
}
`;
}
