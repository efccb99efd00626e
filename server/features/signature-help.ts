// The parameters of the call that is being typed.
import type { ParameterInformation, SignatureHelp } from 'vscode-languageserver';
import { helpFor } from '../../language/catalogue/help';
import type { Position } from '../../language/diagnostic';
import { paragraphs } from '../hover/markdown';
import { entryOf, syntaxFormOf } from '../model/built-ins';
import { callAround } from '../model/call-context';
import type { ModelDocument } from '../model/model-document';

export function signatureHelpAt(model: ModelDocument, position: Position): SignatureHelp | undefined {
  const call = model.inComment(position) ? undefined : callAround(model, position);
  if (!call) return undefined;
  const { callee, argument } = call;
  const form = syntaxFormOf(callee);
  const entry = entryOf(callee);
  const parameters = entry?.parameters ?? form?.parameters.map((name) => ({ name, meaning: undefined }));
  if (!parameters) return undefined;

  // Offsets, because a name such as `p` is also found in `dpois`.
  let label = `${callee.text}(`;
  const information = parameters.map(({ name, meaning }, i): ParameterInformation => {
    label += i > 0 ? `, ${name}` : name;
    return { label: [label.length - name.length, label.length], documentation: meaning && `${name}: ${meaning}` };
  });
  label += entry?.variadic ? ', ...)' : ')';
  const help = entry && helpFor(entry);
  const value = paragraphs(help?.summary, help?.versusR, form?.help);
  return {
    signatures: [{ label, parameters: information, documentation: { kind: 'markdown', value } }],
    activeSignature: 0,
    activeParameter: entry?.variadic ? Math.min(argument, parameters.length - 1) : argument,
  };
}
