// Renames a loop counter, or a node in the model and wherever its runs name it.
import { LSPErrorCodes, ResponseError, type WorkspaceEdit } from 'vscode-languageserver';
import type { Position, Range } from '../../language/diagnostic';
import type { Word } from '../../language/format/words';
import { BugsTerminals } from '../../language/generated/ast';
import type { ModelDocument } from '../model/model-document';
import { contains } from '../model/ranges';
import { toFile } from '../workspace/uris';
import type { Workspace } from '../workspace/workspace';
import { nameJob } from './references';
import { workspaceEdit } from './workspace-edit';

const NAME = new RegExp(`^${BugsTerminals.ID.source}$`);
/** bugslab reads these as names too, but JAGS does not. */
const KEYWORDS = new Set(['model', 'data', 'var', 'for', 'in']);

export function prepareRename(model: ModelDocument, position: Position): Range {
  return wordToRename(model, position).range;
}

export async function rename(
  workspace: Workspace,
  model: ModelDocument,
  position: Position,
  typed: string,
): Promise<WorkspaceEdit> {
  const word = wordToRename(model, position);
  const newName = typed.trim();
  if (newName === word.text) return {};
  if (!NAME.test(newName)) refuse('A name starts with a letter, and holds only letters, digits, dots and underscores.');
  if (KEYWORDS.has(newName)) refuse(`${newName} is a word of the BUGS language.`);
  if (clashes(model, word, newName)) refuse(`The model already uses the name ${newName}.`);
  const edits = model.mentionsOf(word).map(({ range }) => ({ file: toFile(model.uri), range, newText: newName }));
  if (model.loops.ofCounter.has(word)) return workspaceEdit(edits);
  const job = { ...(await nameJob(workspace, model, word.text)), newName, modelEdits: edits };
  const plan = await workspace.jobs.run('rename', 'rename', job);
  if (plan?.refusal) refuse(plan.refusal);
  if (!plan || workspace.open.model(model.uri) !== model) refuse('The model changed during the rename.');
  return workspaceEdit([...edits, ...plan.edits]);
}

function wordToRename(model: ModelDocument, position: Position): Word {
  return model.variableAt(position) ?? refuse('Only nodes, data and loop counters can be renamed.');
}

/** Loops that are not inside one another may share a counter. */
function clashes(model: ModelDocument, word: Word, newName: string): boolean {
  const { ofCounter } = model.loops;
  const loop = ofCounter.get(word);
  return model.code.some((other) => {
    if (other.kind !== 'variable' || other.text !== newName) return false;
    const otherLoop = ofCounter.get(other);
    if (!loop || !otherLoop) return true;
    return contains(loop.body, other.range.start) || contains(otherLoop.body, word.range.start);
  });
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}
