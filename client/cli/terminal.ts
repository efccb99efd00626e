// Standard output and standard error. Text is written at once, so that the process can exit without waiting.
import fs from 'node:fs';

const STYLES = { bold: 1, muted: 2, error: 31, good: 32, warning: 33 } as const;

export type Style = keyof typeof STYLES;

export interface Output {
  readonly isTerminal: boolean;
  readonly width: number;
  write(text: string): void;
  /** Colours the text where that is wanted. */
  paint(text: string, style: Style | undefined): string;
}

export interface Terminal {
  readonly out: Output;
  readonly err: Output;
}

/** A name from a file must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

function writeAll(descriptor: number, text: string, onFault: (error: Error) => void): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has had enough, as `head` does.
      if (code === 'EPIPE' || code === 'EOF') return;
      if (code !== 'EAGAIN') return onFault(error as Error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Node's streams take milliseconds to set up, so they are used only for a terminal, which needs them on Windows. */
function outputTo(descriptor: 1 | 2, onFault: (error: Error) => void): Output {
  const device = fs.fstatSync(descriptor).isCharacterDevice()
    ? process[descriptor === 1 ? 'stdout' : 'stderr']
    : undefined;
  const stream = device?.isTTY ? device : undefined;
  const hasColours = stream?.hasColors() ?? false;
  return {
    isTerminal: stream !== undefined,
    width: stream?.columns || 120,
    write: (text) =>
      stream && process.platform === 'win32' ? void stream.write(text) : writeAll(descriptor, text, onFault),
    paint: (text, style) => (hasColours && style ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text),
  };
}

/** Writing never throws, so that a full disk under the output or the log does not cost the run and its files. */
export function processTerminal(onLostOutput: (error: Error) => void): Terminal {
  return { out: outputTo(1, onLostOutput), err: outputTo(2, () => {}) };
}
