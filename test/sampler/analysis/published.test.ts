import { expect, test } from 'vitest';
import { near, resultOf } from './support';

test('the redstart estimates of Lele, Dennis and Lutscher (2007)', async () => {
  // One route of the North American Breeding Bird Survey, 1966 to 1995.
  const counts = [18, 10, 9, 14, 17, 14, 5, 10, 9, 5, 11, 11, 4, 5, 4, 8, 2, 3, 9, 2, 4, 7, 4, 1, 2, 4, 11, 11, 9, 6];
  const model = `model {
    x[1] ~ dnorm(a / (1 - c), (1 - c^2) / sigma^2)
    for (t in 2:30) { x[t] ~ dnorm(a + c * x[t - 1], 1 / sigma^2) }
    for (t in 1:30) { y[t] ~ dnorm(x[t], 1 / tau^2) }
    a ~ dnorm(0, 0.25)
    c ~ dunif(-1, 1)
    sigma ~ dlnorm(-1, 1)
    tau ~ dlnorm(-1, 1)
  }`;
  const { cloning } = await resultOf(model, { y: counts.map(Math.log) }, { cloning: { clones: [1, 250, 1000] } });
  expect(cloning.status).toBe('estimable');
  near(cloning.logLik, -28.496, 0.001);
  const published = { a: [0.3929, 0.5696], c: [0.7934, 0.3099], sigma: [0.3119, 0.2784], tau: [0.4811, 0.1667] };
  for (const [name, [estimate, se]] of Object.entries(published)) {
    near(cloning.mle[name].atMaximum, estimate, 0.001);
    near(cloning.mle[name].estimate, estimate, 0.03 * se);
    near(cloning.mle[name].se, se, 0.12 * se);
  }
});

test('the Paramecium estimates of Ponciano et al. (2009)', async () => {
  // Gause (1934). The culture began with 2 animals, and was not counted on day 1.
  const count = [null, 17, 29, 39, 63, 185, 258, 267, 392, 510, 570, 650, 560, 575, 650, 550, 480, 520, 500];
  const model = `model {
    x[1] ~ dnorm(log(2 * lambda / (1 + 2 * beta)), 1 / sigma^2)
    for (t in 2:19) { x[t] ~ dnorm(x[t - 1] + log(lambda / (1 + beta * exp(x[t - 1]))), 1 / sigma^2) }
    for (t in 1:19) { count[t] ~ dpois(exp(x[t])) }
    lambda ~ dlnorm(0.5, 1)
    beta ~ dlnorm(-5, 0.2)
    sigma ~ dlnorm(-1, 0.5)
  }`;
  const { cloning } = await resultOf(model, { count }, { iter: 1500, cloning: { clones: [1, 10, 40] } });
  expect(cloning.status).toBe('estimable');
  near(cloning.mle.lambda.estimate, 2.173, 0.005);
  near(cloning.mle.beta.estimate, 0.00213, 0.00002);
  near(cloning.mle.sigma.estimate, 0.119, 0.002);
  expect(cloning.logLikSe).toBeLessThan(0.05);
});
