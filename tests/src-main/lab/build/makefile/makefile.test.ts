import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Makefile, UNKNOWN } from '../../../../../src-main/lab/build/makefile';
import { writeSources } from '../../../../../src-main/lab/build/sources';
import { temporaryFolder } from '../../../../support/app';
import { testWith } from '../../../../support/tools';
import { changed } from '../folders';

const FILES = {
  'os/b.c': '',
  'os/a.c': '',
  'os/a.S': '',
  'os/fs/c.c': '',
  'conf/lab.mk': 'LAB=fs',
};
const sourcesWith = (text) => changed(new Map(), { ...FILES, Makefile: text });
const read = (text) => new Makefile(sourcesWith(text));

const CASES = [
  ['K = os\nX := $(sort $(wildcard $K/*.c ${K}/fs/*.c))', 'os/a.c os/b.c os/fs/c.c'],
  ['X = $Y\nY = late', 'late'],
  ['Y = early\nX := $Y\nY = late\nX += $Y\nY = later', 'early late'],
  ['X ?= a\nX ?= b\nX += c # d', 'a c'],
  ['X = a \\\n\tb\\\n\tc\\\n\nY = d', 'a b c'],
  ['X = $(addprefix build/, $(addsuffix .o, $(basename os/a.c b.S)))', 'build/os/a.o build/b.o'],
  ['Y = a.c b.S\nX = $(Y:.c=.o) $(Y:%=d/%.o)', 'a.o b.S d/a.c.o d/b.S.o'],
  ['X = $(filter-out %.S,$(patsubst %.c,%.o,a.c b.S)) $(subst lib/,,lib/x)', 'a.o x'],
  ['X = $(foreach d,os os/fs,$(notdir $(wildcard $d/[bc].c)))', 'b.c c.c'],
  ['X = $(if $(findstring a,abc),yes,no) $(if ,yes,no) $(dir a/b c)', 'yes no a/ ./'],
  ['L ?= b\nifeq ($L, a)\nX = 1\nelse ifeq ($(L), b)\nX = 2\nelse\nX = 3\nendif', '2'],
  ['ifdef Y\nifeq (a,a)\nX = 1\nelse\nX = 2\nendif\nelse\nX = 3\nendif', '3'],
  ['-include conf/lab.mk gone.mk\nifneq "$(LAB)" "net"\n\tX = $(LAB)\nendif', 'fs'],
  ['define Y\nX = 1\nendef\nX += 2', '2'],
  ['X = 1\nother:\n\tX=2 true', '1'],
];

test.each(CASES)('%j gives %j', (text, expected) => {
  expect(read(text).list('X').join(' ')).toBe(expected);
});

testWith('make')('GNU make agrees with each of those', async () => {
  const folder = temporaryFolder();
  for (const [text, expected] of CASES) {
    await writeSources(folder, sourcesWith(`${text}\nshow:\n\t@echo $(X)\n`));
    const options = { cwd: folder, env: { PATH: process.env.PATH } };
    expect(String(spawnSync('make', ['show'], options).stdout).trim(), text).toBe(expected);
  }
});

test('quotes are taken off as a shell would', () => {
  const makefile = read(String.raw`X = -DA=\"a\" '-DB="b c"'`);
  expect(makefile.list('X')).toEqual(['-DA="a"', '-DB="b c"']);
});

test('the rule that names a target comes before a pattern', () => {
  const makefile = read('_%: %.o lib.o\n\t$(LD) -o $@ $^\nuser/_a: x.o\n\t@# note\n\t@${LD} $<');
  const recipes = (target) =>
    makefile
      .recipesFor(target)
      .map((recipe) => recipe.map((it) => [it.program, ...it.args].join(' ')));
  expect(recipes('user/_a')).toEqual([['$(LD) x.o'], ['$(LD) -o user/_a user/a.o lib.o']]);
  expect(recipes('user/a')).toEqual([]);
});

test('what only make could work out is marked, and endless text comes to an end', () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `V${n + 1} = $(V${n}) $(V${n})`).join('\n');
  for (const text of [
    'X = $(shell ls)',
    'X != ls',
    'X = $(patsubst a,b,$(shell ls))',
    'X = $(X)',
    'X = $(open',
    `V0 = a\n${doubling}\nX = $(V25)`,
  ]) {
    expect(read(text).list('X').join(), text).toContain(UNKNOWN);
  }
});
