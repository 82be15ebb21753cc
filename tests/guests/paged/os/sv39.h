#pragma once
#include "riscv.h"

enum { PTE_V = 1, PTE_R = 2, PTE_W = 4, PTE_X = 8, PTE_U = 16 };

// Each guest brings its own: a zeroed page, and how its addresses relate to physical ones.
void *alloc_page(void);
extern const uint64 kernel_offset;

static inline uint64 physical(const void *pointer) { return (uint64)pointer - kernel_offset; }
static inline uint64 pte_of(uint64 address, int flags) { return address >> 12 << 10 | flags | PTE_V; }
static inline uint64 satp_of(uint64 *root) { return 8UL << 60 | physical(root) >> 12; }

// Maps one 4 KiB page. The A and D bits are left to the hardware.
static inline void map_page(uint64 *table, uint64 virtual, uint64 address, int flags) {
    for (int shift = 30; shift > 12; shift -= 9) {
        uint64 *entry = &table[virtual >> shift & 511];
        if (!*entry) *entry = pte_of(physical(alloc_page()), 0);
        table = (uint64 *)((*entry >> 10 << 12) + kernel_offset);
    }
    table[virtual >> 12 & 511] = pte_of(address, flags);
}

static inline void use_page_table(uint64 *root) {
    write_csr(satp, satp_of(root));
    asm volatile("sfence.vma" : : : "memory");
}
