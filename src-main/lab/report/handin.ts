import { unzipSync, zipSync, type Zippable } from 'fflate';
import { firstError } from '../../../src-shared/first-error';
import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import { messageIn } from '../../../src-shared/messages/verbatim';
import {
  decodeSource,
  isPracticeKernel,
  isTextSource,
  layoutOf,
  plainBytes,
  type Sources,
} from '../build/sources';
import { buildKernel, type ToolchainOptions } from '../build/toolchain';
import { REPORT_NAME } from './report-file';

export const HANDIN_NAME = 'handin.zip';

export interface Archive {
  zip: Uint8Array;
  files: string[];
  warnings: Message[];
}

/** report.pdf and os/ at the root, as `make handin` packs them. Throws unless it unpacks and builds. */
export async function packHandin(
  report: Buffer,
  sources: Sources,
  build: ToolchainOptions,
): Promise<Archive> {
  if (layoutOf(sources).name === 'xv6') throw new InputError(message('build.nothingToHandIn'));
  const warnings = isPracticeKernel(sources) ? [message('workspace.practiceHandedIn')] : [];
  if (!report.subarray(0, 1024).includes('%PDF-')) {
    warnings.push(message('build.reportNotPdf', { file: REPORT_NAME }));
  }

  const files: Sources = new Map([[REPORT_NAME, report]]);
  for (const [path, bytes] of sources) {
    if (!path.startsWith('os/')) continue;
    const convert = isTextSource(path) && confusesGcc(path, bytes);
    if (convert) {
      warnings.push(message('build.packedAsUtf8', { file: path }));
    }
    files.set(path, convert ? plainBytes(path, bytes) : bytes);
  }

  const entries: Zippable = { 'os/': new Uint8Array(), ...Object.fromEntries(files) };
  const zip = zipSync(entries);
  warnings.push(...(await verify(zip, files, sources, build)));
  return { zip, files: [...files.keys()], warnings };
}

/** Our builds read any encoding, but the course's Makefile gives GCC the bytes as they are. */
function confusesGcc(path: string, bytes: Uint8Array): boolean {
  const { text, form } = decodeSource(bytes);
  if (form.encoding.startsWith('utf-16')) return true;
  // The second byte of a GBK character can be a backslash, which swallows what follows.
  const backslashes = bytes.filter((byte) => byte === 0x5c).length;
  if (backslashes !== text.split('\\').length - 1) return true;
  // The preprocessor skips a UTF-8 byte-order mark; the linker does not.
  return form.bom && (form.encoding !== 'utf-8' || !/\.[chS]$/.test(path));
}

/** Builds the unpacked os/ with the rest of the folder, and returns what the marker will see otherwise. */
async function verify(
  zip: Uint8Array,
  files: Sources,
  sources: Sources,
  build: ToolchainOptions,
): Promise<Message[]> {
  const unpacked: Sources = new Map(Object.entries(unzipSync(zip)));
  for (const [path, bytes] of files) {
    const copy = unpacked.get(path);
    if (!copy || Buffer.compare(copy, bytes) !== 0)
      throw new Error(`${path} did not unpack whole.`);
  }

  unpacked.delete(REPORT_NAME);
  unpacked.delete('os/');
  const { report } = await buildKernel(new Map([...sources, ...unpacked]), build);
  if (report.needsMake) {
    return [message('build.handinNotBuilt', { reason: messageIn(report.needsMake, 'reason') })];
  }
  const warnings = (report.warnings ?? []).map((warning) => messageIn(warning, 'message'));
  if (report.ok) return warnings;
  const error = firstError(report.diagnostics)!;
  const where = [error.file, error.line].filter(Boolean).join(':');
  const facts = { file: HANDIN_NAME, where, problem: messageIn(error, 'message'), warnings };
  throw new InputError(message('build.handinDoesNotBuild', facts));
}
