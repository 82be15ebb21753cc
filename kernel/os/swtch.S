// void swtch(struct context *old, struct context *new)
//
// Parks the caller in *old and resumes whatever was parked in *new, whose own call of swtch
// then returns. To the compiler this is a call like any other, so only the registers that a
// call must preserve need keeping.

    // Applies a load or a store to every field of the struct context at `base`.
    .macro each_field op, base
    \op ra, 0(\base)
    \op sp, 8(\base)
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
    \op s\n, (16 + 8 * \n)(\base)
    .endr
    .endm

    .text
    .globl swtch
    .type swtch, @function
swtch:
    each_field sd, a0
    each_field ld, a1
    ret
    .size swtch, . - swtch
