// The tables that tell a run's story without its plots, in reading order.
import type { Result } from '../../../sampler/result/result';
import { criteriaTable, predictiveTable } from './checks-tables';
import { dcdiagTable, estimatesTable, likelihoodTable, profilesTable } from './cloning-tables';
import { goalsTable, predictionTables } from './prediction-tables';
import { summaryTable } from './summary-tables';
import type { Table } from './table';

export function keyTables(result: Result): Table[] {
  const { cloning, decisions, checks, criteria } = result;
  return [
    ...(cloning
      ? [estimatesTable(cloning), profilesTable(cloning), likelihoodTable(cloning), dcdiagTable(cloning)]
      : []),
    summaryTable(result),
    ...predictionTables(result),
    ...(decisions ? [goalsTable(decisions, result.series?.[0]?.timeLabel)] : []),
    ...(checks ? [predictiveTable(checks)] : []),
    ...(criteria ? [criteriaTable(criteria)] : []),
  ].filter(({ rowCount }) => rowCount > 0);
}
