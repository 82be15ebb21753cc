// Runs in M-mode with no firmware, and ends as a RISC-V test program does.
#define HARTS 1
#define RESULT 0

    .section .text.entry, "ax"
    .globl _entry
_entry:
    csrr t0, mhartid
    bne t0, a0, wait
    csrr t1, mip            // mtimecmp starts at 0, so its interrupt is pending
    li t2, 0x80
    bne t1, t2, wait
    lla t1, arrived
    li t2, 1
    amoadd.w zero, t2, (t1)
    bnez t0, wait

    li t2, HARTS
1:  lw t0, (t1)
    bne t0, t2, 1b
    lla t1, tohost
    li t0, RESULT << 1 | 1
    sw t0, (t1)
    sw zero, 4(t1)
wait:
    j wait

    .data
    .balign 64
    .irp name, tohost, fromhost
    .globl \name
    .size \name, 8
\name:
    .dword 0
    .endr

    .balign 4096
arrived:
    .word 0
