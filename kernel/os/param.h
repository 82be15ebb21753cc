// The kernel's fixed sizes. Assembly files include this too.
#pragma once

#define NCPU 8                 // most CPUs
#define NPROC 128              // most threads alive at once
#define KSTACK_SIZE 4096       // bytes in a thread's stack
#define SCHED_STACK_SIZE 16384 // bytes in the stack on which a CPU boots and schedules
