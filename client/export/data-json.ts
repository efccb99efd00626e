// Values as a JSON data file, which `bugslab run` reads back exactly.
import { inlineOf } from '../../language/data/inline-values';
import type { Values } from '../../language/data/values';

/** One name a line. */
export function dataJson(values: Values): string {
  const lines = [...values].map(([name, array]) => `  ${JSON.stringify(name)}: ${JSON.stringify(inlineOf(array))}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}
