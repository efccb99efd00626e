// What can be folded: blocks, long comments, and runs of comment lines.
import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import type { ModelDocument } from '../model/model-document';

export function foldingRanges({ code, comments }: ModelDocument): FoldingRange[] {
  const blocks: FoldingRange[] = [];
  const open: number[] = [];
  for (const { text, range } of code) {
    if (text === '{') open.push(range.start.line);
    // The closing brace stays in view.
    else if (text === '}') blocks.push({ startLine: open.pop() ?? Infinity, endLine: range.start.line - 1 });
  }
  const codeLines = new Set(code.map(({ range }) => range.start.line));
  const runs: FoldingRange[] = [];
  for (const { range } of comments.filter((comment) => !codeLines.has(comment.range.start.line))) {
    const last = runs.at(-1);
    if (last?.endLine === range.start.line - 1) last.endLine = range.end.line;
    else runs.push({ startLine: range.start.line, endLine: range.end.line, kind: FoldingRangeKind.Comment });
  }
  return [...blocks, ...runs].filter(({ startLine, endLine }) => endLine > startLine);
}
