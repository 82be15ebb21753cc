// Text output, through the board's 16550 serial port.

#include "console.h"

#include "proc.h"

#define UART ((volatile uint8 *)0x10000000)
#define UART_TRANSMIT 0
#define UART_LINE_CONTROL 3
#define UART_LINE_STATUS 5

#define EIGHT_DATA_BITS 0x03
#define READY_TO_TRANSMIT 0x20

// Not a struct spinlock, because a misused spinlock panics, and a panic has to print.
static struct {
    uint32 locked;
    struct cpu *volatile cpu; // the holder
    int depth;
} console;

void console_init(void) {
    UART[UART_LINE_CONTROL] = EIGHT_DATA_BITS;
}

void console_lock(void) {
    if (console.cpu != mycpu()) {
        while (__atomic_exchange_n(&console.locked, 1, __ATOMIC_ACQUIRE) != 0) {
        }
        console.cpu = mycpu();
    }
    console.depth++;
}

void console_unlock(void) {
    if (--console.depth <= 0)
        console_abandon();
}

// Lets go of the console however deeply this CPU has locked it, so that others can still print
// after it has panicked in the middle of a line.
void console_abandon(void) {
    console.depth = 0;
    console.cpu = NULL;
    __atomic_store_n(&console.locked, 0, __ATOMIC_RELEASE);
}

static void put_char(char c) {
    while ((UART[UART_LINE_STATUS] & READY_TO_TRANSMIT) == 0) {
    }
    UART[UART_TRANSMIT] = c;
}

static void put_string(const char *s) {
    while (*s != '\0')
        put_char(*s++);
}

static void put_unsigned(uint64 value, int base, int min_digits) {
    char digits[20];
    int length = 0;
    while (value != 0 || length < min_digits) {
        digits[length++] = "0123456789abcdef"[value % base];
        value /= base;
    }
    while (length > 0)
        put_char(digits[--length]);
}

static void put_signed(int64 value) {
    if (value < 0)
        put_char('-');
    put_unsigned(value < 0 ? -(uint64)value : value, 10, 1);
}

// The caller holds the console.
void vprintf(const char *format, va_list args) {
    for (const char *f = format; *f != '\0'; f++) {
        if (*f != '%') {
            put_char(*f);
            continue;
        }

        bool wide = false;
        while (*++f == 'l')
            wide = true;

        switch (*f) {
        case 'd':
            put_signed(wide ? va_arg(args, int64) : va_arg(args, int));
            break;
        case 'u':
        case 'x':
            put_unsigned(wide ? va_arg(args, uint64) : va_arg(args, uint32), *f == 'x' ? 16 : 10, 1);
            break;
        case 'p':
            put_string("0x");
            put_unsigned(va_arg(args, uint64), 16, 16);
            break;
        case 's':
            put_string(va_arg(args, const char *));
            break;
        case 'c':
            put_char(va_arg(args, int));
            break;
        case '\0':
            return;
        default:
            put_char('%');
            if (*f != '%')
                put_char(*f);
        }
    }
}

void printf(const char *format, ...) {
    bool interrupts_were_on = intr_get();
    intr_off();
    console_lock();

    va_list args;
    va_start(args, format);
    vprintf(format, args);
    va_end(args);

    console_unlock();
    if (interrupts_were_on)
        intr_on();
}
