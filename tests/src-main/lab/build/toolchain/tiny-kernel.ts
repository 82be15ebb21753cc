/** The least that has the course's shape. Its linker script names an object, as some do. */
export function tinyKernel(changes = {}) {
  const files = {
    'os/kernel.ld':
      'ENTRY(_entry) SECTIONS { . = 0x80200000; .text : { *os/entry.o(.text) *(.text*) } ' +
      '. = ALIGN(4096); .data : { *(.data* .sdata*) } }',
    'os/entry.S': '.globl _entry\n_entry: call main\n',
    'os/main.c': '#include "outer.h"\nint main(void) { return VALUE + sizeof INIT_PROC; }',
    'os/outer.h': '#include <inner.h>',
    'os/inner.h': '#define VALUE 1',
    'os/other.c': 'int other = 1;',
    ...changes,
  };
  return new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
}
