#include "log.h"

#include "proc.h"

volatile bool panicked;

// Takes the console and prints the bracket that opens a line. Interrupts must be off.
static void begin_line(enum color color, const char *level) {
    struct proc *p = mycpu()->proc;
    console_lock();
    printf("\033[%dm[%s %d,%d] ", color, level, cpuid(), p == NULL ? -1 : p->pid);
}

static void end_line(void) {
    printf("\033[0m\n");
}

void log_line(enum color color, const char *level, const char *function, const char *format, ...) {
    bool interrupts_were_on = intr_get();
    intr_off();

    va_list args;
    va_start(args, format);
    begin_line(color, level);
    printf("%s: ", function);
    vprintf(format, args);
    end_line();
    va_end(args);

    console_unlock();
    if (interrupts_were_on)
        intr_on();
}

void panic_at(const char *file, int line, const char *format, ...) {
    intr_off();

    va_list args;
    va_start(args, format);
    begin_line(RED, "PANIC");
    panicked = true;
    printf("%s:%d: ", file, line);
    vprintf(format, args);
    end_line();
    va_end(args);

    console_abandon();
    for (;;) {
    }
}
