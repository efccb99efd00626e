// The flags that several commands share, and what their values mean.
import { extensionOf } from '../../language/data/wording';
import { formatCount, LIMITS } from '../../language/limits';
import { DATA_EXTENSIONS } from '../../language/run/find-data';
import type { Project, SettingsOverrides } from '../../language/run/project';
import { openProject } from '../project/open-project';
import { UsageError, type Arguments, type Flag, type Host } from './command';
import { printable } from './terminal';

export const FLAGS = {
  data: { value: 'FILE', repeats: true, help: "Data, in place of the run file's. Later files win." },
  inits: { value: 'FILE', repeats: true, help: 'Initial values. Give it once for all chains, or once for each.' },
  seed: { value: 'N', help: 'The same seed repeats a run exactly.' },
  json: { help: 'Print one JSON value.' },
  out: { value: 'DIR', help: 'Write result.json, draws.csv, report.html and run.bugsrun there.' },
} as const satisfies Record<string, Flag>;

export function textFlag({ flags }: Arguments, name: string): string | undefined {
  return flags.get(name)?.at(-1);
}

export function wholeNumber(text: string, flag: string, least: number, most: number): number {
  const value = /^[-+]?\d[\d.e+]*$/i.test(text.trim()) ? Number(text) : NaN;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most < Number.MAX_SAFE_INTEGER ? ` from ${formatCount(least)} to ${formatCount(most)}` : '';
  throw new UsageError(`--${flag} needs a whole number${range}, not "${text}".`);
}

export function numberFlag(args: Arguments, name: string, least: number, most: number): number | undefined {
  const text = textFlag(args, name);
  return text === undefined ? undefined : wholeNumber(text, name, least, most);
}

/** Split at the commas outside brackets, so that x[1:3,2] is one item. */
export function listFlag({ flags }: Arguments, name: string): string[] | undefined {
  const items = flags
    .get(name)
    ?.flatMap((text) => text.match(/(?:\[[^\]]*\]|[^,])+/g) ?? [])
    .map((item) => item.trim());
  if (items && (items.length === 0 || items.includes(''))) throw new UsageError(`--${name} needs a list such as a,b.`);
  return items;
}

const RANGES = {
  chains: [1, LIMITS.chains],
  warmup: [0, LIMITS.iterations],
  iter: [1, LIMITS.iterations],
  thin: [1, LIMITS.iterations],
  seed: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
} as const;

function defined<T extends object>(object: T): Partial<T> {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function cloningOverride(args: Arguments): SettingsOverrides {
  const clones = listFlag(args, 'clones');
  if (!clones) return {};
  if (clones.join() === 'none') return { cloning: undefined };
  return {
    cloning: {
      clones: clones.join() === 'auto' ? 'auto' : clones.map((text) => wholeNumber(text, 'clones', 1, LIMITS.clones)),
    },
  };
}

export function overridesOf(args: Arguments): SettingsOverrides {
  const numbers = Object.entries(RANGES).map(([name, [least, most]]) => [name, numberFlag(args, name, least, most)]);
  const predict = defined({
    nodes: listFlag(args, 'predict'),
    horizon: numberFlag(args, 'horizon', 0, LIMITS.horizon),
  });
  return {
    ...defined({ ...Object.fromEntries(numbers), monitor: listFlag(args, 'monitor') }),
    ...cloningOverride(args),
    ...(Object.keys(predict).length > 0 && { predict }),
  };
}

/** The model or run file `file`, with the flags applied. */
export function projectOfArguments(file: string, args: Arguments, { err }: Host): Promise<Project> {
  const extension = extensionOf(file);
  if (DATA_EXTENSIONS.includes(extension) && !['json', 'txt', 'r'].includes(extension)) {
    throw new UsageError(`${file} looks like data. Give the model or the run file, and the data after --data.`);
  }
  const request = { file, data: args.flags.get('data'), inits: args.flags.get('inits'), overrides: overridesOf(args) };
  const onFound = (found: string): void =>
    err.write(`${err.paint(printable(`Using ${found} for ${file}.`), 'muted')}\n`);
  return openProject(request, { onFound });
}
