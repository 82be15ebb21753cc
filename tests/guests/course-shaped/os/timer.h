#pragma once
#include "riscv.h"

// 每秒的时钟中断次数
#define TICKS_PER_SEC (4)

void set_next_timer(void);
void sleepms(uint64 ms);
