#include "defs.h"

#define FILL_MEMORY 1
#define MEMORY_END 0x84000000UL

static spinlock_t page_lock = {.name = "pages"};
static void **free_pages;

static void kfreepage(void **page) {
    if (FILL_MEMORY) memset(page, 0xdd, PGSIZE);
    acquire(&page_lock);
    *page = free_pages;
    free_pages = page;
    release(&page_lock);
}

void kpgmgrinit(uint64 base) {
    infof("free pages from %p to %p", base, MEMORY_END);
    for (uint64 page = MEMORY_END - PGSIZE; page >= base; page -= PGSIZE) kfreepage((void **)page);
}

void *kallocpage(void) {
    acquire(&page_lock);
    void **page = free_pages;
    if (!page) panic("out of pages");
    free_pages = *page;
    release(&page_lock);
    if (FILL_MEMORY) memset(page, 0xaf, PGSIZE);
    return page;
}
