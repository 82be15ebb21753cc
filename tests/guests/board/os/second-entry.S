    .text
    .globl second_entry
second_entry:
    lla sp, second_stack_top
    call second_start

    .bss
    .balign 16
    .space 4096
second_stack_top:
