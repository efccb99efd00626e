// The text of a file, with the means to say where in it something is wrong.
import { UserError, type Diagnostic, type Place, type Position, type Severity } from '../diagnostic';

/** The codes of the readers' diagnostics. */
export type FileCode =
  | 'unreadable-file'
  | 'too-large'
  | 'run-file'
  | 'data-syntax'
  | 'data-value'
  | 'data-option'
  | 'data-ambiguous'
  | 'data-assumption'
  | 'time-gap'
  | 'clone-rule';

export function diagnosticAt(place: Place, code: FileCode, message: string, severity: Severity = 'error'): Diagnostic {
  return { file: place.file, range: place.range, severity, code, message };
}

export function refuse(place: Place, code: FileCode, message: string): never {
  throw new UserError(message, [diagnosticAt(place, code, message)]);
}

/** For a file that has no text to point into, a row and column stand for the line and character. */
export function placeIn(file: string, line: number = 0, character: number = 0): Place {
  return { file, range: { start: { line, character }, end: { line, character } } };
}

const LINE_END = /\r\n?|\n/g;

export class SourceText {
  /** Found only as far as places have been asked for. */
  private lineStarts = new Uint32Array(64);
  private lineCount = 1;
  private isScanned = false;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  place(offset: number, length: number = 1): Place {
    const end = Math.min(offset + length, this.text.length);
    return { file: this.file, range: { start: this.position(offset), end: this.position(end) } };
  }

  position(offset: number): Position {
    this.findLinesTo(offset);
    const starts = this.lineStarts;
    let [line, last] = [0, this.lineCount - 1];
    while (line < last) {
      const middle = (line + last + 1) >> 1;
      if (starts[middle] <= offset) line = middle;
      else last = middle - 1;
    }
    return { line, character: offset - starts[line] };
  }

  private findLinesTo(offset: number): void {
    while (!this.isScanned && this.lineStarts[this.lineCount - 1] <= offset) {
      LINE_END.lastIndex = this.lineStarts[this.lineCount - 1];
      this.isScanned = !LINE_END.test(this.text);
      if (this.isScanned) return;
      if (this.lineCount === this.lineStarts.length) {
        const longer = new Uint32Array(2 * this.lineCount);
        longer.set(this.lineStarts);
        this.lineStarts = longer;
      }
      this.lineStarts[this.lineCount++] = LINE_END.lastIndex;
    }
  }
}
