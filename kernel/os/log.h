// Log lines, such as "[INFO  0,2] worker: text": the level, the CPU, the pid and the function.
#pragma once

#include "console.h"

// A terminal's colour codes.
enum color {
    RED = 31,
    GREEN = 32,
    YELLOW = 33,
    BLUE = 34,
    CYAN = 36,
};

#define logf(color, level, ...) log_line(color, level, __func__, __VA_ARGS__)
#define errorf(...) logf(RED, "ERROR", __VA_ARGS__)
#define warnf(...) logf(YELLOW, "WARN ", __VA_ARGS__)
#define infof(...) logf(BLUE, "INFO ", __VA_ARGS__)
#define debugf(...) logf(GREEN, "DEBUG", __VA_ARGS__)

// Prints the message and stops this CPU. The others stop at their next tick.
#define panic(...) panic_at(__FILE__, __LINE__, __VA_ARGS__)

#define assert(condition) ((condition) ? (void)0 : panic("assertion failed: %s", #condition))

extern volatile bool panicked;

void log_line(enum color color, const char *level, const char *function, const char *format, ...);
_Noreturn void panic_at(const char *file, int line, const char *format, ...);
