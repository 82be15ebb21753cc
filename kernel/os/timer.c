// Each CPU has a timer of its own, which fires once and must then be set again.

#include "timer.h"

#include "riscv.h"
#include "sbi.h"

// Starts this CPU's ticks. They arrive only while its interrupts are on.
void timer_init(void) {
    set_next_timer();
    w_sie(r_sie() | 1UL << SupervisorTimer);
}

// Acknowledges this tick and asks for the next.
void set_next_timer(void) {
    sbi_set_timer(r_time() + CLOCK_HZ / TICKS_PER_SEC);
}

// Despite its name, this keeps the CPU busy until the time has passed. It stands in for a long
// computation that never calls yield.
void sleepms(uint64 ms) {
    uint64 deadline = r_time() + ms * (CLOCK_HZ / 1000);
    while (r_time() < deadline) {
    }
}
