import type { Diagnostic } from '../../../../src-shared/api/types';
import { message } from '../../../../src-shared/messages/message';
import { diagnosticAt } from '../plan';
import { findLookAlikes, textOf, type LookAlikes, type Sources } from '../sources';
import { parseDiagnostics } from './diagnostics';

interface Ending {
  ok: boolean;
  log: string;
  tool: string;
  hang: Diagnostic | null;
}

/** The diagnostics of a build. A failed one always has an error among them. */
export function explainLog({ ok, log, tool, hang }: Ending, sources: Sources): Diagnostic[] {
  const parsed = parseDiagnostics(log, (path) => sources.has(path));
  const diagnostics = [...(hang ? [hang] : []), ...namingLookAlikes(parsed, sources, ok)];
  if (ok || diagnostics.some(({ severity }) => severity === 'error')) return diagnostics;
  const silent = diagnosticAt('error', null, message('build.toolSilent', { tool }));
  const lastLine = log.trim().split('\n').at(-1);
  const unplaced = { severity: 'error', file: null, line: null, column: null } as const;
  return [...diagnostics, lastLine ? { ...unplaced, message: lastLine } : silent];
}

/**
 * On a line with a character such as `；`, one plain sentence replaces what the tool said. Only
 * lines that a tool mentions are looked at, which leaves out code under `#if 0`.
 */
function namingLookAlikes(diagnostics: Diagnostic[], sources: Sources, ok: boolean): Diagnostic[] {
  const byFile = new Map<string, Map<number, LookAlikes>>();
  const named = new Map<LookAlikes, Diagnostic>();
  const others = diagnostics.filter(({ file, line }) => {
    if (file === null || line === null) return true;
    if (!byFile.has(file)) byFile.set(file, findLookAlikes(file, textOf(sources.get(file)!)));
    const found = byFile.get(file)!.get(line);
    if (!found) return true;
    const { fix, reason } = found;
    const diagnostic = diagnosticAt(ok ? 'warning' : 'error', { file, line }, reason);
    named.set(found, { ...diagnostic, column: fix.column, fix });
    return false;
  });
  return [...named.values(), ...others];
}
