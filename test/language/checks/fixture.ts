// Checks a model in which «marks» show where the one expected diagnostic must stand.
import { expect, it } from 'vitest';
import { checkModel } from '../../../language/check-model';
import { valuesOf, type InlineValues } from '../../../language/data/inline-values';
import type { Values } from '../../../language/data/values';
import type { Position } from '../../../language/diagnostic';
import { parseModel } from '../../../language/syntax/parse-model';

export interface Given {
  /** Null for a model with no data file. */
  data?: InlineValues | null;
  inits?: InlineValues | InlineValues[];
  incidental?: string[];
  hasCloneLoop?: boolean;
}

export interface Expected {
  says: string;
  severity?: string;
  /** The model after the first quick fix, which must then be free of diagnostics. */
  fixed?: string;
  /** The elements that the diagnostic links to, as `data.json: y[2] is 1.5`. */
  links?: string[];
}

function placed(inline: InlineValues, file: string): Values {
  const at = (line: number) => ({ file, range: { start: { line, character: 0 }, end: { line, character: 1 } } });
  return new Map([...valuesOf(inline)].map(([name, array]) => [name, { ...array, place: at(0), placeOf: at }]));
}

const wrapped = (body: string) => (/^(data|model) /.test(body) ? body : `model { ${body} }`);

function diagnosticsOf(text: string, { data = {}, inits = [], incidental, hasCloneLoop }: Given) {
  return checkModel({
    model: parseModel(text, 'model.bug'),
    data: data ? placed(data, 'data.json') : undefined,
    inits: [inits].flat().map((each) => placed(each, 'inits.json')),
    incidental: new Set(incidental),
    hasCloneLoop,
  }).diagnostics;
}

export function rule(code: string, usualSeverity: string) {
  return {
    fires(marked: string, given: Given, { says, severity = usualSeverity, fixed, links }: Expected) {
      it(`${code} fires on ${marked}`, () => {
        const text = wrapped(marked).replace(/[«»]/g, '');
        const found = diagnosticsOf(text, given).filter((each) => each.severity !== 'info' || each.code === code);
        expect(found.map((each) => `${each.severity} ${each.code}: ${each.message}`)).toEqual([
          `${severity} ${code}: ${says}`,
        ]);
        const [{ file, range, fixes, related }] = found;
        const edit = (of: string, start: Position, end: Position, replace: (old: string) => string) =>
          of.slice(0, start.character) + replace(of.slice(start.character, end.character)) + of.slice(end.character);
        const shown = file === 'model.bug' ? edit(text, range.start, range.end, (old) => `«${old}»`) : text;
        expect(shown).toBe(wrapped(marked));
        if (links) expect(related?.map((link) => `${link.file}: ${link.message}`)).toEqual(links);
        if (fixed === undefined) return;
        const edits = fixes![0].edits.toSorted((a, b) => b.range.start.character - a.range.start.character);
        const result = edits.reduce((of, { range, newText }) => edit(of, range.start, range.end, () => newText), text);
        expect(result).toBe(wrapped(fixed));
        expect(diagnosticsOf(result, given).filter((each) => each.severity !== 'info')).toEqual([]);
      });
    },
    /** No error and no warning of any rule, and nothing at all from this one. */
    quiet(body: string, given: Given) {
      it(`${code} is quiet on ${body}`, () => {
        const found = diagnosticsOf(wrapped(body), given).filter(
          (each) => each.severity !== 'info' || each.code === code,
        );
        expect(found.map((each) => each.message)).toEqual([]);
      });
    },
  };
}
