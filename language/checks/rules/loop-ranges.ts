// Ranges that mean something other than they seem to.
import type { Relation } from '../../generated/ast';
import { placeOf, textOf } from '../../syntax/parsed-model';
import { rangeTrap } from '../../syntax/range-trap';
import type { CheckContext, Finding } from '../check-context';
import { constantValue } from '../constant-value';
import { expressionsOf, loopsOf, relationsOf, unwrapped } from '../syntax-tree';
import { asOperand, replacing } from '../wording';

/** `k + 1:3` and, as an index, `1:3 + k` are how a block of an array is addressed, so they pass. */
export function shiftedRange({ model }: CheckContext): Finding[] {
  const indices = expressionsOf(model.program).filter(({ $container }) => $container?.$type === 'Index');
  return [...loopsOf(model.program).map(({ range }) => range), ...indices].flatMap((range) => {
    const trap = rangeTrap(range);
    if (!trap?.hasTermsAfter || range.$type !== 'Binary') return [];
    const isOffset = range.right.$type !== 'NumberLiteral' || trap.actual.right.$type === 'NumberLiteral';
    if (isOffset && range.$container?.$type === 'Index') return [];
    const place = placeOf(model, range);
    const message = `${textOf(range)} means ${trap.reading}, which shifts both ends, because : binds tighter than ${range.operator}. Write ${trap.meant}.`;
    return {
      ...place,
      severity: 'warning',
      code: 'shifted-range',
      message,
      fixes: [replacing(`Write ${trap.meant}`, place, trap.meant)],
    };
  });
}

export function descendingLoop({ model }: CheckContext): Finding[] {
  return loopsOf(model.program).flatMap((loop) => {
    const range = unwrapped(loop.range);
    if (range.$type !== 'Binary' || range.operator !== ':') return [];
    const [from, to] = [range.left, range.right].map((part) => constantValue(part, () => NaN));
    // 2:1 is how generated models switch a loop off.
    if (!(from > to + 1 || (to === 1 && Number.isNaN(from)))) return [];
    const meant = `${textOf(range.right)}:${textOf(range.left)}`;
    const place = placeOf(model, range);
    const message = `${textOf(range)} does not count down as in R: it is empty, and the loop is skipped. The order of relations does not matter, so write ${meant}.`;
    return {
      ...place,
      severity: 'warning',
      code: 'descending-loop',
      message,
      fixes: [replacing(`Write ${meant}`, place, meant)],
    };
  });
}

/** `for (i in n)`. Where other relations define the other elements, the one step is meant. */
export function singleStepLoop({ model, data, relations }: CheckContext): Finding[] {
  const scalar = (name: string): number => {
    const values = data?.get(name)?.values;
    return values?.length === 1 ? values[0] : NaN;
  };
  const isOnlyRelation = ({ target }: Relation): boolean =>
    relations.filter((other) => other.target.name === target.name).length === 1;
  return loopsOf(model.program).flatMap((loop) => {
    const range = unwrapped(loop.range);
    const isCount = (range.$type === 'Call' && range.name === 'length') || constantValue(range, scalar) > 1;
    if (!isCount || !relationsOf(loop.body).some(isOnlyRelation)) return [];
    const place = placeOf(model, loop.range);
    const meant = `1:${asOperand(loop.range)}`;
    const message = `This loop has one step, at ${loop.counter} = ${textOf(range)}. To go through every element, write ${meant}.`;
    return {
      ...place,
      severity: 'warning',
      code: 'single-step-loop',
      message,
      fixes: [replacing(`Write ${meant}`, place, meant)],
    };
  });
}
