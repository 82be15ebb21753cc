// Addresses and system call numbers, for C and assembly alike.
#pragma once

#define KERNEL_OFFSET 0xffffffff00000000
#define KERNEL_STACKS 0xffffffffc0000000

#define USER_TEXT 0x10000
#define USER_HEAP 0x400000
#define USER_HEAP_END 0x500000
#define TRAPFRAME 0x3fffffe000
#define TRAMPOLINE 0x3ffffff000

#define SYS_REPORT 1
#define SYS_YIELD 2
#define SYS_EXIT 3

#define ROUNDS 4
#define TICKS_PER_SEC 100
