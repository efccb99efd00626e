import { describe, expect, test } from 'vitest';
import { autoregression, average, near, normals, resultOf, squaresAbout } from './support';

const STATE_SPACE = `model {
  x[1] ~ dnorm(0, 1)
  for (t in 2:n) { x[t] ~ dnorm(0.8 * x[t - 1] + drift, 1 / 0.25) }
  for (t in 1:n) { y[t] ~ dnorm(x[t], 1 / 0.09) }
  drift ~ dnorm(0, 4)
}`;

/** The Kalman filter of the state (x, drift). It gives the mean and variance of x at each step. */
function kalman(y) {
  let [x, drift, xx, xd, dd] = [0, 0, 1, 0, 0.25];
  return y.map((value, t) => {
    if (t > 0) [x, xx, xd] = [0.8 * x + drift, 0.64 * xx + 1.6 * xd + dd + 0.25, 0.8 * xd + dd];
    if (value !== null) {
      const [error, total] = [value - x, xx + 0.09];
      [x, drift] = [x + (xx * error) / total, drift + (xd * error) / total];
      [xx, xd, dd] = [xx - (xx * xx) / total, xd - (xx * xd) / total, dd - (xd * xd) / total];
    }
    return [x, xx];
  });
}

test('forecast intervals are those of the Kalman filter', async () => {
  const y = autoregression(20, 0.8, 0.5, 'kalman').map((value, t) => (t === 7 || t === 8 ? null : value + 1));
  const predict = { nodes: ['x[20:24]', 'y[24]'], horizon: 4 };
  const { prediction, series } = await resultOf(STATE_SPACE, { y, n: 20 }, { iter: 10_000, predict });
  const filtered = kalman([...y, null, null, null, null]);
  const expected = [20, 21, 22, 23, 24].map((t) => [`x[${t}]`, ...filtered[t - 1]]);
  for (const [name, mean, variance] of [...expected, ['y[24]', filtered[23][0], filtered[23][1] + 0.09]]) {
    const sd = Math.sqrt(variance);
    near(prediction[name].q50, mean, 0.03 * sd);
    near(prediction[name]['q2.5'], mean - 1.96 * sd, 0.06 * sd);
    near(prediction[name]['q97.5'], mean + 1.96 * sd, 0.06 * sd);
  }
  expect(series[0].points.filter(({ kind }) => kind === 'missing').map(({ time }) => time)).toEqual([8, 9]);
});

test('a frequentist prediction ignores the prior, and a Bayesian one beside it does not', async () => {
  const y = normals(10, 'both').map((value) => value + 3);
  const model = 'model { for (t in 1:n) { y[t] ~ dnorm(mu, 1) }  mu ~ dnorm(0, 10) }';
  const settings = { cloning: { clones: [100, 500] }, predict: { nodes: ['y[11]'], horizon: 1, method: 'both' } };
  const { prediction, predictions, series } = await resultOf(model, { y, n: 10 }, settings);
  expect(prediction).toEqual(predictions.frequentist);
  near(predictions.frequentist['y[11]'].mean, average(y), 0.05);
  near(predictions.bayesian['y[11]'].mean, average(y) / 2, 0.05);
  near(predictions.frequentist['y[11]'].sd, Math.sqrt(1 + 1 / 20), 0.03);
  expect(series[0].bayesian).toHaveLength(11);
  expect(series[0].frequentist).toHaveLength(11);
});

describe('future covariates', () => {
  const model = 'model { for (t in 1:n) { y[t] ~ dnorm(b * rain[t], 100) }  b ~ dnorm(0, 1e-6) }';
  const rain = normals(12, 'rain');
  const data = { n: 12, rain, y: rain.map((value) => 2 * value) };

  test('are asked for by name', async () => {
    await expect(resultOf(model, data, { predict: { horizon: 2 } })).rejects.toThrow(/rain/);
  });

  test('come from the settings', async () => {
    const { prediction } = await resultOf(model, data, { predict: { horizon: 2, future: { rain: [1, -3] } } });
    near(prediction['y[14]'].mean, -6, 0.01);
    near(prediction['y[14]'].sd, 0.1 * Math.sqrt(1 + 9 / squaresAbout(rain, 0)), 0.005);
  });
});

test('a frequentist prediction without cloning is refused', async () => {
  const settings = { predict: { method: 'frequentist' } };
  await expect(resultOf(STATE_SPACE, { y: [1, 2], n: 2 }, settings)).rejects.toThrow(/needs maximum-likelihood/);
});

describe('states are matched to observations', () => {
  const walk = 'x[1] ~ dnorm(3, 1)  for (t in 2:n) { x[t] ~ dnorm(x[t - 1], 4) }  for (t in 1:n) { N[t] <- exp(x[t]) }';
  const y = [10, 20, 45, 30];
  const timeAxis = { name: 'year', values: [2001, 2002, 2003, 2004] };
  const seriesOf = async (observation, data, predict, more = {}) =>
    (await resultOf(`model { ${walk} ${observation} }`, data, { iter: 300, predict }, more)).series;
  const times = (list) => list.map(({ time }) => time);

  test('that are offset by one, on the time axis of the data', async () => {
    const observation = 'for (t in 2:n) { y[t - 1] ~ dpois(exp(x[t])) }';
    const [N, x] = await seriesOf(observation, { y, n: 5 }, { nodes: ['N[6:7]', 'x'], horizon: 2 }, { timeAxis });
    expect(N).toMatchObject({ label: 'N', observedLabel: 'y', timeLabel: 'year' });
    expect(times(N.points)).toEqual([2000, 2001, 2002, 2003, 2004, 2005, 2006]);
    expect(N.observed[0]).toEqual({ node: 'y[1]', time: 2001, value: 10 });
    expect(x).toMatchObject({ observedLabel: 'log(y)', observed: y.map((value) => ({ value: Math.log(value) })) });
  });

  test('that are indexed by a vector', async () => {
    const observation = 'for (i in 1:4) { y[i] ~ dlnorm(x[when[i]], 100) }';
    const [N] = await seriesOf(observation, { y, n: 8, when: [1, 2, 5, 7] }, { nodes: ['N'] });
    expect(times(N.observed)).toEqual([1, 2, 5, 7]);
    expect(N.points.map(({ kind }) => kind).slice(4)).toEqual(['fitted', 'missing', 'fitted', 'forecast']);
  });

  test('whose distribution has no location argument', async () => {
    const observation = 'for (t in 1:n) { y[t] ~ dnegbin(50 / (50 + N[t]), 50) }';
    const [N, x] = await seriesOf(observation, { y, n: 4 }, { nodes: ['N', 'x'] });
    expect([N.observedLabel, x.observedLabel]).toEqual(['y', 'log(y)']);
  });

  test('but not drawn where they are on no scale of the state', async () => {
    const [x] = await seriesOf('for (t in 1:n) { y[t] ~ dbern(ilogit(x[t])) }', { y: [1, 0, 1, null], n: 4 }, {});
    expect(x.observed).toEqual([]);
    expect(x.points[3].kind).toBe('forecast');
  });

  test('as the settings say', async () => {
    const series = [{ state: 'x', observed: 'other', offset: 1, link: 'log' }];
    const [x] = await seriesOf('for (t in 1:n) { y[t] ~ dpois(N[t]) }', { y, n: 4, other: [1, null, 1] }, { series });
    expect(x.observed).toEqual([
      { node: 'other[1]', time: 2, value: 0 },
      { node: 'other[3]', time: 4, value: 0 },
    ]);
  });

  test('for each row of a matrix', async () => {
    const model = `model { for (s in 1:2) {
      x[1, s] ~ dnorm(0, 0.01)
      for (t in 2:n) { x[t, s] ~ dnorm(x[t - 1, s], 1) }
      for (t in 1:n) { y[t, s] ~ dnorm(x[t, s], 100) }
    } }`;
    const data = {
      n: 3,
      y: [
        [1, 11],
        [2, 12],
        [3, 13],
      ],
    };
    const { series, prediction } = await resultOf(model, data, { monitor: ['x[3,2]'], predict: { horizon: 1 } });
    expect(series.map(({ label }) => label)).toEqual(['x[,1]', 'x[,2]']);
    expect(series[1].observed.map(({ value }) => value)).toEqual([11, 12, 13]);
    near(prediction['x[4,2]'].mean, 13, 0.06);
  });
});

test('a forecast too large to store is refused before any cloned fit', async () => {
  const model = 'model { for (t in 2:n) { x[t] ~ dnorm(x[t - 1] + r, 1) }  r ~ dnorm(0, 1) }';
  const settings = { iter: 100_000, cloning: {}, predict: { horizon: 1000 } };
  const engine = { fit: () => expect.unreachable(), dispose: async () => {} };
  await expect(resultOf(model, { n: 3, x: [0, 1, 3] }, settings, { engine })).rejects.toThrow('would store');
});
