#pragma once
#include "lib.h"
#include "proc.h"

extern volatile int panicked;
int logged_pid(void);

#define LOG_LINE(colour, level, text, ...)                                                \
    printf("\x1b[%dm[%s %d,%d] %s: " text "\x1b[0m\n", colour, level, (int)cpuid(), \
           logged_pid(), __func__, ##__VA_ARGS__)

#define errorf(text, ...) LOG_LINE(31, "ERROR", text, ##__VA_ARGS__)
#define warnf(text, ...) LOG_LINE(93, "WARN ", text, ##__VA_ARGS__)
#define infof(text, ...) LOG_LINE(34, "INFO ", text, ##__VA_ARGS__)
#define logf(colour, level, text, ...) LOG_LINE(colour, level, text, ##__VA_ARGS__)

// No function is called `panic`: every use is a nop loop of its own.
#define panic(text, ...)                                                                   \
    do {                                                                                   \
        intr_off();                                                                        \
        panicked = 1;                                                                      \
        printf("\x1b[%dm[%s %d,%d] %s:%d: " text "\x1b[0m\n", 31, "PANIC", (int)cpuid(), \
               logged_pid(), __FILE__, __LINE__, ##__VA_ARGS__);                           \
        for (;;) asm volatile("nop");                                                      \
    } while (0)
