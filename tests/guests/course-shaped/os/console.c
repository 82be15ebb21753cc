// The 16550 UART and its line on the PLIC.
#include "defs.h"

#define UART ((volatile uint8 *)0x10000000)
#define UART_IRQ 10
#define PLIC(offset) (*(volatile uint32 *)(0x0c000000UL + (offset)))

enum { DATA, INTERRUPT_ENABLE, FIFO_CONTROL, LINE_CONTROL, LINE_STATUS = 5 };
enum { DATA_READY = 0x01, ROOM_TO_SEND = 0x20, DIVISOR_LATCH = 0x80 };

volatile int panicked;
static int uart_ready;
static spinlock_t print_lock = {.name = "print"};

static int plic_context(void) { return 2 * mycpu()->mhart_id + 1; }

void console_init(void) {
    UART[INTERRUPT_ENABLE] = 0;
    UART[LINE_CONTROL] = DIVISOR_LATCH;
    UART[0] = 3;
    UART[1] = 0;
    UART[LINE_CONTROL] = 3;
    UART[FIFO_CONTROL] = 7;
    UART[INTERRUPT_ENABLE] = 1;
    PLIC(4 * UART_IRQ) = 1;
    uart_ready = 1;
}

void console_init_hart(void) {
    PLIC(0x2000 + 0x80 * plic_context()) = 1 << UART_IRQ;
    PLIC(0x200000 + 0x1000 * plic_context()) = 0;
}

static void put(int c) {
    if (!uart_ready || panicked) return sbi_putchar(c);
    while (!(UART[LINE_STATUS] & ROOM_TO_SEND)) continue;
    UART[DATA] = c;
}

void console_interrupt(void) {
    volatile uint32 *claim = &PLIC(0x200004 + 0x1000 * plic_context());
    uint32 irq = *claim;
    if (!irq) return;
    while (UART[LINE_STATUS] & DATA_READY) printf("%c", UART[DATA]);
    *claim = irq;
}

// After a panic nobody locks, so lines from different CPUs interleave.
void printf(const char *text, ...) {
    va_list arguments;
    va_start(arguments, text);
    int locking = !panicked;
    if (locking) acquire(&print_lock);
    format(put, text, arguments);
    if (locking) release(&print_lock);
    va_end(arguments);
}
