#include "layout.h"

# The user program; a0 is its pid. Both processes use the same heap addresses for different values.
    .section .text.user, "ax"
    .globl user_text
user_text:
    mv s0, a0
    li s1, 0
    li s2, USER_HEAP
round:
    li t0, 1000003
    mul s0, s0, t0
    addi s0, s0, 1
    sd s0, 8(s2)            # faults: the heap is mapped on demand

    rdtime t0               # stay busy for three ticks
    li t1, 3 * 10000000 / TICKS_PER_SEC
    add t0, t0, t1
1:  rdtime t1
    bltu t1, t0, 1b

    addi s1, s1, 1
    mv a0, s1
    ld a1, 8(s2)
    li a7, SYS_REPORT
    ecall
    li a7, SYS_YIELD
    ecall

    li t0, 4096
    add s2, s2, t0
    li t0, ROUNDS
    bne s1, t0, round

    andi a0, s0, 255
    li a7, SYS_EXIT
    ecall
