#pragma once
#include <stdarg.h>

#include "riscv.h"

void *memset(void *start, int byte, uint64 length);

// Knows %d (int), %u and %p (64 bits), %c and %s.
void format(void (*put)(int), const char *text, va_list arguments);

// Each guest brings its own.
void printf(const char *text, ...);
