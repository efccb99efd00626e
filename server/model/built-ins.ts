// The help for what a model may call: the catalogue's entries, and the few forms that are syntax.
import {
  findDistribution,
  findFunction,
  type DistributionEntry,
  type FunctionEntry,
} from '../../language/catalogue/catalogue';
import type { Word } from '../../language/format/words';

export function entryOf({ kind, text }: Word): DistributionEntry | FunctionEntry | undefined {
  if (kind === 'distribution') return findDistribution(text);
  return kind === 'function' || text === '%*%' ? findFunction(text) : undefined;
}

export interface SyntaxForm {
  readonly parameters: readonly string[];
  readonly help: string;
}

const LIMITS = ['lower', 'upper'];

export const BOUNDS: ReadonlyMap<string, SyntaxForm> = new Map([
  [
    'T',
    {
      parameters: LIMITS,
      help: 'Truncation: the distribution is cut to this range and scaled up to integrate to 1. Either bound may be left out.',
    },
  ],
  [
    'I',
    {
      parameters: LIMITS,
      help: "WinBUGS's bounds. With constant parameters they truncate the distribution. Write `T(,)` for truncation and `C(,)` for censoring, to say which is meant.",
    },
  ],
  [
    'C',
    {
      parameters: LIMITS,
      help: 'Censoring, as in OpenBUGS: the value is unknown, but was seen to lie in this range. Either bound may be left out.',
    },
  ],
]);

const DERIVATIVE: SyntaxForm = {
  parameters: ['state', 'time'],
  help: 'The derivative of a state with respect to time, for `ode.solution`.',
};

export function syntaxFormOf({ kind, text }: Word): SyntaxForm | undefined {
  if (kind === 'bound') return BOUNDS.get(text);
  return kind === 'function' && text === 'D' ? DERIVATIVE : undefined;
}
