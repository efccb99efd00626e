// Colours each variable by its role.
import { SemanticTokensBuilder, type SemanticTokens, type SemanticTokensLegend } from 'vscode-languageserver';
import type { Role } from '../checking/facts';
import { mainRole, type ModelView } from '../model/model-view';

const TYPES: Record<Role, string> = {
  data: 'bugsData',
  parameter: 'bugsParameter',
  latent: 'bugsLatent',
  derived: 'bugsDerived',
};

export const LEGEND: SemanticTokensLegend = { tokenTypes: Object.values(TYPES), tokenModifiers: [] };

export function semanticTokens(view: ModelView): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  const roles = new Map<string, Role | undefined>();
  for (const { text, range } of view.model.nodeWords()) {
    if (!roles.has(text)) roles.set(text, mainRole(view, text));
    const role = roles.get(text);
    if (role)
      builder.push(range.start.line, range.start.character, text.length, LEGEND.tokenTypes.indexOf(TYPES[role]), 0);
  }
  return builder.build();
}
