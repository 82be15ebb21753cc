/* The firmware keeps the first 2 MiB of RAM, and jumps to the address just after them. */
OUTPUT_ARCH(riscv)
ENTRY(_entry)

SECTIONS
{
    . = 0x80200000;
    .text : { *(.text.entry) *(.text .text.*) }

    . = ALIGN(4096);
    .rodata : { *(.rodata .rodata.* .srodata .srodata.*) }

    . = ALIGN(4096);
    .data : { *(.data .data.* .sdata .sdata.*) }

    /* The loader fills this section with zeros. */
    .bss : { *(.sbss .sbss.* .bss .bss.*) }

    /DISCARD/ : { *(.eh_frame) }
}
