// Autocovariances of centred chains, averaged over the chains: by sums for the first lags, by FFT for all of them.

/** The sum of `x[i] * x[i + lag]`. */
function laggedProduct(x: Float64Array, lag: number): number {
  const end = x.length - lag;
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < end; i += 2) {
    even += x[i] * x[i + lag];
    odd += x[i + 1] * x[i + 1 + lag];
  }
  return even + odd + (i < end ? x[i] * x[i + lag] : 0);
}

/** Past this lag, one FFT is cheaper than going on with sums. */
const LAST_DIRECT_LAG = 120;

export function autocovariances(chains: readonly Float64Array[]): (lag: number) => number {
  const count = chains.length * chains[0].length;
  let all: Float64Array | undefined;
  return (lag): number => {
    if (lag > LAST_DIRECT_LAG) return (all ??= allLaggedProducts(chains))[lag] / count;
    let sum = 0;
    for (const chain of chains) sum += laggedProduct(chain, lag);
    return sum / count;
  };
}

function allLaggedProducts(chains: readonly Float64Array[]): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * chains[0].length));
  const power = new Float64Array(size);
  // Two real chains travel as one complex one: the real part of its autocovariance is the sum of theirs.
  for (let c = 0; c < chains.length; c += 2) {
    const real = new Float64Array(size);
    const imaginary = new Float64Array(size);
    real.set(chains[c]);
    if (c + 1 < chains.length) imaginary.set(chains[c + 1]);
    fourier(real, imaginary);
    for (let i = 0; i < size; i++) power[i] += (real[i] ** 2 + imaginary[i] ** 2) / size;
  }
  fourier(power, new Float64Array(size));
  return power;
}

/** In place, for a length that is a power of two. */
function fourier(real: Float64Array, imaginary: Float64Array): void {
  const size = real.length;
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i < j) {
      swap(real, i, j);
      swap(imaginary, i, j);
    }
  }
  for (let half = 1; half < size; half *= 2) {
    for (let k = 0; k < half; k++) {
      const cos = Math.cos((Math.PI * k) / half);
      const sin = -Math.sin((Math.PI * k) / half);
      for (let i = k; i < size; i += 2 * half) {
        const re = real[i + half] * cos - imaginary[i + half] * sin;
        const im = real[i + half] * sin + imaginary[i + half] * cos;
        real[i + half] = real[i] - re;
        imaginary[i + half] = imaginary[i] - im;
        real[i] += re;
        imaginary[i] += im;
      }
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
