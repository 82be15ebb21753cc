// Varied integer work with nothing to skip. A round of all parts is some 30 million instructions.
#include "sbi.h"
#include "sv39.h"
#include "work.h"

#define ROUNDS 100
#define PAGING 0

extern char _entry[], e_bss[];

const uint64 kernel_offset = 0;
__attribute__((aligned(PGSIZE))) static char tables[16][PGSIZE];
static int tables_used;

void *alloc_page(void) { return tables[tables_used++]; }

void printf(const char *text, ...) {
    va_list arguments;
    va_start(arguments, text);
    format(sbi_putchar, text, arguments);
    va_end(arguments);
}

// Small pages throughout, so that the working set is several hundred TLB entries.
static void turn_paging_on(void) {
    uint64 *root = alloc_page();
    for (char *page = _entry; page < e_bss; page += PGSIZE)
        map_page(root, (uint64)page, (uint64)page, PTE_R | PTE_W | PTE_X);
    use_page_table(root);
}

static void run(const char *name, uint64 (*part)(uint64)) {
    uint64 sum = 0;
    for (uint64 round = 1; round <= ROUNDS; round++) sum = mix(sum, part(round * 0x9e3779b97f4a7c15));
    printf("%s %p\n", name, sum);
}

void start(void) {
    if (PAGING) turn_paging_on();
    run("sorting", sorting);
    run("hashing", hashing);
    run("calls", calls);
    run("chasing", chasing);
    sbi_shutdown();
}
