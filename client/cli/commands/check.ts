// bugslab check
import { checkProject } from '../../../language/check-model';
import type { Diagnostic } from '../../../language/diagnostic';
import { plainDiagnostic } from '../../project/plain-diagnostic';
import { formatPlural } from '../../webview/format/number';
import { EXIT, type Command } from '../command';
import { FLAGS, projectOfArguments } from '../flags';
import { printDiagnostics } from '../print-diagnostics';

export const check: Command = {
  usage: 'check FILE...',
  summary: "Print the editor's diagnostics for models or run files, without running them.",
  positionals: [1, Infinity],
  flags: { data: FLAGS.data, inits: FLAGS.inits, json: FLAGS.json },
  async run(args, host) {
    // A model and its run file, or models that share their data, would say the same thing twice.
    const found = new Map<string, Diagnostic>();
    const keyOf = (diagnostic: Diagnostic): string => JSON.stringify(plainDiagnostic(diagnostic));
    for (const file of args.positionals) {
      const project = await projectOfArguments(file, args, host);
      const fresh = checkProject(project).diagnostics.filter((diagnostic) => !found.has(keyOf(diagnostic)));
      for (const diagnostic of fresh) found.set(keyOf(diagnostic), diagnostic);
      if (!args.flags.has('json')) printDiagnostics(fresh, host.out, project);
    }
    const diagnostics = [...found.values()];
    const [errors, warnings] = ['error', 'warning'].map(
      (kind) => diagnostics.filter(({ severity }) => severity === kind).length,
    );
    const count = `${formatPlural(errors, 'error')}, ${formatPlural(warnings, 'warning')}.`;
    host.out.write(
      `${args.flags.has('json') ? JSON.stringify({ diagnostics: diagnostics.map(plainDiagnostic) }) : count}\n`,
    );
    return errors > 0 ? EXIT.error : EXIT.done;
  },
};
