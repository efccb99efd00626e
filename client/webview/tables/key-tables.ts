// The tables that tell a run's story without its plots, in reading order.
import type { Result } from '../../../sampler/result/result';
import { criteriaTable, predictiveTable } from './checks-tables';
import { dcdiagTable, estimatesTable, likelihoodTable, profilesTable } from './cloning-tables';
import { goalTables, predictionTables } from './prediction-tables';
import { summaryTable } from './summary-tables';
import type { Table } from './table';

export function keyTables(result: Result): Table[] {
  const { cloning, checks, criteria } = result;
  return [
    ...(cloning
      ? [estimatesTable(cloning), profilesTable(cloning), likelihoodTable(cloning), dcdiagTable(cloning)]
      : []),
    summaryTable(result),
    ...predictionTables(result),
    ...goalTables(result),
    ...(checks ? [predictiveTable(checks)] : []),
    ...(criteria ? [criteriaTable(criteria)] : []),
  ].filter(({ rowCount }) => rowCount > 0);
}
