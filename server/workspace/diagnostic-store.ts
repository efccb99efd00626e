// Holds the diagnostics of every project, and publishes them by file. Projects may share a data file.
import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic } from '../../language/diagnostic';
import { toUri } from './uris';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export class DiagnosticStore {
  private readonly byProject = new Map<string, readonly Diagnostic[]>();

  /** `manual` is the URI of the page that explains each code. */
  constructor(
    private readonly publish: (uri: string, diagnostics: LspDiagnostic[]) => void,
    private readonly manual: string,
  ) {}

  /** `files` are published even if they have no diagnostic. */
  set(project: string, diagnostics: readonly Diagnostic[], files: readonly string[] = []): void {
    const before = this.byProject.get(project) ?? [];
    if (diagnostics.length > 0) this.byProject.set(project, diagnostics);
    else this.byProject.delete(project);
    for (const file of new Set([...files, ...[...before, ...diagnostics].map((each) => each.file)])) {
      this.publish(
        toUri(file),
        this.inFile(file).map((each) => this.toLsp(each)),
      );
    }
  }

  inFile(file: string): Diagnostic[] {
    const all = [...this.byProject.values()].flat().filter((each) => each.file === file);
    return [...new Map(all.map((each) => [JSON.stringify([each.range, each.message]), each])).values()];
  }

  toLsp({ range, severity, code, message, related }: Diagnostic): LspDiagnostic {
    return {
      range,
      severity: SEVERITIES[severity],
      source: 'bugslab',
      code,
      codeDescription: { href: `${this.manual}#${code}` },
      message,
      relatedInformation: related?.map((each) => ({
        location: { uri: toUri(each.file), range: each.range },
        message: each.message,
      })),
    };
  }
}
