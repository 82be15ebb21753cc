#pragma once

#include <stdarg.h>

#include "types.h"

void console_init(void);

// Between these two, no other CPU prints. They nest, and interrupts must be off.
void console_lock(void);
void console_unlock(void);
void console_abandon(void);

// These know %d, %u and %x (with l for 64 bits), %p, %s, %c and %%.
void printf(const char *format, ...);
void vprintf(const char *format, va_list args);
