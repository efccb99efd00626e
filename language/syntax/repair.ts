// Turns any tokens into ones that the grammar accepts, and says what was wrong with them. A broken statement is
// left out whole, so that it gives one message and the rest of the file can still be checked.
import { LIMITS } from '../limits';
import { describe, foreignToken, strayCloser, unexpected } from './explain-token';
import { readVariable, refuseNesting } from './read-expression';
import { readLoopHeader, readRelation } from './read-relation';
import { Abandoned, TokenCursor } from './token-cursor';
import { insertion, replacement, type SyntaxFault, type Token } from './tokens';

export interface Repair {
  readonly tokens: readonly Token[];
  readonly faults: readonly SyntaxFault[];
  /** The names in what was left out. The model may define or use them there. */
  readonly skippedNames: ReadonlySet<string>;
}

const MOST_FAULTS = 100;
const R_CALLS = new Set(['cat', 'custommodel', 'library', 'require', 'rm', 'setwd', 'sink', 'write', 'writeLines']);
const R_SCRIPT =
  'This is R code, and a model file holds only the model. Keep "model { ... }" and delete the rest, or open the script and choose BUGS: Extract Model from R Script.';

export function repair(tokens: readonly Token[]): Repair {
  const reader = new ProgramReader(tokens);
  reader.readProgram();
  return { tokens: reader.output, faults: reader.faults, skippedNames: reader.skippedNames };
}

class ProgramReader extends TokenCursor {
  readonly skippedNames = new Set<string>();
  /** Opening braces less closing ones, of those not yet accounted for. */
  private openBraces = this.tokens.reduce((sum, { kind }) => sum + Number(kind === '{') - Number(kind === '}'), 0);

  readProgram(): void {
    const isScript = this.isRScript();
    if (isScript) this.faults.push({ code: 'no-model', message: R_SCRIPT, range: this.peek().range });
    if (!this.skipPreamble(isScript) && isScript) return;
    while (this.atWord('var') && !this.atStatement()) this.attempt(() => this.readDeclarations());
    if (this.atWord('data') && this.peek(1).kind === '{') this.readBlock(this.keep('data'), 0);
    const header = this.peek();
    const headerLength = this.modelHeaderLength();
    for (let count = 0; count < headerLength; count++) {
      this.keep(
        this.atWord('function') || (count === 0 && this.atWord('model') && !this.atStatement())
          ? this.peek().text
          : undefined,
      );
    }
    if (headerLength === 0) {
      const message = `A model begins with "model {"${header.kind === 'EOF' ? ', but this file has none' : `, not with ${describe(header)}`}.`;
      const fix = /^model$/i.test(header.text) && this.peek(1).kind === '{' ? replacement(header, 'model') : undefined;
      this.faults.push({ code: 'no-model', message, range: header.range, fix });
      if (header.kind === 'EOF') return;
      if (this.at('ID') && this.peek(1).kind === '{') this.skip();
      this.insert('model');
    }
    if (this.at('{')) this.readBlock(header, 0);
    else this.readBareModel(headerLength > 0);
    if (!this.at('EOF') && !isScript)
      this.faults.push({ code: 'syntax-error', message: this.trailerMessage(), range: this.peek().range });
  }

  private isRScript(): boolean {
    const isQuoted = ['<-', '='].includes(this.peek(1).kind) && /^["']/.test(this.peek(2).text);
    return this.at('ID') && (isQuoted || (R_CALLS.has(this.peek().text) && this.peek(1).kind === '('));
  }

  /** Text before the model is one mistake. False if no model follows. */
  private skipPreamble(isReported: boolean): boolean {
    const atProgram = (): boolean =>
      this.modelHeaderLength() > 0 ||
      (this.atWord('data') && this.peek(1).kind === '{') ||
      (this.atWord('var') && this.peek(1).kind === 'ID');
    if (atProgram()) return true;
    while (!this.at('EOF') && !(atProgram() && (this.peek(1).kind === '{' || this.peek().startsLine))) this.skip();
    if (this.at('EOF')) {
      this.index = 0;
      return false;
    }
    const message = `Only comments may stand before the model, but here is ${describe(this.tokens[0])}. Start a comment with #.`;
    if (!isReported) this.faults.push({ code: 'syntax-error', message, range: this.tokens[0].range });
    return true;
  }

  /** The number of tokens in `model`, `model name;` or `name <- function()`. */
  private modelHeaderLength(): number {
    const named = this.at('ID') && ['<-', '='].includes(this.peek(1).kind) ? 2 : 0;
    if (this.atWord('function', named) && this.peek(named + 1).kind === '(' && this.peek(named + 2).kind === ')')
      return named + 3;
    if (!this.atWord('model') || named > 0) return 0;
    const name = this.peek(1).kind === 'ID' ? 1 : 0;
    const length = 1 + name + (this.peek(1 + name).kind === ';' ? 1 : 0);
    return this.peek(length).kind === '{' ? length : this.peek(1).startsLine ? 1 : 0;
  }

  private trailerMessage(): string {
    if (this.atWord('list')) return 'Data and initial values go in files of their own, not after the model.';
    if (this.atWord('data') || this.atWord('var')) return `The ${this.peek().text} block must come before the model.`;
    if (this.atWord('model')) return 'A file holds one model. Move this one to a file of its own.';
    return `The model has ended at the } before this, so ${describe(this.peek())} is outside it.`;
  }

  private readDeclarations(): void {
    this.keep('var');
    do {
      const start = this.output.length;
      readVariable(this, 0);
      const kept = this.output.slice(start);
      const empty = kept.find(
        ({ kind }, at) => at > 0 && [',', ']'].includes(kind) && [',', '['].includes(kept[at - 1].kind),
      );
      if (empty)
        this.abandon({
          code: 'syntax-error',
          message: 'A declaration needs the size of every dimension.',
          range: empty.range,
        });
    } while (this.keepIf(','));
    if (!this.keepIf(';') && !this.atSection()) this.abandon(unexpected(this, 'a comma or a semicolon'));
  }

  private atSection(): boolean {
    return (
      this.at('EOF') || this.atWord('var') || this.atWord('model') || (this.atWord('data') && this.peek(1).kind === '{')
    );
  }

  private readBareModel(hasHeader: boolean): void {
    if (hasHeader) this.faults.push({ ...unexpected(this, '{'), fix: insertion(this.peek(-1).range.end, ' {') });
    this.insert('{');
    while (!this.at('EOF')) {
      if (this.at('}')) this.skip();
      else this.readStatement(0);
    }
    this.insert('}');
  }

  /** From `{` to its `}`. Where braces do not pair up, the indentation shows which one is at fault. */
  private readBlock(header: Token, depth: number): void {
    const opener = this.keep();
    const indent = header.range.start.character;
    const indented = this.peek().startsLine && this.peek().range.start.character > indent;
    while (this.faults.length < MOST_FAULTS && !this.at('EOF')) {
      const { startsLine, range, kind } = this.peek();
      const column = range.start.character;
      const outdented = startsLine && (kind === '}' ? column < indent : indented && column <= indent);
      if (this.openBraces > 0 && (depth > 0 ? header.startsLine && outdented : this.modelHeaderLength() > 0)) break;
      if (kind !== '}') this.readStatement(depth);
      else if (this.openBraces < 0 && depth === 0 && this.peek(1).kind !== 'EOF' && !this.sectionFollows()) {
        this.openBraces++;
        this.faults.push(strayCloser(this.skip()));
      } else return void this.keep();
    }
    this.insert('}');
    if (this.faults.length >= MOST_FAULTS) return this.skipUntil(() => false);
    this.openBraces--;
    const fix = insertion(this.peek(-1).range.end, `\n${' '.repeat(indent)}}`);
    this.faults.push({
      code: 'unbalanced-bracket',
      message: 'This { is never closed: a } is missing.',
      range: opener.range,
      fix,
    });
  }

  private sectionFollows(): boolean {
    return this.atWord('model', 1) && this.peek(2).kind === '{';
  }

  private readStatement(depth: number): void {
    if (this.at('JOINER') && this.peek().text === ';') this.keep(';');
    if (this.keepIf(';')) return;
    const first = this.peek();
    if (this.atWord('for') && !['~', '<-', '=', '['].includes(this.peek(1).kind)) return this.readLoop(depth);
    if (['if', 'while'].includes(first.text) && this.peek(1).kind === '(') return this.skipConditional(depth);
    if (!this.attempt(() => readRelation(this, depth)) && this.at('{')) this.skipBlock(first, depth);
  }

  private readLoop(depth: number): void {
    const header = this.peek();
    const start = this.output.length;
    const sound = this.attempt(() => (depth < LIMITS.modelNesting ? readLoopHeader(this, depth) : refuseNesting(this)));
    if (!sound) return this.at('{') ? this.skipBlock(header, depth) : undefined;
    if (this.at('{')) return this.readBlock(header, depth + 1);
    const fix = this.openBraces < 0 ? insertion(this.peek(-1).range.end, ' {') : undefined;
    this.faults.push({
      code: 'unbalanced-bracket',
      message: 'The body of a for loop goes between { and }.',
      range: header.range,
      fix,
    });
    if (this.at('EOF', '}')) {
      this.output.length = start;
      return;
    }
    this.insert('{');
    const closed = this.openBraces < 0;
    if (closed) this.openBraces++;
    do this.readStatement(depth + 1);
    while (closed && !this.at('}', 'EOF'));
    if (!closed || !this.keepIf('}')) this.insert('}');
  }

  private skipConditional(depth: number): void {
    const header = this.peek();
    const message =
      header.text === 'if'
        ? 'BUGS has no if statement. Choose between values with ifelse(condition, a, b), or split the loop into one for each case.'
        : 'BUGS has no while loop: a model describes a fixed set of nodes. Use a for loop with bounds from the data.';
    this.faults.push({ code: 'if-statement', message, range: header.range });
    do {
      this.skip();
      this.skipUntil(() => this.at('{', '}') || this.peek().startsLine);
      if (this.at('{')) this.skipBlock(header, depth);
      else if (this.peek(-1).kind === ')' || this.peek(-1).text === 'else') {
        if (this.peek().range.start.character > header.range.start.character) this.skipLine();
      }
    } while (this.atWord('else'));
  }

  private skipLine(): void {
    const start = this.index;
    this.skipUntil(() => this.at('{', '}') || (this.index > start && this.peek().startsLine));
  }

  /** Leaves out a block whose header was broken, but still reports the mistakes inside it. */
  private skipBlock(header: Token, depth: number): void {
    if (depth >= LIMITS.modelNesting) {
      let open = 0;
      return this.skipUntil(() => (open += Number(this.at('{')) - Number(this.peek(-1).kind === '}')) === 0);
    }
    const start = this.output.length;
    this.readBlock(header, depth + 1);
    for (const { kind, text } of this.output.splice(start)) if (kind === 'ID') this.skippedNames.add(text);
  }

  /** Reads one statement; if it is broken, reports that and moves on to where the next one begins. */
  private attempt(read: () => void): boolean {
    const [start, kept] = [this.index, this.output.length];
    try {
      read();
      return true;
    } catch (thrown) {
      if (!(thrown instanceof Abandoned)) throw thrown;
      const failedAt = Math.max(this.index, start + Number(!this.at('{')));
      const isComment = this.at('/') && foreignToken(this) !== undefined;
      const { line } = this.peek().range.start;
      this.faults.push(thrown.fault);
      [this.index, this.output.length] = [start, kept];
      this.skipUntil(
        () => this.index >= failedAt && !(isComment && this.peek().range.start.line === line) && this.atRestart(),
      );
      return false;
    }
  }

  private atRestart(): boolean {
    if (this.at('{', '}')) return true;
    return (this.peek().startsLine || this.peek(-1).kind === ';') && (this.atStatement() || this.atSection());
  }

  private skipUntil(done: () => boolean): void {
    while (!this.at('EOF') && !done()) {
      const { kind, text } = this.skip();
      if (kind === 'ID') this.skippedNames.add(text);
    }
  }
}
