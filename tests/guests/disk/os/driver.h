#pragma once
#include "lib.h"

#define SECTOR 512
#define REG(offset) (*(volatile uint32 *)(0x10001000UL + (offset)))

enum { READ = 0, WRITE = 1, FLUSH = 4 };

// Returns 0 if there is no disk of the version that the driver was built for.
int open_disk(void);

// Waits for the answer, and returns its status. The data goes in `pieces` equal buffers.
int request(uint32 type, uint64 sector, volatile void *data, uint32 size, int pieces, int indirect);
