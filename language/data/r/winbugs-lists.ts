// WinBUGS users keep data and initial values in one file, as lists under headings. One must never pass for the other.
import type { ReadContext } from '../dataset';
import { diagnosticAt, placeIn, refuse } from '../source-text';
import { listed } from '../wording';
import type { Statement } from './r-parser';
import { membersOf } from './r-value';

type Role = 'data' | 'inits';

const ROLE_WORDS = /\b(?:(init(?:s|ials)?|(?:initial|start|starting)[ -]values?|chain ?\d)|data)(?![a-z])/gi;

/** By the heading's last line that says anything. "Initial values for the data below" are initial values. */
function roleIn(heading: string): Role | undefined {
  const lines = heading.split(/[\r\n]+/).map((line) => [...line.matchAll(ROLE_WORDS)]);
  const [word] = lines.findLast((words) => words.length > 0) ?? [];
  return word && (word[1] ? 'inits' : 'data');
}

const namesIn = ({ value }: Statement): string[] => membersOf(value).map(({ name }) => name);

function checkDataLists(lists: readonly Statement[], file: string, { report, wanted }: ReadContext): void {
  const seen = new Set<string>();
  lists.forEach((list, index) => {
    const { heading, place = placeIn(file) } = list;
    const names = namesIn(list);
    const twice = names.find((name) => name !== '' && seen.has(name));
    const advice = 'If this list holds initial values, write "Inits" on a line above it';
    if (twice) refuse(place, 'data-ambiguous', `${twice} is in an earlier list too. ${advice}.`);
    for (const name of names) seen.add(name);
    const used = names.filter((name) => wanted.has(name));
    if (index === 0 || used.length === 0 || roleIn(heading) === 'data') return;
    const message = `This further list, with ${listed(used)}, was read as data. ${advice}; if not, write "Data".`;
    report(diagnosticAt(place, 'data-assumption', message, 'warning'));
  });
}

/** Of a file's nameless lists, those that hold what is being read. A heading holds until the next. */
export function listsToRead(lists: readonly Statement[], file: string, context: ReadContext): readonly Statement[] {
  if (lists.length < 2) return lists;
  let role: Role | undefined;
  const roles = lists.map(({ heading }) => (role = roleIn(heading) ?? role));
  const inits = new Set(lists.filter((_, i) => roles[i] === 'inits'));
  if (context.isInits) {
    if (inits.size === 0) return lists;
    // A list above the first heading is the data, unless it names only what the initial values do.
    const names = new Set([...inits].flatMap(namesIn));
    return lists.filter((list, i) => roles[i] !== 'data' && namesIn(list).every((name) => names.has(name)));
  }
  const data = lists.filter((list) => !inits.has(list));
  const [{ place = placeIn(file) } = {}] = inits;
  if (data.length === 0)
    refuse(place, 'data-ambiguous', 'By their headings, these lists are initial values, not data.');
  if (inits.size > 0) {
    const message = 'By its heading this list holds initial values, so it is no part of the data.';
    context.report(diagnosticAt(place, 'data-assumption', message, 'info'));
  }
  checkDataLists(data, file, context);
  return data;
}
