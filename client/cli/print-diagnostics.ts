// Diagnostics for people: the place in the form that terminals make a link of, the message, and the line itself.
import type { Diagnostic, Place } from '../../language/diagnostic';
import type { Project } from '../../language/run/project';
import { plainPlace } from '../project/plain-diagnostic';
import { printable, type Output } from './terminal';

const STYLES = { error: 'error', warning: 'warning', info: 'muted' } as const;
const MOST_SHOWN = 50;
const EXCERPT_WIDTH = 100;

export type Sources = Pick<Project, 'model' | 'runFile'>;

export function placeText(place: Place): string {
  const { file, line, column } = plainPlace(place);
  return printable(`${file}:${line}:${column}`);
}

function excerpt({ file, range: { start, end }, severity }: Diagnostic, output: Output, sources?: Sources): string[] {
  const source = [sources?.model, sources?.runFile].find((each) => each?.file === file);
  const line = source?.text.split(/\r\n?|\n/, start.line + 1)[start.line];
  const isPoint = start.line === end.line && start.character === end.character;
  if (!line?.trim() || (isPoint && start.line + start.character === 0)) return [];
  const from = Math.max(line.length - line.trimStart().length, start.character - EXCERPT_WIDTH / 2);
  const shown = printable(line.slice(from, from + EXCERPT_WIDTH));
  const indent = Math.max(0, start.character - from);
  const length = Math.min(
    (end.line === start.line ? end.character : line.length) - start.character,
    shown.length - indent,
  );
  return [
    `    ${shown}`,
    `    ${' '.repeat(indent)}${output.paint('^'.repeat(Math.max(1, length)), STYLES[severity])}`,
  ];
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], output: Output, sources?: Sources): void {
  const errorsFirst = [...diagnostics].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const shown = diagnostics.length > MOST_SHOWN ? errorsFirst.slice(0, MOST_SHOWN) : diagnostics;
  const lines = shown.flatMap((diagnostic) => {
    const { severity, message, code, related = [] } = diagnostic;
    const head = `${output.paint(placeText(diagnostic), 'bold')}: ${output.paint(severity, STYLES[severity])}`;
    return [
      `${head}: ${printable(message)} ${output.paint(`[${code}]`, 'muted')}`,
      ...excerpt(diagnostic, output, sources),
      ...related.map((place) => `    ${placeText(place)}: ${printable(place.message)}`),
    ];
  });
  if (shown.length < diagnostics.length) lines.push(`... and ${diagnostics.length - shown.length} more.`);
  if (lines.length > 0) output.write(`${lines.join('\n')}\n`);
}
