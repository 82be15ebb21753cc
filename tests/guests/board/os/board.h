#pragma once
#include "lib.h"
#include "sbi.h"

// Prints an expression, its value, and the trap that it caused, if any.
#define show(expression) report(#expression, (uint64)(expression))
void report(const char *expression, uint64 value);

void uart_put(int c);
void pause_ms(uint64 ms);
void try_firmware(uint64 hart);
void try_devices(uint64 hart);
