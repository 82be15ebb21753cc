#include "board.h"

#define UART ((volatile uint8 *)0x10000000)
#define word(address) (*(volatile uint32 *)(uint64)(address))
#define PLIC(offset) word(0x0c000000 + (offset))

enum { DATA, IER, IIR, FCR = 2, LCR, MCR, LSR, MSR, SCRATCH };
enum { DIVISOR_LATCH = 0x80, LOOPBACK = 0x10, ROOM_TO_SEND = 0x20, UART_IRQ = 10 };

void uart_put(int c) {
    while (!(UART[LSR] & ROOM_TO_SEND)) continue;
    UART[DATA] = c;
}

static void try_uart_registers(void) {
    for (int index = IER; index <= SCRATCH; index++) show(UART[index]);
    show((UART[SCRATCH] = 0xa5, UART[SCRATCH]));
    show((UART[LCR] = DIVISOR_LATCH | 3, UART[LCR]));
    show(UART[DATA]);
    show((UART[DATA] = 1, UART[DATA]));
    // So slow a line that the receiver never times out during the run.
    show((UART[IER] = 0xff, UART[IER]));
    UART[LCR] = 3;
    show((UART[MCR] = 0xef, UART[MCR]));
    show((UART[FCR] = 0, UART[IIR]));
    show((UART[FCR] = 7, UART[IIR]));
    show((UART[IER] = 0xff, UART[IER]));
    show(UART[IIR]);
    show(UART[IIR]);
    show((UART[IER] = 0, UART[IER] = 2, UART[IIR]));
    show((UART[IER] = 2, UART[IIR]));
    UART[IER] = 0;
    show((UART[LSR] = 0, UART[LSR]));
    show(word(UART + MCR));
    show(UART[8]);
    show(UART[0x100]);
}

static void try_uart_loopback(void) {
    UART[MCR] = LOOPBACK | 5;
    show(UART[MSR]);
    UART[IER] = 1;
    UART[DATA] = 'a';
    UART[DATA] = 'b';
    show(UART[LSR]);
    show(UART[IIR]);
    show(UART[DATA]);
    show(UART[DATA]);
    show(UART[LSR]);
    show(UART[IIR]);
    UART[IER] = 0;
}

// The UART, still in loopback, is the source.
static void try_plic(uint64 hart) {
    uint64 context = 2 * hart + 1;
    volatile uint32 *priority = &PLIC(4 * UART_IRQ), *pending = &PLIC(0x1000);
    volatile uint32 *enable = &PLIC(0x2000 + 0x80 * context);
    volatile uint32 *threshold = &PLIC(0x200000 + 0x1000 * context), *claim = threshold + 1;
    show(*priority);
    show(*enable);
    show(*threshold);
    show((*priority = 0xff, *priority));
    show((*threshold = 0xfe, *threshold));
    show((*enable = 1 << UART_IRQ, *enable));
    *priority = 2;
    *threshold = 0;
    // Enabling the UART's interrupts above left a request pending.
    show(*pending);
    show(*claim = *claim);
    show(*claim);

    *threshold = 2;
    UART[IER] = 1;
    UART[DATA] = 'x';
    show(*pending);
    show(read_csr(sip));
    show(*claim);
    show((*threshold = 1, read_csr(sip)));
    show(*claim);
    show(*pending);
    show(read_csr(sip));
    show(*claim);
    show((*claim = UART_IRQ, read_csr(sip)));
    show((UART[DATA] = 'y', read_csr(sip)));
    show(*claim);
    show((UART[DATA] = 'z', *pending));
    show(read_csr(sip));
    for (int i = 0; i < 3; i++) show(UART[DATA]);
    show((*claim = UART_IRQ, read_csr(sip)));
    show(*claim = *claim);
    show(read_csr(sip));
    show(*(volatile uint8 *)(0x0c000000 + 4 * UART_IRQ));
    show(PLIC(0));
    show(PLIC(0x1ff000));
    UART[IER] = 0;
    UART[MCR] = 0;
}

static void try_virtio_slots(void) {
    for (int slot = 0; slot < 8; slot += 7)
        for (int offset = 0; offset <= 0x10; offset += 4) show(word(0x10001000 + 0x1000 * slot + offset));
    show((word(0x10001070) = 1, word(0x10001070)));
    show(word(0x10001200));
    show(word(0x10009000));
}

void try_devices(uint64 hart) {
    try_uart_registers();
    try_uart_loopback();
    try_plic(hart);
    try_virtio_slots();
}
