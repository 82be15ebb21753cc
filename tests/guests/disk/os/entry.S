    .section .text.entry, "ax"
    .globl _entry, second_entry
_entry:
    lla sp, stack_top
    call start

second_entry:
    lla sp, second_stack_top
    call wait_for_sector

    .bss
    .balign 16
    .space 8192
stack_top:
    .space 1024
second_stack_top:
