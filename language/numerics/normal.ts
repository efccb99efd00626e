// The standard normal distribution: Cody's approximations for its tails, Wichura's for its quantiles.
import { LOG_SQRT_2PI } from './gamma-function';
import { log1mExp } from './log-arithmetic';

/** Numerator and denominator, highest power first. */
type Rational = readonly [readonly number[], readonly number[]];

function evaluate(rational: Rational, x: number): number {
  const top = rational[0];
  const bottom = rational[1];
  let numerator = 0;
  let denominator = 0;
  for (let i = 0; i < top.length; i++) {
    numerator = numerator * x + top[i];
    denominator = denominator * x + bottom[i];
  }
  return numerator / denominator;
}

const CDF_CENTRE: Rational = [
  [0.06568233791820745, 2.2352520354606837, 161.02823106855587, 1067.6894854603709, 18154.98125334356],
  [1, 47.202581904688245, 976.0985517377767, 10260.932208618979, 45507.78933502673],
];
const CDF_MIDDLE: Rational = [
  [
    1.0765576773720192e-8, 0.39894151208813466, 8.883149794388377, 93.50665613217785, 597.2702763948002,
    2494.5375852903726, 6848.190450536283, 11602.65143764735, 9842.714838383978,
  ],
  [
    1, 22.266688044328117, 235.387901782625, 1519.3775994075547, 6485.558298266761, 18615.571640885097,
    34900.95272114598, 38912.00328609327, 19685.429676859992,
  ],
];
const CDF_FAR: Rational = [
  [
    0.023073441764940174, 0.215898534057957, 0.12740116116024736, 0.022235277870649807, 0.0014216191932278934,
    0.000029112874951168793,
  ],
  [1, 1.284260096144911, 0.4682382124808651, 0.06598813786892856, 0.0037823963320275824, 0.00007297515550839662],
];
const CENTRE = 0.66291;
const INVERSE_SQRT_2PI = 0.3989422804014327;

/** P(Z > z) e^(z²/2), for z beyond the centre. */
function scaledTail(z: number): number {
  if (z * z <= 32) return evaluate(CDF_MIDDLE, z);
  const w = 1 / (z * z);
  return (INVERSE_SQRT_2PI - w * evaluate(CDF_FAR, w)) / z;
}

export function logNormalDensity(z: number): number {
  return -0.5 * z * z - LOG_SQRT_2PI;
}

export function normalCdf(z: number): number {
  const size = Math.abs(z);
  if (size <= CENTRE) return 0.5 + z * evaluate(CDF_CENTRE, z * z);
  const tail = Math.exp(-0.5 * z * z) * scaledTail(size);
  return z < 0 ? tail : 1 - tail;
}

export function logNormalCdf(z: number): number {
  if (z < -CENTRE) return -0.5 * z * z + Math.log(scaledTail(-z));
  return Math.log1p(-normalCdf(-z));
}

const QUANTILE_CENTRE: Rational = [
  [
    2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987, 13731.69376550946, 1971.5909503065513,
    133.14166789178438, 3.3871328727963665,
  ],
  [
    5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597, 5394.196021424751, 687.1870074920579,
    42.31333070160091, 1,
  ],
];
const QUANTILE_MIDDLE: Rational = [
  [
    0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684, 3.6478483247632045,
    5.769497221460691, 4.630337846156546, 1.4234371107496835,
  ],
  [
    1.0507500716444169e-9, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008, 0.6897673349851,
    1.6763848301838038, 2.053191626637759, 1,
  ],
];
const QUANTILE_FAR: Rational = [
  [
    2.0103343992922881e-7, 0.000027115555687434876, 0.0012426609473880784, 0.026532189526576124, 0.29656057182850487,
    1.7848265399172913, 5.463784911164114, 6.657904643501103,
  ],
  [
    2.0442631033899397e-15, 1.421511758316446e-7, 0.000018463183175100548, 0.0007868691311456133, 0.014875361290850615,
    0.1369298809227358, 0.599832206555888, 1,
  ],
];

/** The positive z with log P(Z > z) = logTail, for a tail under 0.075. */
function tailQuantile(logTail: number): number {
  const r = Math.sqrt(-logTail);
  if (r <= 5) return evaluate(QUANTILE_MIDDLE, r - 1.6);
  if (r <= 27) return evaluate(QUANTILE_FAR, r - 5);
  // Past the smallest double the tail's own equation is a fast contraction.
  let z = Math.SQRT2 * r;
  for (let i = 0; i < 5 && z < Infinity; i++) z = Math.SQRT2 * Math.sqrt(Math.log(scaledTail(z)) - logTail);
  return z;
}

export function normalQuantile(p: number): number {
  const q = p - 0.5;
  if (Math.abs(q) <= 0.425) return q * evaluate(QUANTILE_CENTRE, 0.180625 - q * q);
  return q < 0 ? -tailQuantile(Math.log(p)) : tailQuantile(Math.log(1 - p));
}

export function normalQuantileOfLog(logP: number): number {
  if (logP < -3) return -tailQuantile(logP);
  return logP > -0.05 ? tailQuantile(log1mExp(logP)) : normalQuantile(Math.exp(logP));
}
