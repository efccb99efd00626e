// Ranges that mean something other than they seem to.
import type { Relation } from '../../generated/ast';
import { placeOf, textOf } from '../../syntax/parsed-model';
import type { CheckContext, Finding } from '../check-context';
import { constantValue } from '../constant-value';
import { loopsOf, relationsOf, unwrapped } from '../syntax-tree';
import { asOperand, replacing } from '../wording';

/** `1:n+1` is `(1:n)+1`. Its twin `1:n-1` starts at 0, and gets an error where the index is used. */
export function shiftedRange({ model }: CheckContext): Finding[] {
  return loopsOf(model.program).flatMap(({ range }) => {
    if (range.$type !== 'Binary' || (range.operator !== '+' && range.operator !== '-')) return [];
    const { left, operator, right } = range;
    if (left.$type !== 'Binary' || left.operator !== ':') return [];
    const [from, to, shift] = [left.left, left.right, right].map(textOf);
    const [start, step] = [left.left, right].map((part) => constantValue(part, () => NaN));
    const first = operator === '+' ? start + step : start - step;
    if (first < 1) return [];
    const meant = `${from}:(${to} ${operator} ${shift})`;
    const place = placeOf(model, range);
    const message = `${textOf(range)} starts at ${Number.isNaN(first) ? `${from} ${operator} ${shift}` : first}, because : binds tighter than ${operator}. To start at ${from}, write ${meant}.`;
    return {
      ...place,
      severity: 'warning',
      code: 'shifted-range',
      message,
      fixes: [replacing(`Write ${meant}`, place, meant)],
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
