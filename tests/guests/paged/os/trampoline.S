#include "layout.h"

.macro all_but_a0 op
    .irp n, 1,2,3,4,5,6,7,8,9,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    \op x\n, (8 * \n)(a0)
    .endr
.endm

# This page has one address in every page table, so satp can change under it.
    .section .text.trampoline, "ax"
    .globl trampoline, enter_kernel, enter_user
trampoline:
enter_kernel:
    csrw sscratch, a0
    li a0, TRAPFRAME
    all_but_a0 sd
    csrr t0, sscratch
    sd t0, 80(a0)
    ld t0, 256(a0)
    ld sp, 264(a0)
    ld tp, 272(a0)
    ld t1, 280(a0)
    csrw satp, t0
    sfence.vma
    jr t1

enter_user:
    csrw satp, a0
    sfence.vma
    li a0, TRAPFRAME
    all_but_a0 ld
    ld a0, 80(a0)
    sret
