import { unzipSync, zipSync, type Zippable } from 'fflate';
import { firstError } from '../../../src-shared/first-error';
import { InputError } from '../../../src-shared/input-error';
import { decodeSource, isTextSource, plainBytes, type Sources } from '../build/sources';
import { buildKernel, type BuildOptions } from '../build/toolchain';
import { REPORT_NAME } from './report-file';

export const HANDIN_NAME = 'handin.zip';

export interface Archive {
  zip: Uint8Array;
  files: string[];
  warnings: string[];
}

/** report.pdf and os/ at the root, as `make handin` packs them. Throws unless it unpacks and builds. */
export async function packHandin(
  report: Buffer,
  sources: Sources,
  build: BuildOptions,
): Promise<Archive> {
  const warnings: string[] = [];
  if (!report.subarray(0, 1024).includes('%PDF-')) {
    warnings.push(`${REPORT_NAME} does not look like a PDF file.`);
  }

  const files: Sources = new Map([[REPORT_NAME, report]]);
  for (const [path, bytes] of sources) {
    if (!path.startsWith('os/')) continue;
    const convert = isTextSource(path) && confusesGcc(path, bytes);
    if (convert) {
      warnings.push(`${path} is packed as plain UTF-8, because GCC cannot read it as it is saved.`);
    }
    files.set(path, convert ? plainBytes(path, bytes) : bytes);
  }

  const entries: Zippable = { 'os/': new Uint8Array(), ...Object.fromEntries(files) };
  const zip = zipSync(entries);
  await verify(zip, files, build);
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

async function verify(zip: Uint8Array, files: Sources, build: BuildOptions): Promise<void> {
  const unpacked: Sources = new Map(Object.entries(unzipSync(zip)));
  for (const [path, bytes] of files) {
    const copy = unpacked.get(path);
    if (!copy || Buffer.compare(copy, bytes) !== 0)
      throw new Error(`${path} did not unpack whole.`);
  }

  unpacked.delete(REPORT_NAME);
  unpacked.delete('os/');
  const { report } = await buildKernel(unpacked, build);
  const error = firstError(report.diagnostics);
  if (!report.ok) {
    const place = error?.file ? `${error.file}:${error.line}: ` : '';
    throw new InputError(
      `${HANDIN_NAME} was not written, because the kernel in it does not build. ` +
        `${place}${error?.message}`,
    );
  }
}
