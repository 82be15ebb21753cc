// A polling driver for a virtio disk.
#include "driver.h"

#define VERSION 2
#define CHECKS_VERSION 1

enum { SIZE = 8, NEXT = 1, DEVICE_WRITES = 2, INDIRECT = 4 };

struct descriptor {
    uint64 address;
    uint32 length;
    unsigned short flags, next;
};

// Laid out as version 1 demands, which version 2 allows.
static volatile struct {
    struct descriptor table[SIZE];
    struct { unsigned short flags, index, heads[SIZE]; } available;
    _Alignas(PGSIZE) struct {
        unsigned short flags, index;
        struct { uint32 head, length; } entries[SIZE];
    } used;
} queue;

int open_disk(void) {
    if (REG(0x00) != 0x74726976) return 0;
    if (CHECKS_VERSION) {
        uint32 version = REG(0x04);
        printf("version %d\n", version);
        if (version != VERSION) return 0;
    }
    if (REG(0x08) != 2) return 0;
    REG(0x70) = 0;
    REG(0x70) = 3;
    REG(0x20) = REG(0x10) & 1 << 28;
    REG(0x70) = 11;
    REG(0x38) = SIZE;
    if (VERSION == 1) {
        REG(0x28) = PGSIZE;
        REG(0x40) = (uint64)&queue / PGSIZE;
    } else {
        REG(0x80) = (uint64)queue.table;
        REG(0x90) = (uint64)&queue.available;
        REG(0xa0) = (uint64)&queue.used;
        REG(0x44) = 1;
    }
    REG(0x70) = 15;
    return 1;
}

static void describe(volatile struct descriptor *table, int index, volatile void *start,
                     uint32 length, int flags) {
    table[index].address = (uint64)start;
    table[index].length = length;
    table[index].flags = flags;
    table[index].next = index + 1;
}

int request(uint32 type, uint64 sector, volatile void *data, uint32 size, int pieces, int indirect) {
    static volatile struct descriptor own_table[SIZE];
    volatile uint64 header[2] = {type, sector};
    volatile uint8 status = 0xff;
    volatile struct descriptor *table = indirect ? own_table : queue.table;
    describe(table, 0, header, sizeof header, NEXT);
    for (int i = 0; i < pieces; i++)
        describe(table, 1 + i, (char *)data + i * (size / pieces), size / pieces,
                 NEXT | (type == READ ? DEVICE_WRITES : 0));
    describe(table, 1 + pieces, &status, 1, DEVICE_WRITES);
    if (indirect) describe(queue.table, 0, own_table, (2 + pieces) * sizeof *table, INDIRECT);

    queue.available.heads[queue.available.index % SIZE] = 0;
    __sync_synchronize();
    queue.available.index++;
    __sync_synchronize();
    REG(0x50) = 0;
    while (queue.used.index != queue.available.index || !(REG(0x60) & 1)) {}
    REG(0x64) = 1;
    return status;
}
