// The report as it reads without script: the verdict, the key tables and the methods.
import type { Result } from '../../../sampler/result/result';
import { runFacts, VERDICT_LABELS } from '../format/labels';
import { isInVerdict, methodsParagraph } from '../format/prose';
import { formatCount } from '../format/number';
import { markup, type Markup } from '../html';
import { keyTables } from '../tables/key-tables';
import { cellClass, rowsInBrief, type Table } from '../tables/table';

const MOST_ROWS = 50;

function plainTable(table: Table): Markup {
  const { id, title, note, rowCount, columns } = table;
  const rows = rowsInBrief(table, MOST_ROWS).map((row) => {
    const cells = columns.map((column) => markup`<td class="${cellClass(column, row)}">${column.text(row)}</td>`);
    return markup`<tr>${cells}</tr>\n`;
  });
  const heads = columns.map((column) => markup`<th scope="col" class="${cellClass(column)}">${column.label}</th>`);
  const cut = rowCount > MOST_ROWS && `These are ${MOST_ROWS} of ${formatCount(rowCount)} rows.`;
  return markup`<section class="block" data-table="${id}"><h2>${title}</h2>
<div class="table-frame"><table><thead><tr>${heads}</tr></thead><tbody>
${rows}</tbody></table></div>
${[note, cut].map((text) => text && markup`<p class="note">${text}</p>`)}</section>
`;
}

function list(items: readonly string[]): Markup | false {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function plainReport(title: string, result: Result): Markup {
  const { verdict } = result;
  const warnings = result.warnings.filter((warning) => !isInVerdict(result, warning));
  return markup`
<header class="run-header"><h1>${title}</h1><p class="facts">${runFacts(result).join(' · ')}</p></header>
<section class="callout verdict" data-status="${verdict.status}"><div>
<p><strong>${VERDICT_LABELS[verdict.status]}${result.partial && ' (partial run)'}:</strong> ${verdict.headline}</p>
${list([...verdict.advice, ...warnings.map(({ message }) => message)])}
</div></section>
${keyTables(result).map(plainTable)}
<section class="block"><h2>Methods</h2><p class="prose">${methodsParagraph(result)}</p></section>
<p class="note">The plots and the remaining tables need JavaScript.</p>
`;
}
