OUTPUT_ARCH(riscv)
ENTRY(_entry)

SECTIONS {
    . = 0x80200000;
    .text : { *(.text.entry) *(.text .text.*) }
    .rodata ALIGN(4K) : { *(.rodata .rodata.* .srodata .srodata.*) }
    .data ALIGN(4K) : { *(.data .data.* .sdata .sdata.*) }
    .bss ALIGN(4K) : {
        s_bss = .;
        . += 4K;
        *(.bss.stacks)
        *(.bss .bss.* .sbss .sbss.*)
        . = ALIGN(4K);
        e_bss = .;
    }
    /DISCARD/ : { *(.eh_frame) }
}
