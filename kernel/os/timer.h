#pragma once

#include "types.h"

// How often each CPU gets a timer interrupt.
#define TICKS_PER_SEC (4)

// How fast r_time() counts on QEMU's virt board.
#define CLOCK_HZ 10000000UL

void timer_init(void);
void set_next_timer(void);
void sleepms(uint64 ms);
