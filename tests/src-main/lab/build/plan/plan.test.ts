import { describe, expect, test } from 'vitest';
import { defaultCpus, NeedsMake, planBuild } from '../../../../../src-main/lab/build/plan';
import { systemCallStubs } from '../../../../../src-main/lab/build/plan/system-calls';
import { kernelSources } from '../../../../support/kernels';
import { changed, withPrograms, xv6Shaped } from '../folders';
import { SAVED_FORMS } from '../sources/saved-forms';

const adding = (line) => (text) => `${text}\n${line}\n`;
const sourcesOf = (program) => program.units.map(({ source }) => source);

function refusalOf(sources) {
  try {
    planBuild(sources);
  } catch (error) {
    const { place, reason } = error;
    return { needsMake: error instanceof NeedsMake, code: reason.code, ...place };
  }
  return null;
}

test('a later lab compiles the folders that C_SRCS lists, and each program with the library', () => {
  const { kernel, userPrograms, disk } = planBuild(withPrograms());
  expect(sourcesOf(kernel)).toEqual([
    'os/main.c',
    'os/extra/extra.c',
    'os/entry.S',
    'os/link_app.S',
  ]);
  expect(userPrograms.map(({ name }) => name)).toEqual(['init', 'sh']);
  expect(sourcesOf(userPrograms[1])).toEqual([
    'user/src/sh.c',
    'user/lib/helper.c',
    'user/lib/usys.S',
  ]);
  expect(disk).toBeUndefined();
});

test('a later lab whose QEMU has a disk gets 4 MiB of zeros', () => {
  const sources = withPrograms({ Makefile: adding('QEMUOPTS = -device virtio-blk-device') });
  const image = planBuild(sources).disk.make();
  expect([image.length, image.some(Boolean)]).toEqual([4 * 2 ** 20, false]);
});

test("xv6 follows OBJS, UPROGS, each program's own rule, and CPUS", () => {
  const { kernel, userPrograms } = planBuild(xv6Shaped());
  expect(sourcesOf(kernel)).toEqual(['kernel/entry.S', 'kernel/main.c']);
  expect(userPrograms.map(({ name, linkFlags }) => [name, linkFlags.join(' ')])).toEqual([
    ['sh', '-z max-page-size=4096 -T user/user.ld'],
    ['tiny', '-N -e main -Ttext=0'],
  ]);
  expect([xv6Shaped(), withPrograms()].map(defaultCpus)).toEqual([2, 1]);
});

test('a Makefile means the same however it was saved, and with its tabs turned to spaces', () => {
  const clean = xv6Shaped();
  const text = String(clean.get('Makefile'));
  const programs = (sources) => {
    const { kernel, userPrograms } = planBuild(sources);
    return [kernel, ...userPrograms];
  };
  const forms = Object.values(SAVED_FORMS).map((save) => save(`# 注释\n${text}`));
  for (const form of [...forms, text.replaceAll('\t', '    '), text.replaceAll('\n', ' \n')]) {
    expect(programs(new Map(clean).set('Makefile', Buffer.from(form)))).toEqual(programs(clean));
  }
});

test('a listed file that is missing is an error at its line, and no reason for make', () => {
  const missing = { needsMake: false, code: 'build.listedButMissing', file: 'Makefile' };
  expect(refusalOf(xv6Shaped({ 'user/sh.c': null }))).toEqual({ ...missing, line: 18 });
  expect(refusalOf(xv6Shaped({ 'kernel/main.c': null }))).toEqual({ ...missing, line: 4 });
  expect(refusalOf(xv6Shaped({ README: null }))).toEqual({ ...missing, line: 21 });
});

describe('a folder that needs more says what', () => {
  test.each([
    ['C_SRCS := $(shell find os -name "*.c")', 'runsShell'],
    ['CFLAGS += -DWHEN=$(shell date)', 'runsShell'],
    ['os/table.h: table.txt\n\tawk -f make.awk $< > $@', 'generatesSource'],
    ['build/kernel:\n\tpython3 sign.py $@', 'runsScript'],
    ['$(eval $(call rules,os))', 'unreadLine'],
    ['include ../common.mk', 'unreadLine'],
    ['build/os/main.o: CFLAGS += -O0', 'unreadLine'],
    ['CFLAGS += -I../include', 'usesOutside'],
    ['CFLAGS += -I/usr/include', 'usesOutside'],
    ...['-fplugin=./x.so', '-B.', '-specs=x', '-Wa,-a=x', '-wrapper', '@x', '-MF'].map((flag) => [
      `CFLAGS += ${flag}`,
      'unknownFlag',
    ]),
    ['build/kernel:\n\t$(LD) -plugin x.so -o $@ build/os/main.o', 'unknownFlag'],
  ])('%j', (line, code) => {
    const refusal = refusalOf(withPrograms({ Makefile: adding(line) }));
    expect(refusal).toMatchObject({ needsMake: true, code: `build.${code}`, file: 'Makefile' });
  });

  test.each([
    [withPrograms, 'user/lib/usys.pl', adding('entry($_) for qw(a b);'), 'unreadStubLine', 10],
    [withPrograms, 'user/lib/usys.pl', adding('entry("a")\nentry("b");'), 'unreadStubLine', 10],
    [
      withPrograms,
      'scripts/pack.py',
      'f.write("""\n.global _app_num\n""")',
      'otherProgramTable',
      null,
    ],
    [xv6Shaped, 'mkfs/mkfs.c', adding('void f() { din.mode = 7; }'), 'otherDiskField', 4],
  ])('%#: a script of its own', (folder, file, change, code, line) => {
    const expected = { needsMake: true, code: `build.${code}`, file, line };
    expect(refusalOf(folder({ [file]: change }))).toEqual(expected);
  });
});

test('the stubs are what the script prints, special cases included', () => {
  const script = String.raw`use strict;
    sub entry { my $prefix = 'sys_'; my $name = shift;
      if ($name eq "grow") { print "$prefix$name:\n" } else { print "${'${name}'}:\n"; } }
    entry("get"); # entry("old");
    entry('grow');`;
  expect(String(systemCallStubs('usys.pl', Buffer.from(script)))).toBe('get:\nsys_grow:\n');
});

describe('the first assignment is planned as the marker builds it', async () => {
  const solution = await kernelSources('solution');
  const plan = (changes) => planBuild(changed(solution, changes));
  const warningsOf = (changes) =>
    plan(changes).warnings.map(({ file, codes }) => [
      file,
      codes.message.code,
      codes.message.params,
    ]);

  test('its own Makefile adds nothing, and one that cannot be read does no harm', () => {
    expect(warningsOf({})).toEqual([]);
    expect(plan({ Makefile: '$(eval $(shell' }).kernel).toEqual(plan({}).kernel);
  });

  test.each([
    ['CFLAGS += -DPREEMPT', '-DPREEMPT', 'defineNotUsed'],
    ['ON = 1\nifdef ON\nCPPFLAGS = -D PREEMPT=$(ON)\nendif', '-DPREEMPT=1', 'defineNotUsed'],
    ['CFLAGS += -Wno-unused-function', '-Wno-unused-function', 'flagNotUsed'],
    ['CFLAGS += -O0', '-O0', 'flagNotUsed'],
  ])('%j is not used, and says so', (line, flag, code) => {
    const changes = { Makefile: adding(line), 'os/trap.c': adding('#ifdef PREEMPT\n#endif') };
    expect(warningsOf(changes)).toEqual([['Makefile', `build.${code}`, { flag }]]);
    expect(plan(changes).kernel).toEqual(plan({}).kernel);
  });

  test('a generated file calls for make only if the kernel uses it', () => {
    const Makefile = adding('os/link_app.S os/table.h:\n\tpython3 write.py');
    expect(refusalOf(changed(solution, { Makefile }))).toBeNull();
    for (const text of ['#include "table.h"', 'extern int user_apps[];']) {
      const refusal = refusalOf(changed(solution, { Makefile, 'os/user.c': text }));
      expect(refusal).toMatchObject({ needsMake: true, code: 'build.generatesSource' });
    }
  });

  test('a define that no source mentions, or that is commented out, needs no word', () => {
    expect(warningsOf({ Makefile: adding('CFLAGS += -DUNHEARD_OF # -DNTHREAD') })).toEqual([]);
  });

  test('os/drivers is compiled, and a folder that only this Makefile lists is not', () => {
    const changes = {
      'os/drivers/a.c': '',
      'os/mine/b.c': '',
      Makefile: adding('SOURCES += $(wildcard os/*/*.c)'),
    };
    const inFolders = sourcesOf(plan(changes).kernel).filter((path) => /\/.*\//.test(path));
    expect(inFolders).toEqual(['os/drivers/a.c']);
    const file = 'os/mine/b.c';
    expect(warningsOf(changes)).toEqual([[file, 'build.fileNotBuilt', { file }]]);
  });
});
