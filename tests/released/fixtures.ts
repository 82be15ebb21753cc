import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';

const FOLDER = fileURLToPath(new URL('fixtures', import.meta.url));
const ARCHIVE = join(FOLDER, 'files.zip.br');

export const STAGES = ['starter', 'checkpoint1', 'checkpoint2', 'solution'];
export const COMPILERS = ['clang', 'gcc'];

/** Stands for the student's folder inside the stored files. */
export const WORKSPACE_PATH = '/home/student/lab';

/** The files are much alike, so they are compressed together rather than one by one. */
export function storeFiles(files) {
  const zip = zipSync(files, { level: 0, mtime: '2000-01-01' });
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24 };
  writeFileSync(ARCHIVE, brotliCompressSync(zip, { params }));
}

/** Writes the stored files into a folder, in the order in which they were stored. */
export function unpackFiles(folder) {
  const files = unzipSync(brotliDecompressSync(readFileSync(ARCHIVE)));
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

/** One entry a line, which keeps the file small and its changes readable. */
export function storeAnswers(name, answers) {
  const lines = Object.entries(answers).map((entry) =>
    entry.map((part) => JSON.stringify(part)).join(': '),
  );
  writeFileSync(join(FOLDER, `${name}.json`), `{\n${lines.join(',\n')}\n}\n`);
}

export function releasedAnswers(name) {
  return JSON.parse(readFileSync(join(FOLDER, `${name}.json`), 'utf8'));
}
