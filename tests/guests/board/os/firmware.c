#include "board.h"

enum { BASE = 0x10, TIME = 0x54494d45, IPI = 0x735049, RFENCE = 0x52464e43 };
enum { HSM = 0x48534d, SRST = 0x53525354 };
enum { HART_START, HART_STOP, HART_STATUS, HART_SUSPEND };
enum { STARTED, STOPPED, SUSPENDED = 4 };

static uint64 value;

// Returns a0, and leaves a1 in `value`.
static long sbi(uint64 extension, uint64 function, uint64 x, uint64 y, uint64 z) {
    register uint64 a0 asm("a0") = x;
    register uint64 a1 asm("a1") = y;
    register uint64 a2 asm("a2") = z;
    register uint64 a3 asm("a3") = 0;
    register uint64 a6 asm("a6") = function;
    register uint64 a7 asm("a7") = extension;
    asm volatile("ecall" : "+r"(a0), "+r"(a1) : "r"(a2), "r"(a3), "r"(a6), "r"(a7) : "memory");
    value = a1;
    return a0;
}

#define show_call(...) (show(sbi(__VA_ARGS__)), show(value))

static uint64 take_pending(void) {
    pause_ms(20);
    uint64 pending = read_csr(sip);
    write_csr(sip, 0);
    return pending;
}

static void try_base(void) {
    const uint64 extensions[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, BASE, TIME, IPI, RFENCE, HSM, SRST, 77};
    for (int i = 0; i < sizeof extensions / sizeof *extensions; i++) {
        printf("extension %p: ", extensions[i]);
        show((sbi(BASE, 3, extensions[i], 0, 0), value));
    }
    for (uint64 function = 0; function < 8; function++) show(sbi(BASE, function, 0, 0, 0));
    show_call(77, 0, 1, 2, 3);
    show_call(9, 0, 1, 2, 3);
    show_call(2, 0, 1, 2, 3);
    show_call(SRST, 0, 9, 0, 0);
    show_call(SRST, 0, 0, 9, 0);
    show_call(SRST, 1, 0, 0, 0);
}

static void try_timer(void) {
    show_call(0, 0, 0, 2, 3);
    show(take_pending());
    show_call(TIME, 0, -1, 2, 3);
    show(take_pending());
    show_call(TIME, 1, 0, 2, 3);
    write_csr(0x14d, 0);
    show(take_pending());
    sbi_set_timer(-1);
    show(take_pending());
    show(read_csr(0x14d));
}

static void try_remote_calls(uint64 hart) {
    static uint64 self;
    self = 1UL << hart;
    show_call(IPI, 0, self, 0, 0);
    show(take_pending());
    show_call(IPI, 0, 1, hart, 0);
    show(take_pending());
    show_call(IPI, 0, 0, -1, 0);
    show(take_pending());
    show_call(IPI, 0, 0, 0, 0);
    show(take_pending());
    show_call(IPI, 0, 1 << 20, 0, 0);
    show_call(IPI, 0, 1, 20, 0);
    show_call(IPI, 1, self, 0, 0);
    show_call(4, 0, (uint64)&self, 2, 3);
    pause_ms(20);
    show(read_csr(sip));
    show_call(3, 0, 1, 2, 3);
    show(take_pending());
    show_call(4, 0, 0, 2, 3);
    show(take_pending());
    show(sbi(4, 0, 8, 2, 3));
    for (uint64 legacy = 5; legacy < 8; legacy++) show_call(legacy, 0, (uint64)&self, 0, 0);
    for (uint64 function = 0; function < 8; function++) show_call(RFENCE, function, self, 0, 0);
    show_call(RFENCE, 1, 1, 20, 0);
}

void second_entry(void), stop_at_once(void);
static volatile struct {
    uint64 hart, opaque, sstatus, sie, satp, woken_by, error;
} seen;

void second_start(uint64 hart, uint64 opaque) {
    seen.hart = hart;
    seen.opaque = opaque;
    seen.sstatus = read_csr(sstatus);
    seen.sie = read_csr(sie);
    seen.satp = read_csr(satp);
    write_csr(sie, 2);
    if (opaque == 1) seen.error = sbi_call(HSM, HART_SUSPEND, 0, 0, 0);
    if (opaque == 2) seen.error = sbi_call(HSM, HART_SUSPEND, 0x80000000, (uint64)second_entry, 3);
    seen.woken_by = read_csr(sip);
    write_csr(sip, 0);
    sbi_call(HSM, HART_STOP, 0, 0, 0);
}

static void await(uint64 hart, uint64 status) {
    while (sbi(HSM, HART_STATUS, hart, 0, 0) || value != status) continue;
}

// OpenSBI 1.1 lets a hart go before it has stored where to, and a hart that has never run is
// spinning for that moment. One that has run and stopped sleeps until the address is in place.
static void settle(uint64 hart) {
    await(hart, STOPPED);
    sbi(HSM, HART_START, hart, (uint64)stop_at_once, 0);
    await(hart, STOPPED);
}

static void try_harts(uint64 hart) {
    uint64 other = hart ^ 1, entry = (uint64)second_entry;
    settle(other);
    show_call(HSM, HART_STATUS, hart, 0, 0);
    show_call(HSM, HART_STATUS, 2, 0, 0);
    show_call(HSM, HART_START, hart, entry, 0);
    show_call(HSM, HART_START, 2, entry, 0);
    show_call(HSM, HART_START, -1, entry, 0);
    show_call(HSM, HART_START, other, 0x80000000, 0);
    show_call(HSM, HART_SUSPEND, 1, 0, 0);
    show_call(HSM, HART_SUSPEND, 0x10000000, 0, 0);
    show_call(HSM, 4, 0, 0, 0);
    for (uint64 opaque = 1; opaque <= 2; opaque++) {
        show_call(HSM, HART_START, other, entry, opaque);
        await(other, SUSPENDED);
        show(seen.hart == other);
        show(seen.opaque);
        show(seen.sstatus);
        show(seen.sie);
        show(seen.satp);
        show_call(HSM, HART_START, other, entry, 0);
        show_call(IPI, 0, 1, other, 0);
        await(other, STOPPED);
        show(seen.opaque);
        show(seen.error);
        show(seen.woken_by);
    }
}

void try_firmware(uint64 hart) {
    try_base();
    try_timer();
    try_remote_calls(hart);
    try_harts(hart);
}
