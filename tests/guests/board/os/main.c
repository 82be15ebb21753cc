// Pokes at the firmware and the devices from S-mode, on two harts. Nothing that it prints depends
// on timing or on which hart booted, so the whole console can be compared between machines.
#include "board.h"
#include "switch.h"

// Output waits here until the end, because the UART is among the things being poked.
static char output[65536];
static int written;
static volatile uint64 trap_cause, trap_value, trap_status;

static void put(int c) { output[written++] = c; }

void printf(const char *text, ...) {
    va_list arguments;
    va_start(arguments, text);
    format(put, text, arguments);
    va_end(arguments);
}

void report(const char *expression, uint64 value) {
    if (trap_cause) printf("%s traps: %u %p %p\n", expression, trap_cause, trap_value, trap_status);
    else printf("%s = %p\n", expression, value);
    trap_cause = 0;
}

// Skips the instruction, or returns from a call that could not be fetched.
void kernel_trap(struct ktrapframe *frame) {
    trap_cause = read_csr(scause);
    trap_value = read_csr(stval);
    trap_status = read_csr(sstatus);
    write_csr(sepc, trap_cause == 1 ? frame->x[1] : read_csr(sepc) + 4);
}

void pause_ms(uint64 ms) {
    uint64 end = read_csr(time) + ms * (TIMEBASE / 1000);
    while (read_csr(time) < end) continue;
}

#define csr_exists(name) (read_csr(name), 1)
#define execute(instruction) ({ asm volatile(instruction : : : "a0", "memory"); 0; })
#define doubleword(address) (*(volatile uint64 *)(address))

static void try_supervisor_mode(void) {
    static uint64 data[2] = {0x1122334455667788, 0x99aabbccddeeff00};
    show(csr_exists(cycle));
    show(csr_exists(instret));
    show(csr_exists(hpmcounter3));
    show(csr_exists(0x14d));
    show(csr_exists(mhartid));
    show(csr_exists(mstatus));
    show(read_csr(fcsr));
    show(read_csr(0x10a));
    show(execute("ebreak"));
    show(execute("mret"));
    show(execute(".word 0"));
    show(execute(".word 0xffffffff"));
    show(execute("ld a0, 0(zero)"));
    show(execute("sd a0, 8(zero)"));
    show(execute("li a0, 0x80400001; amoadd.w a0, a0, (a0)"));
    show(execute("li a0, 0x80400001; lr.w a0, (a0)"));
    show(({ uint64 value; asm("ld %0, 3(%1)" : "=r"(value) : "r"(data), "m"(data)); value; }));
    show(((int (*)(void))0x80000000)());
    show(doubleword(0x80000000));
    show(doubleword(0x8007fff8) = 1);
    show(doubleword(0x80080000));
    show(doubleword(0x9ffffff8));
    show(doubleword(0xa0000000));
    show(doubleword(0x0200bff8));
    show(doubleword(0x02004000) = 0);
}

void start(uint64 hart, const uint32 *device_tree) {
    show(*device_tree);
    show(read_csr(sstatus));
    show(read_csr(sie));
    show(read_csr(sip));
    show(read_csr(stvec));
    show(read_csr(sscratch));
    show(read_csr(satp));
    show(read_csr(scounteren));
    write_csr(stvec, kernel_trap_entry);
    try_supervisor_mode();
    try_firmware(hart);
    try_devices(hart);
    printf("end of report\n");
    for (int i = 0; i < written; i++) uart_put(output[i]);
    sbi_shutdown();
}
