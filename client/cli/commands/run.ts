// bugslab run
import { LIMITS } from '../../../language/limits';
import type { Arguments, Command } from '../command';
import { FLAGS, numberFlag, projectOfArguments, textFlag } from '../flags';
import { sample, type SampleOptions } from '../sample';

export const OUTPUT_FLAGS = {
  json: FLAGS.json,
  out: FLAGS.out,
  checkpoint: { value: 'SECONDS', help: 'How often a long run saves a checkpoint. Default: 30.' },
};

export function sampleOptionsOf(args: Arguments): SampleOptions {
  const checkpointSeconds = numberFlag(args, 'checkpoint', 1, LIMITS.iterations);
  return { json: args.flags.has('json'), out: textFlag(args, 'out'), checkpointSeconds };
}

export const run: Command = {
  usage: 'run NAME.run.json | MODEL.bug',
  summary: 'Fit a model, and print its summaries, estimates and forecasts.',
  positionals: [1, 1],
  flags: {
    data: FLAGS.data,
    inits: FLAGS.inits,
    monitor: { value: 'a,b', repeats: true, help: 'The nodes to summarise. Default: the parameters.' },
    clones: { value: '1,5,10', help: 'Data cloning at these numbers of clones; or auto; or none.' },
    predict: { value: 'a,b', repeats: true, help: 'The latent, missing or future nodes to predict.' },
    horizon: { value: 'N', help: 'Run the time loop so many steps further.' },
    chains: { value: 'N', help: 'Default: 4.' },
    warmup: { value: 'N', help: 'Warm-up iterations in each chain. Default: 1000.' },
    iter: { value: 'N', help: 'Iterations in each chain after warm-up. Default: 2500.' },
    thin: { value: 'N', help: 'Keep one iteration in this many.' },
    seed: FLAGS.seed,
    ...OUTPUT_FLAGS,
  },
  async run(args, host) {
    const options = sampleOptionsOf(args);
    return sample(await projectOfArguments(args.positionals[0], args, host), options, host);
  },
};
