// Seeded draws for the examples' data. They share no code with the sampler that is tested on those data.
import seedrandom from 'seedrandom';

export function createRandom(seed) {
  const uniform = seedrandom(seed);
  const exponential = () => -Math.log(1 - uniform());
  const normal = (mean, sd) => mean + sd * Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  const repeat = (count, draw) => Array.from({ length: count }, draw).reduce((sum, value) => sum + value, 0);
  const binomial = (size, p) => repeat(size, () => Number(uniform() < p));
  const poisson = (mean) => {
    let count = 0;
    for (let time = exponential(); time < mean; time += exponential()) count++;
    return count;
  };
  /** A Poisson whose mean is gamma distributed. `size` is a whole number. */
  const negativeBinomial = (mean, size) => poisson((mean * repeat(size, exponential)) / size);
  return { normal, binomial, poisson, negativeBinomial };
}

/** `first`, then `step(previous, t)` for t = 1, 2..., `length` values in all. */
export function iterate(length, first, step) {
  const values = [first];
  while (values.length < length) values.push(step(values.at(-1), values.length));
  return values;
}

export const countFrom = (first, length) => iterate(length, first, (previous) => previous + 1);
export const round = (value, digits) => Number(value.toFixed(digits));
export const inverseLogit = (x) => 1 / (1 + Math.exp(-x));
