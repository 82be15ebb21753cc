// Every CPU starts here, in supervisor mode, with its hart id in a0 and no stack.
//
// The firmware may boot on any hart, so the kernel numbers CPUs in order of arrival.
// A CPU keeps its number in tp from then on.

#include "param.h"

    .section .text.entry, "ax"
    .globl _entry
    .type _entry, @function
_entry:
    lla t0, cpus_arrived
    li t1, 1
    amoadd.w tp, t1, (t0)

    // Stacks grow down, so CPU n starts at the far end of the nth one.
    addi t0, tp, 1
    li t1, SCHED_STACK_SIZE
    mul t0, t0, t1
    lla sp, sched_stacks
    add sp, sp, t0

    bnez tp, 1f
    tail bootcpu_init
1:  tail secondarycpu_init
    .size _entry, . - _entry

    .bss
    .balign 16
sched_stacks:
    .zero NCPU * SCHED_STACK_SIZE
cpus_arrived:
    .zero 4
