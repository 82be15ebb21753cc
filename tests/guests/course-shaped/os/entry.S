    .section .text.entry, "ax"
    .globl _entry, _entry_secondary, run_on_stack
_entry:
    # On a busy host, OpenSBI 1.1 can send a hart here that was started just as it finished booting.
    lla t0, entered
    amoswap.w t0, t0, (t0)
    bnez t0, _entry_secondary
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
entered:
    .word 0
