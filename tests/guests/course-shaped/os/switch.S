.macro callee_saved op, base
    \op ra, 0(\base)
    \op sp, 8(\base)
    .irp n, 0,1,2,3,4,5,6,7,8,9,10,11
    \op s\n, (16 + 8 * \n)(\base)
    .endr
.endm

.macro all_but_sp_and_tp op
    .irp n, 1,3,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    \op x\n, (8 * \n)(sp)
    .endr
.endm

# Neither routine has a .type or a .size, as is usual in teaching kernels.
    .text
    .globl swtch
swtch:
    callee_saved sd, a0
    callee_saved ld, a1
    ret

    .globl kernel_trap_entry
    .balign 4
kernel_trap_entry:
    addi sp, sp, -256
    all_but_sp_and_tp sd
    sd sp, 16(sp)
    sd tp, 32(sp)
    mv a0, sp
    call kernel_trap
    # tp stays: the thread may be on another CPU by now.
    all_but_sp_and_tp ld
    addi sp, sp, 256
    sret
