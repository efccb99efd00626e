// The meanings of a distribution's parameters, shown before its arguments.
import { AstUtils } from 'langium';
import { InlayHintKind, type InlayHint } from 'vscode-languageserver';
import { findDistribution, type DistributionEntry, type Parameter } from '../../language/catalogue/catalogue';
import type { DistributionName } from '../../language/catalogue/names';
import type { Range } from '../../language/diagnostic';
import { isDistribution } from '../../language/generated/ast';
import { placeOf, textOf } from '../../language/syntax/parsed-model';
import type { ModelDocument } from '../model/model-document';
import { contains } from '../model/ranges';

export type ParameterHints = 'surprising' | 'all' | 'off';

/** R has these with their arguments in another order, or with another meaning. */
const UNLIKE_R = new Set<DistributionName>(['dbin', 'dnegbin', 'dweib', 'dhyper', 'dt', 'dwish']);

export function inlayHints({ parsed }: ModelDocument, range: Range, setting: ParameterHints): InlayHint[] {
  if (setting === 'off') return [];
  const hints: InlayHint[] = [];
  for (const { name, args } of AstUtils.streamAllContents(parsed.program).filter(isDistribution)) {
    const entry = findDistribution(name);
    if (!entry || entry.variadic) continue;
    for (const [i, argument] of args.slice(0, entry.parameters.length).entries()) {
      const parameter = entry.parameters[i];
      const position = placeOf(parsed, argument).range.start;
      const isWanted = setting === 'all' || isSurprising(entry, parameter);
      if (!isWanted || !contains(range, position) || textOf(argument) === parameter.meaning) continue;
      hints.push({ position, label: `${parameter.meaning}:`, kind: InlayHintKind.Parameter, paddingRight: true });
    }
  }
  return hints;
}

function isSurprising(entry: DistributionEntry, parameter: Parameter): boolean {
  return UNLIKE_R.has(entry.name) || parameter.name === 'tau' || parameter.name === 'Omega';
}
