// Says what each token of a model is, from its neighbours alone, so that it works on half-written statements too.
import type { Range } from '../diagnostic';
import { scan } from '../syntax/scan';
import type { Token } from '../syntax/tokens';

export type WordKind = 'keyword' | 'variable' | 'function' | 'distribution' | 'bound' | 'number' | 'symbol' | 'comment';

export interface Word {
  readonly kind: WordKind;
  readonly text: string;
  readonly offset: number;
  readonly range: Range;
}

export interface Words {
  readonly code: readonly Word[];
  readonly comments: readonly Word[];
}

export function wordsOf(source: string): Words {
  const { tokens, comments } = scan(source);
  let depth = 0;
  const code = tokens.slice(0, -1).map(({ kind, text, offset, range }, at): Word => {
    if (kind === '{') depth++;
    else if (kind === '}') depth--;
    const plain = kind === 'NUMBER' ? 'number' : 'symbol';
    return { kind: kind === 'ID' ? kindOfName(tokens, at, depth <= 0) : plain, text, offset, range };
  });
  return { code, comments: comments.map(({ text, offset, range }) => ({ kind: 'comment', text, offset, range })) };
}

/** No word is reserved: `data`, `model` and `T` are good names for variables. */
function kindOfName(tokens: readonly Token[], at: number, outsideBlocks: boolean): WordKind {
  const near = (step: number): string => tokens[at + step]?.text ?? '';
  const text = near(0);
  if (near(-1) === '~') return 'distribution';
  if ((text === 'for' && near(1) === '(') || (text === 'in' && near(-3) === 'for' && near(-2) === '('))
    return 'keyword';
  if ((text === 'model' || text === 'data') && near(1) === '{') return 'keyword';
  if (outsideBlocks) {
    const opensSection = (text === 'model' || text === 'var') && tokens[at + 1].kind === 'ID';
    if (opensSection || near(-1) === 'model' || text === 'function' || near(2) === 'function') return 'keyword';
  }
  if (near(1) !== '(') return 'variable';
  const followsDistribution = near(-1) === ')' || near(-2) === '~' || tokens[at - 1]?.kind === 'JOINER';
  return followsDistribution && /^[TIC]$/.test(text) ? 'bound' : 'function';
}

export function endsOperand(word: Word | undefined): boolean {
  return (
    word !== undefined && (['variable', 'number', 'distribution'].includes(word.kind) || /^[)\]]$/.test(word.text))
  );
}

/** How a word changes the depth of round and square brackets. */
export function bracketStep({ text }: Word): number {
  return Number(text === '(' || text === '[') - Number(text === ')' || text === ']');
}
