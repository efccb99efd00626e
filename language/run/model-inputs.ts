// The names that a model may take from its data, found from its text alone: a file is read before the model is parsed.

const NAME = /[A-Za-z_][\w.]*/g;

/** Every name in the model but its functions, loop counters and the plain names that it computes. */
export function inputNames(model: string): Set<string> {
  const code = model.replace(/\/\*[^]*?(\*\/|$)|#.*/g, ' ');
  const names = new Set<string>();
  const own = new Set<string>();
  const after = /\s*(\(|<-|in\b)?/y;
  for (const { 0: name, index } of code.matchAll(NAME)) {
    after.lastIndex = index + name.length;
    const follower = after.exec(code)?.[1];
    if (follower === undefined) names.add(name);
    else if (follower !== '(') own.add(name);
  }
  for (const name of own) names.delete(name);
  return names;
}
