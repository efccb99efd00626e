// Chooses the hover for the word under the pointer.
import { AstUtils } from 'langium';
import type { Hover } from 'vscode-languageserver';
import { INVERSE_LINKS } from '../../language/catalogue/catalogue';
import { helpMarkdown } from '../../language/catalogue/help';
import type { Position } from '../../language/diagnostic';
import type { Word } from '../../language/format/words';
import { isRelation, type Relation } from '../../language/generated/ast';
import { placeOf } from '../../language/syntax/parsed-model';
import { entryOf, syntaxFormOf } from '../model/built-ins';
import type { ModelDocument } from '../model/model-document';
import { factsOf, type ModelView } from '../model/model-view';
import { comparePositions, contains } from '../model/ranges';
import { distributionFigures } from './distribution-figures';
import { distributionHelp } from './distribution-help';
import { codeBlock, paragraphs } from './markdown';
import { nodeHover } from './node-hover';

export function hoverAt(view: ModelView, position: Position): Hover | undefined {
  const at = view.model.indexAt(position);
  if (at < 0) return undefined;
  const word = view.model.code[at];
  const value = word.kind === 'variable' ? variableHover(view, at) : builtInHover(view, word);
  return value ? { contents: { kind: 'markdown', value }, range: word.range } : undefined;
}

function variableHover(view: ModelView, at: number): string {
  const { model } = view;
  const word = model.code[at];
  const loop = model.loops.ofCounter.get(word);
  if (loop) return paragraphs(`**${word.text}**: loop counter`, codeBlock(model.textOf(loop.header)));
  const written = model.code.slice(at, at + 16).map(({ text }) => text);
  return nodeHover(view, word.text, written.slice(0, written.indexOf(']') + 1).join(''));
}

function builtInHover(view: ModelView, word: Word): string | undefined {
  const form = syntaxFormOf(word);
  if (form) return paragraphs(codeBlock(`${word.text}(${form.parameters.join(', ')})`), form.help);
  const entry = entryOf(word);
  if (!entry) return undefined;
  const relation = relationAround(view.model, word);
  if ('title' in entry) return distributionHelp(entry, relation && figuresOf(view, word, relation));
  return paragraphs(relation && noteOnLink(view.model, word, relation), helpMarkdown(entry));
}

function figuresOf(view: ModelView, word: Word, relation: Relation): string | undefined {
  const counters = new Set(view.model.loopsAround(word.range.start).map(({ counter }) => counter.text));
  return distributionFigures(relation, (name) => (counters.has(name) ? NaN : (factsOf(view, name)?.constant ?? NaN)));
}

function noteOnLink({ parsed }: ModelDocument, word: Word, relation: Relation): string | undefined {
  const isLink = comparePositions(placeOf(parsed, relation).range.start, word.range.start) === 0;
  const inverse = isLink && INVERSE_LINKS.get(word.text);
  return inverse ? `**A link:** \`${word.text}(y) <- x\` means \`y <- ${inverse}(x)\`.` : undefined;
}

function relationAround({ parsed }: ModelDocument, word: Word): Relation | undefined {
  return AstUtils.streamAllContents(parsed.program)
    .filter(isRelation)
    .find((relation) => contains(placeOf(parsed, relation).range, word.range.end));
}
