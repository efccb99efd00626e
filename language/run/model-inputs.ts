// The names that a model may take from its data, found from its text alone: a file is read before the model is parsed.
import type { ModelNames } from '../data/dataset';

/** Not the e of 1e-3. */
const NAME = /(?<![\w.])[A-Za-z_][\w.]*/g;

function withoutComments(model: string): string {
  return model.replace(/\/\*[^]*?(\*\/|$)|#.*/g, ' ');
}

/** Every name in the model but its keywords, functions, loop counters and the plain names that it computes. */
export function inputNames(model: string): Set<string> {
  const code = withoutComments(model);
  const names = new Set<string>();
  const own = new Set<string>();
  const after = /\s*(\(|\{|<-|in\b)?/y;
  for (const { 0: name, index } of code.matchAll(NAME)) {
    after.lastIndex = index + name.length;
    const follower = after.exec(code)?.[1];
    if (follower === undefined || (follower === '{' && name !== 'model' && name !== 'data')) names.add(name);
    else if (follower === '<-' || follower === 'in') own.add(name);
  }
  for (const name of own) names.delete(name);
  return names;
}

/** The name at the end of the text, before any indices. */
function lastTarget(code: string): string {
  let end = code.trimEnd().length;
  for (let depth = 0; end > 0 && (depth > 0 || code[end - 1] === ']'); end--)
    depth += code[end - 1] === ']' ? 1 : code[end - 1] === '[' ? -1 : 0;
  return code.slice(0, end).match(NAME)?.at(-1) ?? '';
}

export function modelNames(model: string): ModelNames {
  const code = withoutComments(model);
  const targets = code.split('~').slice(0, -1).map(lastTarget);
  const reads = new Map(targets.map((name) => [name, 0]));
  const count = (name: string, change: number): void => {
    const soFar = reads.get(name);
    if (soFar !== undefined) reads.set(name, soFar + change);
  };
  for (const name of code.match(NAME) ?? []) count(name, 1);
  for (const name of targets) count(name, -1);
  const stochastic = new Map([...reads].map(([name, times]) => [name, { isParent: times > 0 }]));
  return { wanted: inputNames(model), stochastic };
}
