import { join } from 'node:path';
import { writeSources } from '../../../../src-main/lab/build/sources';
import { temporaryFolder } from '../../../support/app';
import { kernelSources } from '../../../support/kernels';

/** Stands in for a later lab's shell. `run` is C that sees the typed `line`, and plays the test. */
const shell = (run) => `
#include "log.h"
#include "proc.h"

#define UART ((volatile uint8 *)0x10000000)

static bool starts_with(const char *line, const char *word) {
    while (*word != 0 && *word == *line)
        word++, line++;
    return *word == 0;
}

static void run(const char *line) {
    ${run}
}

void init(uint64 arg) {
    for (;;) {
        char line[64];
        int length = 0;
        printf("sh >> ");
        do {
            while ((UART[5] & 1) == 0) {
            }
            printf("%c", line[length] = UART[0]);
        } while (line[length++] != '\\n');
        run(line);
        printf("sh > child 2 exit with code 0\\n");
    }
}
`;

/** A folder in the shape of a later lab's, which has this test program. */
export async function shellFolder(program, run, { edit } = {}) {
  const sources = await kernelSources('starter', { edit });
  sources.delete('Makefile');
  sources.delete('os/nommu_init.c');
  const files = {
    'os/shell.c': shell(run),
    'user/lib/user.ld': 'ENTRY(main) SECTIONS { . = 0x1000; .text : { *(.text*) } }\n',
    [`user/src/${program}.c`]: 'int main(void) { return 0; }\n',
  };
  for (const [path, text] of Object.entries(files)) sources.set(path, Buffer.from(text));
  const folder = join(temporaryFolder(), 'lab');
  await writeSources(folder, sources);
  return folder;
}
