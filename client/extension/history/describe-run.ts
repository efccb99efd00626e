// The words and the icon under which a saved run is listed.
import type { RunHeading } from '../../project/saved-run';

export interface RunDescription {
  /** Such as `14:02:31 · partial · model changed`. */
  readonly summary: string;
  readonly detail: string;
  /** The name of a codicon, and of its colour in the theme. */
  readonly icon: string;
  readonly colour?: string;
}

const VERDICTS = {
  good: { icon: 'pass', colour: 'testing.iconPassed' },
  caution: { icon: 'warning', colour: 'problemsWarningIcon.foreground' },
  bad: { icon: 'error', colour: 'problemsErrorIcon.foreground' },
} as const;

const STATES = { finished: undefined, partial: 'partial', checkpoint: 'interrupted' } as const;

function when(startedAt: string, now: Date): string {
  const date = new Date(startedAt);
  if (date.toDateString() === now.toDateString()) return date.toLocaleTimeString();
  return date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function describeRun(
  { startedAt, state, verdict, modelChanged }: RunHeading & { readonly modelChanged: boolean },
  now: Date = new Date(),
): RunDescription {
  // The marks come first, because a narrow view cuts off the end.
  const summary = [modelChanged && 'model changed', STATES[state], when(startedAt, now)].filter(Boolean).join(' · ');
  const detail = verdict?.headline ?? 'This run was interrupted. It can be continued from its last checkpoint.';
  return { summary, detail, ...(state === 'finished' && verdict ? VERDICTS[verdict.status] : { icon: 'debug-pause' }) };
}
