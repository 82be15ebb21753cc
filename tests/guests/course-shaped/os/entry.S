    .section .text.entry, "ax"
    .globl _entry, _entry_secondary, run_on_stack
_entry:
    lla sp, boot_stack_top
    call bootcpu_entry

_entry_secondary:
    lla sp, boot_stack_top
    call secondarycpu_entry

run_on_stack:
    mv sp, a1
    jr a0

    .data
    .balign 4096
boot_stack:
    .space 4096
boot_stack_top:
