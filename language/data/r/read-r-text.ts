// Reads R dump files and WinBUGS lists. They look alike, but R fills an array by column and WinBUGS by row.
import type { Dataset, ReadContext } from '../dataset';
import { diagnosticAt, placeIn, refuse, type SourceText } from '../source-text';
import { extensionOf } from '../wording';
import { rDatasets, type RFile } from './r-datasets';
import { RParser } from './r-parser';
import { listsToRead } from './winbugs-lists';

export function readRText(source: SourceText, context: ReadContext): Dataset[] {
  const statements = new RParser(source).parse();
  if (statements.length === 0 && !context.isInits)
    refuse(placeIn(source.file), 'data-syntax', 'The file holds no data.');
  const isBareList = statements.every(({ name }) => name === '');
  const fillOf: RFile['fillOf'] = ({ name, value, place = placeIn(source.file) }, isInList) => {
    const { fill } = context.options;
    if (value.dialect === 'explicit') return { fill: 'column' };
    if (fill) return { fill };
    if (value.dialect === 'R' || (!isInList && value.dialect !== 'WinBUGS')) return { fill: 'column' };
    const option = (order: string): string => `{ "file": ..., "fill": "${order}" } in the run file`;
    if (!isInList) {
      const message = `${name} was filled by column, as R and JAGS do. If its values came from WinBUGS, which fills by row, use ${option('row')}.`;
      return { fill: 'column', note: diagnosticAt(place, 'data-assumption', message, 'warning') };
    }
    if (isBareList && value.dialect === 'WinBUGS') {
      const message = `${name} was filled by row, as WinBUGS does. If its values are in R's order, use ${option('column')}.`;
      return {
        fill: 'row',
        note: diagnosticAt(place, 'data-assumption', message, extensionOf(source.file) === 'r' ? 'warning' : 'info'),
      };
    }
    const message = `WinBUGS would fill ${name} by row and R by column, and this file could be from either. Use ${option('row')}, or "fill": "column".`;
    return refuse(place, 'data-ambiguous', message);
  };
  const objects = isBareList ? listsToRead(statements, source.file, context) : statements;
  return rDatasets(objects, { file: source.file, isWorkspace: false, fillOf }, context);
}
