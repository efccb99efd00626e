// Replaces the report's plain tables with every view of the panel, one under another.
import { freshChoices } from '../app/choices';
import { DrawStore } from '../app/draw-store';
import type { Page, SavedFile } from '../app/page';
import { el, setChildren } from '../dom';
import { runFacts } from '../format/labels';
import { methodsParagraph } from '../format/prose';
import { VIEWS } from '../views/views';
import { runHeader } from '../widgets/run-header';
import { verdictBox } from '../widgets/verdict';
import { bytesOf, REPORT_DATA_ID, unpackDraws, type ReportData } from './report-data';

function download({ fileName, encoding, content }: SavedFile): void {
  const href = URL.createObjectURL(new Blob([encoding === 'base64' ? bytesOf(content) : content]));
  el('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function pageOf({ title, result, draws: packed }: ReportData): Page {
  const draws = new DrawStore(packed?.names ?? [], () => undefined);
  if (packed) draws.receive(packed.names, unpackDraws(packed));
  return {
    run: { id: title, title },
    result,
    draws,
    choices: freshChoices(),
    remember: () => undefined,
    save: download,
  };
}

export function showReport(root: HTMLElement): void {
  const page = pageOf(JSON.parse(document.getElementById(REPORT_DATA_ID)?.textContent ?? '') as ReportData);
  const { run, result } = page;
  const chapters = [
    ...VIEWS.filter(({ id, hasContent }) => id !== 'compare' && hasContent(result)).map(({ id, label, render }) => ({
      id,
      label,
      content: render(page),
    })),
    { id: 'methods', label: 'Methods', content: el('p', { class: 'prose' }, methodsParagraph(result)) },
  ];
  setChildren(
    root,
    runHeader(run.title, runFacts(result).join(' · '), false, result.partial),
    verdictBox(page),
    el(
      'nav',
      { class: 'tab-bar contents' },
      chapters.map(({ id, label }) => el('a', { href: `#${id}` }, label)),
    ),
    el(
      'main',
      {},
      chapters.map(({ id, label, content }) => el('article', { id, 'data-view': id }, el('h2', {}, label), content)),
    ),
  );
}
