// A result for people. A terminal is read from the bottom, so whether to trust the numbers comes last.
import type { Result, Warning } from '../../sampler/result/result';
import { runFacts, VERDICT_LABELS } from '../webview/format/labels';
import { isInVerdict } from '../webview/format/prose';
import { keyTables } from '../webview/tables/key-tables';
import { paragraph, tableText } from './print-table';
import { printable, type Output } from './terminal';

const VERDICT_STYLES = { good: 'good', caution: 'warning', bad: 'error' } as const;

export function warningsText(warnings: readonly Warning[], output: Output): string {
  return warnings
    .map(({ message }) => output.paint(paragraph(`Warning: ${message}`, output, '', '  '), 'warning'))
    .join('\n');
}

export function printBlocks(blocks: readonly (string | undefined)[], output: Output): void {
  output.write(`${blocks.filter(Boolean).join('\n\n')}\n`);
}

export function printResult(result: Result, output: Output): void {
  const { verdict, cloning, checks, warnings, methods } = result;
  const said = [verdict.headline, ...warnings.map(({ message }) => message)].join(' ');
  const findings = [
    cloning?.verdict ?? [],
    cloning?.ridges.map(({ message }) => message) ?? [],
    checks?.findings ?? [],
  ].flat();
  const headline = paragraph(`${VERDICT_LABELS[verdict.status]}: ${verdict.headline}`, output);
  printBlocks(
    [
      [output.paint(printable(result.run.model), 'bold'), ...runFacts(result)].join(', '),
      output.paint(paragraph(methods.join(' '), output), 'muted'),
      ...keyTables(result).map((table) => tableText(table, output)),
      findings
        .filter((finding) => !said.includes(finding))
        .map((finding) => paragraph(finding, output))
        .join('\n'),
      warningsText(
        warnings.filter((warning) => !isInVerdict(result, warning)),
        output,
      ),
      [
        output.paint(headline, VERDICT_STYLES[verdict.status]),
        ...verdict.advice.map((advice) => paragraph(advice, output, '- ')),
      ].join('\n'),
    ],
    output,
  );
}
