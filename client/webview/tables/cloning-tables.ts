// The tables of data cloning.
import type { CloningResult, DcdiagRow, Estimate } from '../../../sampler/result/result';
import { lookUp, namedEntries, type Named } from '../by-name';
import { ESTIMABILITY } from '../format/labels';
import { formatAtScale, formatCount, formatNumber } from '../format/number';
import { distributionColumns, nodeColumn, rhatColumn } from './summary-tables';
import { decimals, defineTable, digits, numberColumn, textColumn, type Column, type Table } from './table';

type EstimateRow = Named<Estimate>;

function verdictColumn(): Column<EstimateRow> {
  return textColumn('Verdict', 'label', ({ status }) => ESTIMABILITY[status].label, {
    tone: ({ status }) => ESTIMABILITY[status].tone,
  });
}

function clonesColumn<Row extends { readonly clones: number }>(): Column<Row> {
  return numberColumn('Clones', ({ clones }) => clones, formatCount);
}

export function estimatesTable({ mle }: CloningResult): Table {
  const rows = namedEntries(mle);
  const bound = (label: string, key: 'lower' | 'upper'): Column<EstimateRow> =>
    numberColumn<EstimateRow>(
      label,
      (row) => row[key],
      (value, { se }) => formatAtScale(value, se),
      { help: 'The 95% Wald confidence interval.' },
    );
  const estimate = numberColumn<EstimateRow>(
    'Estimate',
    (row) => row.estimate,
    (value, { estimable, se }) => (estimable ? formatAtScale(value, se) : `(${formatNumber(value)})`),
    { tone: ({ estimable }) => (estimable ? undefined : 'muted') },
  );
  const note = rows.every(({ estimable }) => estimable)
    ? undefined
    : 'A value in brackets is only the mean of the draws. It is no estimate, and has no interval.';
  return defineTable({ id: 'mle', title: 'Maximum-likelihood estimates', note }, rows, [
    nodeColumn(),
    estimate,
    numberColumn('SE', ({ se }) => se, digits(3)),
    bound('Lower 95%', 'lower'),
    bound('Upper 95%', 'upper'),
    verdictColumn(),
  ]);
}

export function estimabilityTable({ mle }: CloningResult): Table {
  const columns: Column<EstimateRow>[] = [
    nodeColumn(),
    textColumn('Verdict and evidence', 'prose', ({ reason }) => reason),
  ];
  return defineTable({ id: 'estimability', title: 'Estimability' }, namedEntries(mle), columns);
}

export function likelihoodTable(cloning: CloningResult): Table {
  const doubt = cloning.status === 'not-estimable' && 'AIC counts more parameters than the data can estimate.';
  const note = [cloning.logLikMethod, doubt].filter(Boolean).join(' ') || undefined;
  const help = 'The Monte Carlo standard error of the log-likelihood.';
  const columns: Column<CloningResult>[] = [
    numberColumn('Log-likelihood', ({ logLik }) => logLik, decimals(3)),
    numberColumn('MC error', ({ logLikSe }) => logLikSe, digits(2), { help }),
    numberColumn('Parameters', ({ parameterCount }) => parameterCount, formatCount),
    numberColumn('AIC', ({ aic }) => aic, decimals(2)),
    numberColumn('AICc', ({ aicc }) => aicc, decimals(2)),
  ];
  return defineTable({ id: 'likelihood', title: 'Likelihood', note }, [cloning], columns);
}

/** The columns of dclone's `dcdiag`, under the names that its users know. */
export const DIAGNOSTICS = {
  lambdaMax: {
    label: 'lambda.max',
    help: 'The largest eigenvalue of the covariance. It falls like 1/K if all is estimable.',
  },
  msError: {
    label: 'ms.error',
    help: 'The mean squared departure from a normal distribution. It should fall towards 0.',
  },
  rSquared: {
    label: 'r.squared',
    help: 'One less the squared correlation with normal quantiles. It should fall towards 0.',
  },
  rHat: { label: 'r.hat', help: 'Compares the chains over all nodes at once. It should stay near 1.' },
} as const;

export function dcdiagTable({ dcdiag }: CloningResult): Table {
  const column = (key: 'lambdaMax' | 'msError' | 'rSquared'): Column<DcdiagRow> =>
    numberColumn<DcdiagRow>(DIAGNOSTICS[key].label, (row) => row[key], digits(3), { help: DIAGNOSTICS[key].help });
  return defineTable({ id: 'dcdiag', title: 'Cloning diagnostics (dcdiag)' }, dcdiag, [
    clonesColumn(),
    column('lambdaMax'),
    column('msError'),
    column('rSquared'),
    { ...rhatColumn<DcdiagRow>(({ rHat }) => rHat), ...DIAGNOSTICS.rHat },
  ]);
}

export function dctableTable({ dctable }: CloningResult): Table {
  const rows = Object.entries(dctable).flatMap(([name, fits]) => fits.map((fit) => ({ ...fit, name })));
  return defineTable({ id: 'dctable', title: 'Draws by number of clones (dctable)' }, rows, [
    nodeColumn(),
    clonesColumn(),
    ...distributionColumns().map((column) => (column.label === '50%' ? { ...column, minor: true } : column)),
    numberColumn('Scaled variance', ({ scaledVariance }) => scaledVariance, digits(3), {
      help: 'The variance over that at the first number of clones.',
    }),
    rhatColumn(({ rhat }) => rhat),
  ]);
}

export function profilesTable({ profiles, mle }: CloningResult): Table {
  const rows = namedEntries(profiles);
  type Row = (typeof rows)[number];
  const format = (value: number, { name }: Row): string => formatAtScale(value, lookUp(mle, name)?.se);
  const bound = (label: string, key: 'lower' | 'upper'): Column<Row> => ({
    ...numberColumn<Row>(label, (row) => row[key], format),
    text: (row) => (row[key] === null ? 'not reached' : format(row[key], row)),
  });
  return defineTable({ id: 'profiles', title: 'Profile-likelihood intervals' }, rows, [
    nodeColumn(),
    numberColumn('At maximum', ({ estimate }) => estimate, format),
    bound('Lower 95%', 'lower'),
    bound('Upper 95%', 'upper'),
    rows.some(({ note }) => note) && textColumn('Note', 'prose', ({ note }) => note ?? ''),
  ]);
}
