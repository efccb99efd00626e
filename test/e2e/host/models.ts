// Small models for the tests of running.

export const MEAN_MODEL = `model {
  for (i in 1:length(y)) {
    y[i] ~ dnorm(mu, 1)
  }
  mu ~ dnorm(0, 1.0E-6)
}
`;

/** The posterior of mu is normal, with mean 10 and sd 0.5. */
export const MEAN_DATA = 'y\n9\n10\n10\n11\n';

/** Settings that sample for far longer than any test lasts, yet store little. */
export const ENDLESS = { chains: 2, warmup: 200, iter: 1e9, thin: 1000 };
