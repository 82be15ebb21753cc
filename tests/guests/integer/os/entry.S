    .section .text.entry, "ax"
    .globl _entry
_entry:
    lla sp, stack_top
    call start

    .bss
    .balign 16
    .space 65536
stack_top:
