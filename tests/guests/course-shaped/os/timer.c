#include "timer.h"

#include "sbi.h"

void set_next_timer(void) { sbi_set_timer(read_csr(time) + TIMEBASE / TICKS_PER_SEC); }

// 忙等待: it reads the clock twice a pass, the second time to notice a wrap.
void sleepms(uint64 ms) {
    uint64 start = read_csr(time);
    uint64 length = ms * (TIMEBASE / 1000);
    while (read_csr(time) - start < length && read_csr(time) >= start) continue;
}
