// What a command of the command line is, and how its arguments are read.
import { didYouMean } from '../../language/data/wording';
import type { Engine } from '../../sampler/engine/engine';
import type { Terminal } from './terminal';

export const EXIT = { done: 0, error: 1, usage: 2, interrupted: 130 } as const;

export class UsageError extends Error {}

export interface Flag {
  /** What its value is called in the help. A switch has none. */
  readonly value?: string;
  readonly repeats?: boolean;
  readonly help: string;
}

export interface Arguments {
  readonly positionals: readonly string[];
  /** A switch has the one value ''. */
  readonly flags: ReadonlyMap<string, readonly string[]>;
}

export interface Host extends Terminal {
  /** Where the bundles are. The examples lie beside it. */
  readonly distFolder: string;
  /** Made at the first call. */
  readonly engine: () => Engine;
  /** Calls `handle` at Ctrl+C, until the function that it gives is called. */
  readonly onInterrupt: (handle: () => void) => () => void;
}

export interface Command {
  readonly usage: string;
  readonly summary: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** The least and the most. */
  readonly positionals: readonly [number, number];
  /** Gives the exit code. */
  run(args: Arguments, host: Host): Promise<number>;
}

/** node:util's parseArgs would refuse `--seed -1`, and takes a millisecond to load. */
export function parseArguments(argv: readonly string[], command: Command): Arguments {
  const positionals: string[] = [];
  const flags = new Map<string, string[]>();
  const rest = [...argv];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') positionals.push(...rest.splice(0));
    else if (!word.startsWith('-')) positionals.push(word);
    else {
      const [, name, attached] = /^-*([^=]*)(?:=([^]*))?$/.exec(word) ?? [];
      const known = Object.keys(command.flags).map((each) => `--${each}`);
      if (!known.includes(word.split('=')[0]))
        throw new UsageError(`There is no flag ${word}.${didYouMean(word.split('=')[0], known)}`);
      const { value: valueName, repeats } = command.flags[name];
      const value = valueName ? (attached ?? (rest[0]?.startsWith('--') ? '' : rest.shift()) ?? '') : '';
      if (valueName && value === '') throw new UsageError(`--${name} needs a value: --${name} ${valueName}.`);
      if (!valueName && attached !== undefined) throw new UsageError(`--${name} takes no value.`);
      flags.set(name, [...(repeats ? (flags.get(name) ?? []) : []), value]);
    }
  }
  const [least, most] = command.positionals;
  if (positionals.length < least)
    throw new UsageError(least > 1 ? `At least ${least} runs are needed.` : 'No file was given.');
  if (positionals.length > most) throw new UsageError(`Did not expect ${positionals[most]}.`);
  return { positionals, flags };
}
