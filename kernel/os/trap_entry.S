// A trap jumps here with interrupts off. It can strike between any two instructions, so every
// register goes into a struct ktrapframe (trap.h) on the stack of the code that it interrupted.

#define FRAME_SIZE (32 * 8)

    // Applies a load or a store to each register but zero (x0), sp (x2) and tp (x4).
    .macro each_register op
    .irp n, 1, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17
    \op x\n, (8 * \n)(sp)
    .endr
    .irp n, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31
    \op x\n, (8 * \n)(sp)
    .endr
    .endm

    .text
    .balign 4
    .globl kernel_trap_entry
    .type kernel_trap_entry, @function
kernel_trap_entry:
    addi sp, sp, -FRAME_SIZE
    each_register sd

    // These two are kept only for the panic report.
    addi t0, sp, FRAME_SIZE
    sd t0, 16(sp)
    sd tp, 32(sp)

    mv a0, sp
    call kernel_trap

    // tp is left alone: it names the CPU, and is no part of the interrupted code's state.
    each_register ld
    addi sp, sp, FRAME_SIZE
    sret
    .size kernel_trap_entry, . - kernel_trap_entry
