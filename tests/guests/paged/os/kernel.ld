OUTPUT_ARCH(riscv)
ENTRY(_entry)

OFFSET = 0xffffffff00000000;

SECTIONS {
    . = OFFSET + 0x80200000;
    .text : AT(ADDR(.text) - OFFSET) {
        *(.text.entry)
        . = ALIGN(4K);
        *(.text.trampoline)
        . = ALIGN(4K);
        *(.text.user)
        . = ALIGN(4K);
        *(.text .text.*)
    }
    .rodata ALIGN(4K) : AT(ADDR(.rodata) - OFFSET) { *(.rodata .rodata.* .srodata .srodata.*) }
    .data ALIGN(4K) : AT(ADDR(.data) - OFFSET) { *(.data .data.* .sdata .sdata.*) }
    .bss ALIGN(4K) : AT(ADDR(.bss) - OFFSET) { *(.bss .bss.* .sbss .sbss.*) }
    /DISCARD/ : { *(.eh_frame) }
}
