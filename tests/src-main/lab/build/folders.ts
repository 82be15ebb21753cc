// Small folders in the shapes of the course's later labs and of xv6.
import { decodeSource } from '../../../../src-main/lab/build/sources';

/** A change is new text, a function of the old text, or null to remove the file. */
function sourcesOf(files, changes) {
  const sources = new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
  return changed(sources, changes);
}

export function changed(sources, changes) {
  const result = new Map(sources);
  for (const [path, change] of Object.entries(changes)) {
    const isEdit = typeof change === 'function';
    if (change === null) result.delete(path);
    else
      result.set(path, Buffer.from(isEdit ? change(decodeSource(sources.get(path)).text) : change));
  }
  return result;
}

const stubScript = (header) => String.raw`#!/usr/bin/perl
print "#include \"${header}\"\n";
sub entry {
  my $call = shift;
  print ".globl $call\n$call: li a7, SYS_$call\n";
  print "ecall\nret\n";
}
entry("put");   # one character
`;

const entry = `.section .text.entry,"ax"
.globl _entry
_entry: csrr t0, HART; bnez t0, 1f; la sp, stack + 4096; call main
1: wfi; j 1b
`;

const kernelScript = (address) => `ENTRY(_entry) SECTIONS { . = ${address};
  .text : { *(.text.entry) *(.text*) } .rodata : { *(.rodata* .srodata*) }
  . = ALIGN(4096); .data : { *(.data* .sdata*) } .bss : { *(.bss* .sbss*) } }`;

const userScript = `ENTRY(main) SECTIONS { . = 0; .text : { *(.text*) } .rodata : { *(.rodata*) }
  . = ALIGN(4096); .data : { *(.data* .sdata*) } .bss : { *(.bss* .sbss*) } }`;

const devices = `
char stack[4096] __attribute__((aligned(16)));
static void say(const char *text) { while (*text) *(volatile char *)0x10000000 = *text++; }
static void power_off(void) { *(volatile int *)0x100000 = 0x5555; }
`;

const program = (name) => `void put(int); const char *file = __FILE__; int ${name}_calls;
int main(void) { put("${name}"[${name}_calls++]); return 0; }`;

const FLAGS = '-Wall -Werror -O2 -march=rv64g -mcmodel=medany -ffreestanding -mno-relax';

/** Its kernel prints the name of each embedded program that starts like an ELF, and powers off. */
export function withPrograms(changes = {}) {
  const files = {
    Makefile: `D = os
C_SRCS := $(wildcard $D/*.c) $(wildcard $D/extra/*.c)
CFLAGS := ${FLAGS} -I$D
CFLAGS += $(shell echo -fno-stack-protector)
os/link_app.S: scripts/pack.py
\tpython3 scripts/pack.py
`,
    'os/kernel.ld': kernelScript('0x80200000'),
    'os/entry.S': entry.replace('HART', 'sscratch'),
    'os/calls.h': '#define SYS_put 7\n#define SYS_added 8\n',
    'os/main.c': `${devices}
extern struct { const char *name, *elf; long size; } user_apps[];
void extra(void);
int main(void) {
  extra();
  for (int i = 0; user_apps[i].name; i++)
    if (user_apps[i].elf[1] == 'E' && user_apps[i].size > 64) { say(user_apps[i].name); say("\\n"); }
  power_off();
  return 0;
}`,
    'os/extra/extra.c': 'void extra(void) {}',
    'os/unlisted/broken.c': 'not C',
    'user/lib/usys.pl': stubScript('../../os/calls.h'),
    'user/lib/user.ld': userScript,
    'user/lib/helper.c': 'int helper(void) { return 1; }',
    'user/src/sh.c': program('sh'),
    'user/src/init.c': program('init'),
  };
  return sourcesOf(files, changes);
}

/** Its kernel starts in machine mode, prints the capacity of its disk in MiB, and powers off. */
export function xv6Shaped(changes = {}) {
  const files = {
    Makefile: `K=kernel
U=user
OBJS = $K/entry.o \\
  $K/main.o
CFLAGS = ${FLAGS} -I.
ULIB = $U/usys.o

$K/kernel: $(OBJS)
\t$(LD) -z max-page-size=4096 -T $K/kernel.ld -o $@ $^

_%: %.o $(ULIB)
\t$(LD) -z max-page-size=4096 -T $U/user.ld -o $@ $^

$U/_tiny: $U/tiny.o
\t$(LD) -N -e main -Ttext 0 -o $@ $< $U/usys.o

UPROGS=\\
\t$U/_sh\\
\t$U/_tiny\\

fs.img: README $(UPROGS)
\tmkfs/mkfs fs.img README $(UPROGS)

ifndef CPUS
CPUS := 2
endif
`,
    README: 'Read me.\n',
    'kernel/kernel.ld': kernelScript('0x80000000'),
    'kernel/entry.S': entry.replace('HART', 'mhartid'),
    'kernel/main.c': `${devices}
int main(void) {
  char text[] = { '0' + *(volatile unsigned *)0x10001100 / 2048, '\\n', 0 };
  say(text);
  power_off();
  return 0;
}`,
    'kernel/unlisted.c': 'not C',
    'kernel/calls.h': '#define SYS_put 7\n',
    'kernel/types.h': 'typedef unsigned word; typedef unsigned short half;',
    'kernel/stat.h': '#define T_DIR 1\n#define T_FILE 2',
    'kernel/param.h': '#define LOGSIZE (2 * 5)\n#define FSSIZE 1024',
    'kernel/fs.h': `#define FSMAGIC 0x600df5
#define ROOTINO 1
#define BSIZE 1024
#define NDIRECT 12
struct superblock { word magic, size, nblocks, ninodes, nlog, logstart, inodestart, bmapstart; };
struct dinode { half type, major, minor, nlink; word size, addrs[13]; };
struct dirent { half inum; char name[14]; };`,
    'mkfs/mkfs.c': '#define NINODES 40\nint nlog = LOGSIZE + 1;\n',
    'user/usys.pl': stubScript('kernel/calls.h'),
    'user/user.ld': userScript,
    'user/sh.c': program('sh'),
    'user/tiny.c': program('tiny'),
    'user/unlisted.c': 'not C',
  };
  return sourcesOf(files, changes);
}
