// The loops of a model, found among its words so that one that is still being written has a counter too.
import type { Position, Range } from '../../language/diagnostic';
import type { Word } from '../../language/format/words';

export interface Loop {
  readonly counter: Word;
  /** From `for` up to the opening brace. */
  readonly header: Range;
  readonly body: Range;
}

export interface Loops {
  /** Outer loops come before the loops inside them. */
  readonly all: readonly Loop[];
  /** The loop of each word that is a counter, or a use of one. */
  readonly ofCounter: ReadonlyMap<Word, Loop>;
}

const END: Position = { line: Number.MAX_SAFE_INTEGER, character: 0 };

type OpenLoop = Loop & { body: { start: Position; end: Position } };

export function findLoops(code: readonly Word[]): Loops {
  const all: Loop[] = [];
  const ofCounter = new Map<Word, Loop>();
  const blocks: (OpenLoop | undefined)[] = [];
  const inScope = new Map<string, Loop[]>();
  let header: { keyword: Word; counter: Word } | undefined;
  for (const [at, word] of code.entries()) {
    if (word.kind === 'keyword' && word.text === 'for' && code[at + 2]?.kind === 'variable') {
      header = { keyword: word, counter: code[at + 2] };
    } else if (word.text === '{') {
      const loop = header && {
        counter: header.counter,
        header: { start: header.keyword.range.start, end: code[at - 1].range.end },
        body: { start: word.range.end, end: END },
      };
      blocks.push(loop);
      header = undefined;
      if (!loop) continue;
      all.push(loop);
      ofCounter.set(loop.counter, loop);
      if (!inScope.get(loop.counter.text)?.push(loop)) inScope.set(loop.counter.text, [loop]);
    } else if (word.text === '}') {
      const loop = blocks.pop();
      if (!loop) continue;
      loop.body.end = word.range.start;
      inScope.get(loop.counter.text)?.pop();
    } else if (word.kind === 'variable') {
      const loop = inScope.get(word.text)?.at(-1);
      if (loop) ofCounter.set(word, loop);
    }
  }
  return { all, ofCounter };
}
