// The keys of a run file that say how to analyse a model, with their help texts and defaults.
import type { InlineValue, InlineValues } from '../data/inline-values';
import { UserError } from '../diagnostic';
import { LIMITS } from '../limits';
import * as s from './schema';

export interface CloningSettings {
  readonly clones: readonly number[] | 'auto';
  readonly maxClones?: number;
  readonly parameters?: readonly string[];
  readonly profile?: readonly string[] | boolean;
  readonly multiply?: readonly string[];
  readonly unchanged?: readonly string[];
  readonly dcdim?: readonly string[];
  readonly dctr?: readonly string[];
  readonly dciid?: readonly string[];
}

export interface SeriesSettings {
  readonly state: string;
  readonly observed?: string;
  readonly offset?: number;
  readonly index?: string;
  readonly link?: 'identity' | 'log' | 'exp';
}

export interface PredictSettings {
  readonly nodes?: readonly string[];
  readonly horizon?: number;
  readonly future?: InlineValues;
  readonly along?: string;
  readonly method?: 'bayesian' | 'frequentist' | 'both';
  readonly series?: readonly SeriesSettings[];
}

export interface RunSettings {
  readonly monitor?: readonly string[];
  readonly chains: number;
  readonly warmup: number;
  readonly iter: number;
  readonly thin: number;
  readonly seed: number;
  readonly cloning?: CloningSettings;
  readonly predict?: PredictSettings;
  readonly scenarios?: Readonly<Record<string, InlineValues>>;
  readonly goals?: readonly string[];
  readonly checks?: boolean;
}

/** Settings as a user writes them, before the defaults are applied. */
export type RunSettingsInput = Partial<Omit<RunSettings, 'cloning'>> & { readonly cloning?: Partial<CloningSettings> };

export const inlineValue: s.Schema<InlineValue> = s.oneOf<InlineValue>(
  'a number, null for a missing one, or a list of such',
  s.number,
  s.flag,
  s.choice(null),
  s.list(
    s.reference('numbers', () => inlineValue),
    'a list',
  ),
);

export const inlineValues: s.Schema<InlineValues> = s.record(
  s.reference('numbers', () => inlineValue),
  'names with their values, such as { "n": 18 }',
);

export const names: s.Schema<readonly string[]> = s.list(
  s.text('a name in quotes'),
  'a list of names, such as ["a", "b"]',
);

const cloneCount = s.wholeNumber(1, LIMITS.clones);
const anyWholeNumber = s.wholeNumber(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
const CLONES = 'a list of numbers such as [1, 5, 10], or "auto"';

const cloning = s.object<CloningSettings>({
  clones: s.withDefault(
    s.oneOf<CloningSettings['clones']>(CLONES, s.list(cloneCount, CLONES, 1), s.choice('auto')),
    'auto',
    'The numbers of clones to fit, such as [1, 5, 10]. "auto" raises the number until the diagnostics settle.',
  ),
  maxClones: s.optional(cloneCount, 'The number of clones at which "auto" stops.'),
  parameters: s.optional(
    names,
    'The nodes that clones share. Default: the unobserved nodes that have no stochastic ancestor.',
  ),
  profile: s.optional(
    s.oneOf<readonly string[] | boolean>('a list of names, or true', names, s.flag),
    'The nodes that get a profile likelihood and its interval. true stands for all that are monitored.',
  ),
  multiply: s.optional(names, 'For a model with its own clone loop: data that are multiplied by the number of clones.'),
  unchanged: s.optional(names, 'For a model with its own clone loop: data that stay as they are.'),
  dcdim: s.optional(names, 'For a model with its own clone loop: data that are repeated along a new last dimension.'),
  dctr: s.optional(names, 'For a model with its own clone loop: matrices whose columns are repeated.'),
  dciid: s.optional(
    names,
    'For a model with its own clone loop: ids that are shifted by their maximum for each clone.',
  ),
});

const series = s.object<SeriesSettings>({
  state: s.required(s.text(), 'The state to draw through time, such as "N" or "n[2,]".'),
  observed: s.optional(s.text(), 'The data that observe the state.'),
  offset: s.optional(anyWholeNumber, 'Observation i is of the state at i + offset.'),
  index: s.optional(s.text(), 'The data that give the time step of each observation.'),
  link: s.optional(s.choice('identity', 'log', 'exp'), 'What brings the observations to the scale of the state.'),
});

const predict = s.object<PredictSettings>({
  nodes: s.optional(names, 'The latent, missing or future nodes to summarise, such as "N[18:22]".'),
  horizon: s.optional(s.wholeNumber(0, LIMITS.horizon), "How many steps further the model's time loop runs."),
  future: s.optional(inlineValues, 'Values of covariates over the horizon. One number stands for every step.'),
  along: s.optional(s.text(), 'The counter or bound of the time loop, such as t or nyears, where it is not evident.'),
  method: s.optional(
    s.choice('bayesian', 'frequentist', 'both'),
    'Default: frequentist with cloning, Bayesian without.',
  ),
  series: s.optional(
    s.list(series, 'a list of series'),
    'Which data observe which state. Default: found from the model.',
  ),
});

export const settingsFields: s.Fields<RunSettings> = {
  monitor: s.optional(names, 'The nodes to summarise, such as "a" or "x[31:40,1]". Default: the parameters.'),
  chains: s.withDefault(s.wholeNumber(1, LIMITS.chains), 4, 'The number of chains.'),
  warmup: s.withDefault(s.wholeNumber(0, LIMITS.iterations), 1000, 'Warm-up iterations in each chain.'),
  iter: s.withDefault(s.wholeNumber(1, LIMITS.iterations), 2500, 'Iterations in each chain after warm-up.'),
  thin: s.withDefault(s.wholeNumber(1, LIMITS.iterations), 1, 'Keep one iteration in this many.'),
  seed: s.withDefault(anyWholeNumber, 1, 'The same seed repeats a run exactly.'),
  cloning: s.optional(cloning, 'Maximum likelihood and estimability by data cloning.'),
  predict: s.optional(predict, 'Latent states, missing values and forecasts.'),
  scenarios: s.optional(
    s.record(inlineValues, 'named scenarios, such as { "drought": { "rain": [-2, -2] } }'),
    'Named changes to the inputs over the horizon, each compared with doing nothing.',
  ),
  goals: s.optional(
    s.list(s.text(), 'a list of conditions, such as ["N[25] < 400"]'),
    'Conditions whose probability is wanted, such as "N[25] < 400", "200 < N < 400" or "ever N < 1".',
  ),
  checks: s.optional(
    s.flag,
    'Predictive checks, residual autocorrelation, WAIC and DIC. Default: where they are cheap.',
  ),
};

/** Throws a UserError if a setting is wrong. */
export function withDefaults(input: RunSettingsInput = {}): RunSettings {
  const faults: s.SchemaFault[] = [];
  const settings = s.object(settingsFields).read(input, [], faults);
  if (faults.length > 0) throw new UserError(faults.map(({ message }) => message).join(' '));
  return settings;
}

/** Keys under `cloning` and `predict` are replaced one by one. A key that is present but undefined is removed. */
export function withOverrides(settings: RunSettingsInput, overrides: RunSettingsInput = {}): RunSettings {
  const merged = { ...settings, ...overrides };
  if (overrides.cloning) merged.cloning = { ...settings.cloning, ...overrides.cloning };
  if (overrides.predict) merged.predict = { ...settings.predict, ...overrides.predict };
  return withDefaults(merged);
}
