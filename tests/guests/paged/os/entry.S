#include "layout.h"

# Every hart comes in here, at the physical address and with paging off.
    .section .text.entry, "ax"
    .globl _entry
_entry:
    mv tp, a0
    lla t0, boot_pagetable
    srli t0, t0, 12
    li t1, 8 << 60
    or t0, t0, t1
    csrw satp, t0
    sfence.vma
    lla t0, 1f
    li t1, KERNEL_OFFSET
    add t0, t0, t1
    jr t0
1:  lla sp, boot_stacks
    addi t0, tp, 1
    slli t0, t0, 12
    add sp, sp, t0
    call start

# The first gigabyte of RAM, both where it is and where the kernel is linked.
    .data
    .balign 4096
boot_pagetable:
    .quad 0, 0, 0x200000cf
    .fill 507, 8, 0
    .quad 0x200000cf, 0
