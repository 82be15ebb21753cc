// A kernel in the style of MIT's xv6: Sv39, user processes, and the hart id in tp.
#include "log.h"
#include "sbi.h"

extern char _entry[];

const uint64 kernel_offset = KERNEL_OFFSET;
uint64 *kernel_pagetable;
volatile int panicked;

__attribute__((aligned(PGSIZE))) char boot_stacks[NCPU][PGSIZE];
__attribute__((aligned(PGSIZE))) static char pages[64][PGSIZE];
static int pages_used;
static spinlock_t print_lock = {.name = "print"};

void *alloc_page(void) { return pages[__sync_fetch_and_add(&pages_used, 1)]; }

void printf(const char *text, ...) {
    va_list arguments;
    va_start(arguments, text);
    acquire(&print_lock);
    format(sbi_putchar, text, arguments);
    release(&print_lock);
    va_end(arguments);
}

static void init_once(void) {
    kernel_pagetable = alloc_page();
    kernel_pagetable[510] = pte_of(0x80000000, PTE_R | PTE_W | PTE_X);
    map_page(kernel_pagetable, TRAMPOLINE, physical(trampoline), PTE_R | PTE_X);
    proc_init();
    printf("paging is on, at %p\n", _entry);
    for (int hart = 0; hart < NCPU; hart++) sbi_hart_start(hart, physical(_entry), 0);
}

void start(void) {
    if (!kernel_pagetable) init_once();
    use_page_table(kernel_pagetable);
    write_csr(stvec, kernel_trap_entry);
    write_csr(scounteren, 2);
    set_next_timer();
    write_csr(sie, SIE_TIMER);
    scheduler();
}
