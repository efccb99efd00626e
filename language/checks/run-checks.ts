// Runs every check of a model's values, and of text that is valid but unlikely to be meant.
import type { Diagnostic, Position } from '../diagnostic';
import type { Program } from '../generated/ast';
import type { Check, CheckContext, CheckInput, Finding } from './check-context';
import { argumentOrder } from './rules/argument-order';
import { improperPosterior, unusedParameter } from './rules/idle-priors';
import { inconsistentInits, initOutsideSupport } from './rules/init-values';
import { initForFixedNode, initShape, unknownInit } from './rules/inits';
import { emptyBounds, invalidNumber, invalidParameter } from './rules/invalid-parameter';
import { descendingLoop, shiftedRange, singleStepLoop } from './rules/loop-ranges';
import { narrowPrior, notAPrecision, wrongConversion } from './rules/not-a-precision';
import { outsideSupport, proportionsSum } from './rules/outside-support';
import { missingLink, priorOutOfRange } from './rules/prior-range';
import { missingValueCode, notANumber } from './rules/suspect-values';
import { dataBeyondLoop, misnamedData, nothingObserved, unusedData } from './rules/unused-data';
import { expressionsOf, relationsOf } from './syntax-tree';
import { ValueRanges } from './values/value-ranges';

export type { CheckInput };

/** Where two findings have one cause, the earlier check explains it better. */
const CHECKS: readonly Check[] = [
  argumentOrder,
  outsideSupport,
  invalidParameter,
  invalidNumber,
  emptyBounds,
  improperPosterior,
  initShape,
  initForFixedNode,
  initOutsideSupport,
  unknownInit,
  priorOutOfRange,
  notAPrecision,
  wrongConversion,
  narrowPrior,
  missingLink,
  proportionsSum,
  missingValueCode,
  notANumber,
  shiftedRange,
  descendingLoop,
  singleStepLoop,
  misnamedData,
  nothingObserved,
  dataBeyondLoop,
  unusedData,
  unusedParameter,
];

function countMentions(program: Program): Map<string, number> {
  const mentions = new Map<string, number>();
  for (const expression of expressionsOf(program)) {
    if (expression.$type === 'VariableRef') mentions.set(expression.name, (mentions.get(expression.name) ?? 0) + 1);
  }
  return mentions;
}

function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

function encloses(outer: Finding, inner: Finding): boolean {
  const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) <= 0;
  const { start, end } = outer.range;
  return outer.file === inner.file && isBefore(start, inner.range.start) && isBefore(inner.range.end, end);
}

/** One mistake gets one message. An error within an earlier one is taken to follow from it. */
function withoutEchoes(findings: readonly Finding[]): Diagnostic[] {
  const blamed = new Set<string | undefined>();
  const errors: Finding[] = [];
  return findings.flatMap((finding) => {
    const { culprit, related, fixes, ...diagnostic } = finding;
    const isEcho = culprit !== undefined && blamed.has(culprit);
    blamed.add(culprit);
    if (isEcho || (isError(finding) && errors.some((error) => encloses(error, finding)))) return [];
    if (isError(finding)) errors.push(finding);
    return { ...diagnostic, ...(related?.length && { related }), ...(fixes?.length && { fixes }) };
  });
}

export function runChecks(input: CheckInput): Diagnostic[] {
  const { program } = input.model;
  const context: CheckContext = {
    ...input,
    ranges: new ValueRanges(input.graph),
    relations: relationsOf(program.model),
    mentions: countMentions(program),
  };
  const findings = CHECKS.flatMap((check) => check(context));
  return withoutEchoes(findings.some(isError) ? findings : [...findings, ...inconsistentInits(context)]);
}
