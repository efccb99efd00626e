// One version of a model's text, with what can be known about it without data.
import { AstUtils } from 'langium';
import type { Position, Range } from '../../language/diagnostic';
import { wordsOf, type Word } from '../../language/format/words';
import { isRelation, type Relation } from '../../language/generated/ast';
import { parseModel, type ParsedModel } from '../../language/syntax/parse-model';
import { findLoops, type Loop, type Loops } from './loops';
import { comparePositions, contains } from './ranges';

/** Help is worked out on the server's own thread. A longer text would hold that up, and gets diagnostics only. */
const MOST_CHARACTERS = 512 * 1024;

export class ModelDocument {
  readonly text: string;
  readonly code: readonly Word[];
  readonly comments: readonly Word[];
  readonly loops: Loops;
  private parsedModel?: ParsedModel;
  private relationsByName?: Map<string, Relation[]>;

  constructor(
    readonly uri: string,
    text: string,
  ) {
    this.text = text.length > MOST_CHARACTERS ? '' : text;
    ({ code: this.code, comments: this.comments } = wordsOf(this.text));
    this.loops = findLoops(this.code);
  }

  /** It lacks the statements that have a syntax error, which `code` has. */
  get parsed(): ParsedModel {
    return (this.parsedModel ??= parseModel(this.text, this.uri));
  }

  /** The index in `code` of the last word that starts before the position, or -1. */
  indexBefore(position: Position): number {
    let [low, high] = [0, this.code.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (comparePositions(this.code[middle].range.start, position) < 0) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The index in `code` of the word at the position, or -1. A name wins over the symbol that it touches. */
  indexAt(position: Position): number {
    const before = this.indexBefore(position);
    const touching = [before + 1, before].filter((at) => this.code[at] && contains(this.code[at].range, position));
    return touching.find((at) => this.code[at].kind !== 'symbol') ?? touching[0] ?? -1;
  }

  variableAt(position: Position): Word | undefined {
    const word: Word | undefined = this.code[this.indexAt(position)];
    return word?.kind === 'variable' ? word : undefined;
  }

  inComment(position: Position): boolean {
    return this.comments.some(({ range, text }) => {
      const isPast = text.startsWith('/*') && text.endsWith('*/') && comparePositions(range.end, position) === 0;
      return contains(range, position) && comparePositions(range.start, position) < 0 && !isPast;
    });
  }

  loopsAround(position: Position): Loop[] {
    return this.loops.all.filter(({ body }) => contains(body, position));
  }

  /** Every mention of a variable that is no loop counter. */
  nodeWords(): Word[] {
    return this.code.filter((word) => word.kind === 'variable' && !this.loops.ofCounter.has(word));
  }

  /** Every mention of the node or the loop counter that the word stands for. */
  mentionsOf(word: Word): Word[] {
    const { ofCounter } = this.loops;
    return this.code.filter(
      (other) => other.kind === 'variable' && other.text === word.text && ofCounter.get(other) === ofCounter.get(word),
    );
  }

  relationsOf(name: string): readonly Relation[] {
    if (!this.relationsByName) {
      this.relationsByName = new Map();
      for (const relation of AstUtils.streamAllContents(this.parsed.program).filter(isRelation)) {
        const { name } = relation.target;
        if (!this.relationsByName.get(name)?.push(relation)) this.relationsByName.set(name, [relation]);
      }
    }
    return this.relationsByName.get(name) ?? [];
  }

  /** Whether the text differs from this one in layout and comments at most. */
  hasSameCode(text: string): boolean {
    const { code } = new ModelDocument(this.uri, text);
    return code.length === this.code.length && code.every((word, at) => word.text === this.code[at].text);
  }

  textOf(range: Range): string {
    const first = this.code[this.indexBefore(range.start) + 1];
    const last = this.code[this.indexBefore(range.end)];
    return this.text.slice(first.offset, last.offset + last.text.length);
  }
}
