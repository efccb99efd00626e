// The blocks, loops and relations of a model, for the outline and the breadcrumbs.
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import { isForLoop, type Block, type Statement } from '../../language/generated/ast';
import { placeOf, textOf, type ParsedModel } from '../../language/syntax/parsed-model';

export function outlineOf(parsed: ParsedModel): DocumentSymbol[] {
  const { data, model } = parsed.program;
  return [...blockSymbol(parsed, 'data', data), ...blockSymbol(parsed, 'model', model)];
}

function blockSymbol(parsed: ParsedModel, name: string, block: Block | undefined): DocumentSymbol[] {
  if (!block) return [];
  const children = block.statements.map((statement) => statementSymbol(parsed, statement));
  return [withChildren({ name, kind: SymbolKind.Module, range: placeOf(parsed, block).range }, children)];
}

function statementSymbol(parsed: ParsedModel, statement: Statement): DocumentSymbol {
  const { range } = placeOf(parsed, statement);
  if (isForLoop(statement)) {
    const name = `for (${statement.counter} in ${textOf(statement.range)})`;
    const children = statement.body.statements.map((inner) => statementSymbol(parsed, inner));
    return withChildren({ name, kind: SymbolKind.Array, range }, children);
  }
  const { target, link, distribution, value } = statement;
  const right = distribution ?? value;
  return {
    name: link ? `${link}(${textOf(target)})` : textOf(target),
    detail: `${distribution ? '~' : '<-'} ${right ? textOf(right) : ''}`,
    kind: distribution ? SymbolKind.Variable : SymbolKind.Function,
    range,
    selectionRange: placeOf(parsed, target).range,
  };
}

function withChildren(symbol: Omit<DocumentSymbol, 'selectionRange'>, children: DocumentSymbol[]): DocumentSymbol {
  return { ...symbol, selectionRange: { start: symbol.range.start, end: symbol.range.start }, children };
}
