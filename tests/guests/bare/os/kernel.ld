OUTPUT_ARCH(riscv)
ENTRY(_entry)

SECTIONS {
    . = 0x80000000;
    .text : { *(.text.entry) }
    .data ALIGN(4K) : { *(.data) }
}
