// Collects a build's diagnostics, one for each mistake however often a loop repeats it.
import type { AstNode } from 'langium';
import type { Diagnostic, Place, QuickFix, Severity } from '../../diagnostic';
import { placeOf, placeOfName, type ParsedModel } from '../../syntax/parsed-model';

export interface Fault extends Pick<Diagnostic, 'code' | 'message' | 'related' | 'fixes'> {
  readonly at: Place;
  readonly severity?: Severity;
}

const MOST_FAULTS = 200;

export class Faults {
  readonly diagnostics: Diagnostic[] = [];
  private muted = false;
  private readonly causes = new Set<unknown>();

  constructor(readonly model: ParsedModel) {}

  get hasError(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }

  /** Only the first fault with each `cause` is worded and kept. */
  report(cause: unknown, word: () => Fault): undefined {
    if (this.muted || this.causes.has(cause) || (this.diagnostics.length >= MOST_FAULTS && this.hasError)) return;
    this.causes.add(cause);
    const { at, severity = 'error', ...rest } = word();
    this.diagnostics.push({ file: at.file, range: at.range, severity, ...rest });
  }

  /** Drops the faults that `action` reports. */
  quietly<Result>(action: () => Result): Result {
    const { muted } = this;
    this.muted = true;
    try {
      return action();
    } finally {
      this.muted = muted;
    }
  }

  /** An error of one part of the model's text. */
  at(node: AstNode, code: string, word: () => string): undefined {
    this.report(node, () => ({ at: this.place(node), code, message: word() }));
  }

  place(node: AstNode): Place {
    return placeOf(this.model, node);
  }

  placeOfName(node: AstNode, name: string): Place {
    return placeOfName(this.model, node, name);
  }
}

export function replaceWith(newText: string, ...places: Place[]): QuickFix[] {
  return [{ title: `Change to ${newText}`, edits: places.map((place) => ({ ...place, newText })) }];
}

export function relatedTo(place: Place | undefined, message: string): Pick<Diagnostic, 'related'> {
  return place ? { related: [{ ...place, message }] } : {};
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Such as `a, b and c`. */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
