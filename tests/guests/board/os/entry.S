    .section .text.entry, "ax"
    .globl _entry, second_entry, stop_at_once
_entry:
    # A hart's first start can land here instead of where it was sent: see settle() in firmware.c.
    lla t0, entered
    amoswap.w t0, t0, (t0)
    bnez t0, stop_at_once
    lla sp, stack_top
    call start

second_entry:
    lla sp, second_stack_top
    call second_start

stop_at_once:
    li a7, 0x48534d
    li a6, 1
    ecall

    .bss
    .balign 16
    .space 65536
stack_top:
    .space 4096
second_stack_top:
entered:
    .space 4
