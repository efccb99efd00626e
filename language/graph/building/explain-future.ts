// The message about a value that a forecast needs and does not have.
import type { Build } from './build';
import { counted } from './faults';
import type { Reference } from './terms';

export function beyondData({ faults, extension }: Build, { table, node }: Reference, element: () => string): void {
  faults.report(`future ${table.name}`, () => {
    const { name } = table;
    const at = faults.place(node);
    if (table.data && table.rules.length === 0 && extension?.axes.has(name)) {
      const message = `The forecast needs future values of ${name}, from ${element()} on. Give them in the run file, as "predict": { "future": { "${name}": [...] } }, for ${counted(extension.steps, 'step')}.`;
      return { at, code: 'missing-future', message };
    }
    const message = `The forecast needs ${element()}, which the horizon could not add. Check that a loop over time defines ${name}, and that the bounds of any loops inside it have future values.`;
    return { at, code: 'horizon', message };
  });
}
