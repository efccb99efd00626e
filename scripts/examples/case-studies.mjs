// The examples whose model and run file are written by hand, with the simulations that give some of them their data.
import { csvText } from './compose.mjs';
import { countFrom, createRandom, inverseLogit, iterate, round } from './random.mjs';

function notEstimable(random, { mu, sigma, tau }) {
  const year = countFrom(1, 60);
  return { csv: { year, y: year.map(() => round(random.normal(random.normal(mu, sigma), tau), 3)) } };
}

function wildebeest(random, { r, crowding, rainfall, interaction, sigma }) {
  const year = countFrom(1, 45);
  const rain = year.map(() => round(random.normal(0, 1), 2));
  const N = iterate(year.length, 0.25, (last, t) => {
    const rate = r + crowding * last + (rainfall + interaction * last) * rain[t];
    return last * Math.exp(random.normal(rate, sigma));
  });
  const when = [1, 3, 5, 6, 8, 10, 12, 13, 15, 18, 19, 21, 23, 24, 27, 29, 30, 33, 35, 36, 38, 40, 41, 43, 45];
  const se = when.map((t) => round(0.06 * N[t - 1], 3));
  const census = when.map((t, i) => round(random.normal(N[t - 1], se[i]), 3));
  return { csv: { year, rain }, 'census.csv': { when, census, se } };
}

function deer(random, { f, 's.fawn': fawn, 's.doe': doe, 's.buck': buck, sigma }) {
  const year = countFrom(2005, 20);
  const stages = iterate(year.length, [55, 110, 45], ([fawns, does, bucks]) =>
    [Math.sqrt(doe) * f * does, 0.5 * fawn * fawns + doe * does, 0.5 * fawn * fawns + buck * bucks].map(
      (projected) => projected * Math.exp(random.normal(0, sigma)),
    ),
  );
  const totals = stages.map(([fawns, does, bucks]) => fawns + does + bucks);
  const census = totals.map((total) => round(total * Math.exp(random.normal(0, 0.08)), 0));
  const classified = year.map(() => 150);
  const fawns = stages.map(([young], t) => random.binomial(classified[t], young / totals[t]));
  const does = stages.map(([, females, males], t) =>
    random.binomial(classified[t] - fawns[t], females / (females + males)),
  );
  const bucks = year.map((_, t) => classified[t] - fawns[t] - does[t]);
  return { csv: { year, census, cull: year.map(() => 0), classified }, 'classes.csv': { fawns, does, bucks } };
}

function stageRates(random, truth) {
  const year = countFrom(1, 40);
  const fecundity = iterate(year.length, Math.log(1.1), (last) => random.normal(last, truth['sigma.f']));
  const rows = iterate(year.length, { juveniles: 180, recruits: 50, survivors: 130 }, (last, t) => {
    const adults = last.recruits + last.survivors;
    return {
      juveniles: random.poisson(Math.exp(fecundity[t]) * adults),
      recruits: random.binomial(last.juveniles, inverseLogit(random.normal(truth['mu.s'], truth['sigma.s']))),
      survivors: random.binomial(adults, truth['s.adult']),
    };
  });
  const columns = Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]);
  return { csv: { year, ...Object.fromEntries(columns) } };
}

function predatorPrey(random, { birth, attack, death, efficiency, sigma }) {
  const slope = ([prey, predators]) => [
    prey * (birth - attack * predators),
    predators * (efficiency * attack * prey - death),
  ];
  const along = (state, by, step) => state.map((value, i) => value + step * by[i]);
  // The midpoint rule, in steps so small that its error is far below the rounding of the data.
  const steps = 2000;
  const advance = (state) => along(state, slope(along(state, slope(state), 0.5 / steps)), 1 / steps);
  const year = countFrom(1, 20);
  const states = iterate(year.length + 1, [35, 6], (last) => iterate(steps + 1, last, advance).at(-1)).slice(1);
  const [prey, predators] = [0, 1].map((i) =>
    states.map((state) => round(state[i] * Math.exp(random.normal(0, sigma)), 1)),
  );
  return { csv: { year, prey, predators } };
}

const written = (id, title, data) => ({ id, folder: id, group: 'Case studies', title, data, files: {} });

function simulated(id, title, simulate, truth) {
  const tables = Object.entries(simulate(createRandom(id), truth));
  const files = Object.fromEntries(tables.map(([ending, columns]) => [`${id}.${ending}`, csvText(columns)]));
  return { ...written(id, title, 'Simulated'), truth, files };
}

export const caseStudies = [
  written('paramecium', 'Paramecium: Beverton-Holt growth, data cloning and a forecast', 'Gause (1934)'),
  written('redstart', 'Redstart: Gompertz growth by maximum likelihood', 'North American Breeding Bird Survey'),
  simulated('not-estimable', 'Two variances that the data cannot separate', notEstimable, {
    mu: 4,
    sigma: 0.4,
    tau: 0.3,
  }),
  simulated('wildebeest', 'Wildebeest: density dependence with rainfall', wildebeest, {
    r: 0.24,
    crowding: -0.19,
    rainfall: 0.02,
    interaction: 0.05,
    sigma: 0.05,
  }),
  simulated('deer', 'Deer: a stage matrix and a decision on culling', deer, {
    f: 0.55,
    's.fawn': 0.7,
    's.doe': 0.88,
    's.buck': 0.65,
    sigma: 0.05,
  }),
  simulated('stage-rates', 'Juveniles and adults with time-varying rates', stageRates, {
    'sigma.f': 0.08,
    'mu.s': -1,
    'sigma.s': 0.3,
    's.adult': 0.72,
  }),
  simulated('predator-prey', 'Predator and prey: differential equations', predatorPrey, {
    birth: 0.55,
    attack: 0.028,
    death: 0.8,
    efficiency: 0.85,
    sigma: 0.15,
  }),
];
