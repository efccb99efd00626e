// The keys of a run file that say how to analyse a model, with their help texts and defaults.
import * as z from 'zod/mini';
import { LIMITS } from '../limits';
import { described, inlineValues, names, wholeNumber } from './schema-parts';

const cloning = z.strictObject({
  clones: described(
    z._default(z.union([z.array(wholeNumber(1, LIMITS.clones)).check(z.minLength(1)), z.literal('auto')]), 'auto'),
    'The numbers of clones to fit, such as [1, 5, 10]. "auto" raises the number until the diagnostics settle.',
  ),
  parameters: names('The nodes that clones share. Default: the unobserved nodes that have no stochastic ancestor.'),
  multiply: names('For a model with its own clone loop: data that are multiplied by the number of clones.'),
  unchanged: names('For a model with its own clone loop: data that stay as they are.'),
  dcdim: names('For a model with its own clone loop: data that are repeated along a new last dimension.'),
  dctr: names('For a model with its own clone loop: matrices whose columns are repeated.'),
  dciid: names('For a model with its own clone loop: ids that are shifted by their maximum for each clone.'),
});

const predict = z.strictObject({
  nodes: names('The latent, missing or future nodes to summarise, such as "N[18:22]".'),
  horizon: described(z.optional(wholeNumber(0, LIMITS.horizon)), "How many steps further the model's time loop runs."),
  future: described(z.optional(inlineValues), 'Values of covariates over the horizon.'),
});

export const settingsShape = {
  monitor: names('The nodes to summarise, such as "a" or "x[31:40,1]". Default: the parameters.'),
  chains: described(z._default(wholeNumber(1, LIMITS.chains), 4), 'The number of chains.'),
  warmup: described(z._default(wholeNumber(0, LIMITS.iterations), 1000), 'Warm-up iterations in each chain.'),
  iter: described(z._default(wholeNumber(1, LIMITS.iterations), 2500), 'Iterations in each chain after warm-up.'),
  thin: described(z._default(wholeNumber(1, LIMITS.iterations), 1), 'Keep one iteration in this many.'),
  seed: described(z._default(z.int(), 1), 'The same seed repeats a run exactly.'),
  cloning: described(z.optional(cloning), 'Maximum likelihood and estimability by data cloning.'),
  predict: described(z.optional(predict), 'Latent states, missing values and forecasts.'),
};

export const settingsSchema = z.strictObject(settingsShape);

export type RunSettings = z.output<typeof settingsSchema>;

/** Settings as a user writes them, before the defaults are applied. */
export type RunSettingsInput = z.input<typeof settingsSchema>;

export function withDefaults(settings: RunSettingsInput = {}): RunSettings {
  return settingsSchema.parse(settings);
}
