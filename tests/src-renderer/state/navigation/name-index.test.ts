import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NameIndex } from '../../../../src-renderer/state/navigation/name-index';

const FILES = {
  'os/types.h': `
#define __user
#define __noreturn __attribute__((noreturn))
typedef unsigned long uint64;
#ifdef LOUD
#define say(text) print(text, level)
#else
#define say(text)
#endif`,
  'os/proc.h': `
#include "types.h"
enum state { READY, BUSY = 4 };
typedef struct { int locked; char *name; } lock_t;
struct proc {
  lock_t lock;
  char name[16];
  struct proc *parent;
  union { int code; uint64 wide; };
};
struct cpu { struct proc *proc; };
struct cpu *this_cpu(void);
// Lets another thread run.
void pause(void);
void swap(struct proc *old, struct proc *new);
extern char image_end[];
extern int level;`,
  'os/proc.c': `
#include "proc.h"
struct proc proc[4] __attribute__((aligned(16)));
int level;
static int count;
static void helper(void) { count++; }
// Gives the CPU away.
void pause(void) {
  struct proc *p = this_cpu()->proc;
  for (int count = 0; count < 3; count++) helper();
  count = p->parent->lock.name[0] + proc[count].name[0] + p->code;
  ((struct proc *)image_end)->name[1] = READY;
  asm volatile("nop" : "=r"(level));
  void (*callback)(uint64);
  callback(1);
  lock_t spare = { .name = "pause" }; /* pause */
  goto done;
done:
  say(p->name);
}
__noreturn void copy(char __user *to, int new) { to[new] = 0; }`,
  'os/trap.c': `
#include "proc.h"
static int count;
static void helper(void) { count--; }
void on_trap(void) { helper(); pause(); swap(0, 0); }
int add(int a) { return a + level; }`,
  'os/swap.S': `
#define FRAME 16
.macro save reg
  sd \\reg, 0(sp)
.endm
.globl swap
swap: # pause isn't called here
  add sp, sp, -FRAME
  save ra
  call on_trap
again:
  j again`,
  'os/kernel.ld': 'SECTIONS { PROVIDE(image_end = .); }',
  'user/user.h': 'int pause(int);',
  'user/usys.pl': '# entry("nothing")\nentry("pause");',
  'user/a.c': '#include "user/user.h"\nint buffer;\nint main() { pause(buffer); }',
  'user/b.c': '#include "../os/types.h"\nuint64 buffer;\nint main() { return buffer; }',
};

const index = new NameIndex(new Map(Object.entries(FILES)));

/** The offset of the `|` in a piece of a file's text. */
function at(file, marked) {
  const start = FILES[file].indexOf(marked.replace('|', ''));
  expect(start).toBeGreaterThanOrEqual(0);
  return start + marked.indexOf('|');
}

function lineOf({ file, from }) {
  return `${file}:${index.files.get(file).lines.lineAt(from).number}`;
}

describe('a definition', () => {
  test.each([
    ['a function, not its prototype', 'os/trap.c', '|pause();', ['os/proc.c:8']],
    ['a prototype', 'os/proc.h', 'void |pause', ['os/proc.c:8']],
    ['the end of a name', 'os/trap.c', 'pause|();', ['os/proc.c:8']],
    ['a static function of this file', 'os/trap.c', '{ |helper', ['os/trap.c:4']],
    ['a static variable of this file', 'os/proc.c', '|count = p', ['os/proc.c:5']],
    ['a local that hides a static', 'os/proc.c', '|count < 3', ['os/proc.c:10']],
    ['a global, not its extern', 'os/trap.c', '+ |level', ['os/proc.c:4']],
    ['a parameter with a C++ keyword for a name', 'os/proc.c', 'to[|new]', ['os/proc.c:21']],
    ['a parameter after an attribute macro', 'os/proc.c', '|to[new]', ['os/proc.c:21']],
    ['a local function pointer', 'os/proc.c', '|callback(1)', ['os/proc.c:14']],
    ['a struct that shares its name', 'os/proc.c', 'struct |proc *p', ['os/proc.h:5']],
    ['an array that shares its name', 'os/proc.c', '+ |proc[count]', ['os/proc.c:3']],
    ['a member after a call', 'os/proc.c', '()->|proc', ['os/proc.h:11']],
    ['a member through a typedef', 'os/proc.c', 'lock.|name', ['os/proc.h:4']],
    ['a member after an index', 'os/proc.c', '[count].|name', ['os/proc.h:7']],
    ['a member after a cast', 'os/proc.c', ')->|name[1]', ['os/proc.h:7']],
    ['a member of a nameless union', 'os/proc.c', 'p->|code', ['os/proc.h:9']],
    ['a member in an initialiser', 'os/proc.c', '{ .|name', ['os/proc.h:4']],
    ['an enum constant', 'os/proc.c', '= |READY', ['os/proc.h:3']],
    ['a label', 'os/proc.c', 'goto |done', ['os/proc.c:18']],
    ['a macro under #ifdef', 'os/proc.c', '|say(p', ['os/types.h:6', 'os/types.h:8']],
    ['a macro’s parameter', 'os/types.h', 'print(|text', ['os/types.h:6']],
    ['a global in a macro’s body', 'os/types.h', ', |level', ['os/proc.c:4']],
    ['assembly from C', 'os/trap.c', '|swap(0', ['os/swap.S:7']],
    ['C from assembly', 'os/swap.S', 'call |on_trap', ['os/trap.c:5']],
    ['an assembly label', 'os/swap.S', 'j |again', ['os/swap.S:11']],
    ['an assembly macro', 'os/swap.S', '|save ra', ['os/swap.S:3']],
    ['a #define in assembly', 'os/swap.S', '-|FRAME', ['os/swap.S:2']],
    ['an instruction that is named like a function', 'os/swap.S', '|add sp', []],
    ['a linker script’s name', 'os/proc.c', ')|image_end', ['os/kernel.ld:1']],
    ['a system call, not the kernel’s function', 'user/a.c', '|pause(', ['user/usys.pl:2']],
    ['each user program’s own global', 'user/b.c', 'return |buffer', ['user/b.c:2']],
    ['a kernel header from a user program', 'user/b.c', '|uint64', ['os/types.h:4']],
  ])('is found for %s', (_, file, marked, lines) => {
    expect(index.nameAt(file, at(file, marked)).definitions.map(lineOf)).toEqual(lines);
  });

  test('is not looked for in comments and strings', () => {
    expect(index.nameAt('os/proc.c', at('os/proc.c', '"pa|use"'))).toBeNull();
    expect(index.nameAt('os/proc.c', at('os/proc.c', '/* pa|use'))).toBeNull();
    expect(index.nameAt('os/swap.S', at('os/swap.S', '# pa|use'))).toBeNull();
  });

  test('comes with its line and its comment', () => {
    const [pause] = index.nameAt('os/trap.c', at('os/trap.c', '|pause')).definitions;
    expect(index.files.get(pause.file).excerptOf(pause)).toBe('void pause(void)');
    expect(index.files.get(pause.file).commentOn(pause)).toBe('Gives the CPU away.');
  });
});

test('a function that a macro names by ## is defined where the macro is called', () => {
  const text = `#define CSR(bits, name) static int r_##name(void) { return bits; }
CSR(64, sepc)
static int after(void) { return r_sepc() + after(); }`;
  const names = new NameIndex(new Map([['os/csr.h', text]]));
  const startsOf = (word) =>
    names.nameAt('os/csr.h', text.lastIndexOf(word)).definitions.map(({ from }) => from);
  expect(startsOf('r_sepc')).toEqual([text.indexOf('sepc')]);
  expect(startsOf('after')).toEqual([text.indexOf('after')]);
});

test('an #include leads to its file', () => {
  const includes = [
    ['os/proc.c', '"pr|oc.h"'],
    ['user/a.c', '"us|er/user.h"'],
    ['user/b.c', '"../o|s'],
  ].map(([file, marked]) => index.includeAt(file, at(file, marked)).file);
  expect(includes).toEqual(['os/proc.h', 'user/user.h', 'os/types.h']);
});

test.each([
  ['os/trap.c', '|pause();', ['os/proc.h:14', 'os/proc.c:8', 'os/trap.c:5']],
  ['os/proc.c', 'int |count;', ['os/proc.c:5', 'os/proc.c:6', 'os/proc.c:11', 'os/proc.c:11']],
  ['os/proc.h', '*|name;', ['os/proc.h:4', 'os/proc.c:11', 'os/proc.c:16']],
  ['os/trap.c', '|swap(0', ['os/proc.h:15', 'os/trap.c:5', 'os/swap.S:6', 'os/swap.S:7']],
])('the references of %s %s leave out its namesakes', (file, marked, lines) => {
  const { definitions } = index.nameAt(file, at(file, marked));
  expect(index.referencesTo(definitions).map(lineOf)).toEqual(lines);
});

describe('completion', () => {
  function namesAfter(typed) {
    const text = FILES['os/proc.c'].replace('  goto done;', `  ${typed}\n  goto done;`);
    const edited = new NameIndex(new Map(Object.entries({ ...FILES, 'os/proc.c': text })), index);
    const offset = text.indexOf('\n  goto done');
    return edited.completionsAt('os/proc.c', offset).map(({ name }) => name);
  }

  test('offers a struct’s own members on an unfinished line', () => {
    expect(namesAfter('this_cpu()->proc->').sort()).toEqual([
      'code',
      'lock',
      'name',
      'parent',
      'wide',
    ]);
    expect(namesAfter('p->lock.').sort()).toEqual(['locked', 'name']);
    expect(namesAfter('struct ').sort()).toEqual(['cpu', 'proc', 'state']);
  });

  test('offers what is in scope, and nothing of other functions or programs', () => {
    const names = namesAfter('');
    expect(names).toEqual(expect.arrayContaining(['p', 'spare', 'on_trap', 'say', 'BUSY', 'swap']));
    expect(names.filter((name) => ['to', 'buffer', 'again', 'locked'].includes(name))).toEqual([]);
  });
});

describe('an expression for the debugger', () => {
  const expressionAt = (marked) => index.expressionAt('os/proc.c', at('os/proc.c', marked));

  test('reaches from its variable to the member under the pointer', () => {
    expect(expressionAt('parent->|lock').text).toBe('p->parent->lock');
    expect(expressionAt('[count].|name').text).toBe('proc[count].name');
    expect(expressionAt('()->|proc')).toBeNull();
    expect(expressionAt('|callback(1)').text).toBe('callback');
    expect(expressionAt('|this_cpu()')).toBeNull();
  });

  test('is not evaluated where its names mean something else', () => {
    const [local, own] = [expressionAt('|count < 3'), expressionAt('|count = p')];
    expect(index.meansTheSameAt(expressionAt('|p->code'), 'os/proc.c', 12)).toBe(true);
    // On the line of the `for`, either `count` could be meant.
    expect(index.meansTheSameAt(local, 'os/proc.c', 10)).toBe(false);
    expect(index.meansTheSameAt(local, 'os/proc.c', 11)).toBe(false);
    expect(index.meansTheSameAt(own, 'os/proc.c', 11)).toBe(true);
    expect(index.meansTheSameAt(own, 'os/proc.c', 10)).toBe(false);
    expect(index.meansTheSameAt(own, 'os/trap.c', 5)).toBe(false);
    expect(index.meansTheSameAt(expressionAt('|p->code'), 'os/trap.c', 5)).toBe(false);
  });
});

test('no half-written file makes a question throw', () => {
  const piece = fc.constantFrom(
    ...'(){}[];,.*#"\'\\\n%',
    '->',
    '/*',
    'struct ',
    ' p ',
    '#define ',
    '#include ',
  );
  const edit = fc.tuple(
    fc.constantFrom(...Object.keys(FILES)),
    fc.nat(),
    fc.nat(40),
    fc.array(piece),
  );
  const property = fc.property(edit, ([file, place, removed, pieces]) => {
    const from = place % FILES[file].length;
    const text = FILES[file].slice(0, from) + pieces.join('') + FILES[file].slice(from + removed);
    const edited = new NameIndex(new Map(Object.entries({ ...FILES, [file]: text })), index);
    edited.completionsAt(file, from + pieces.join('').length);
    for (const { from } of edited.files.get(file).tokens) {
      edited.includeAt(file, from);
      edited.expressionAt(file, from);
      for (const found of edited.nameAt(file, from)?.definitions ?? []) {
        expect(edited.files.get(found.file).text.slice(found.from, found.to)).toBe(found.name);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
