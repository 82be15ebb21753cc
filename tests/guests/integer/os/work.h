#pragma once
#include "lib.h"

// Each part does one round of its work on data drawn from the seed, and returns a checksum.
uint64 sorting(uint64 seed);
uint64 hashing(uint64 seed);
uint64 calls(uint64 seed);
uint64 chasing(uint64 seed);

static inline uint64 next_random(uint64 *state) {
    *state ^= *state << 13;
    *state ^= *state >> 7;
    *state ^= *state << 17;
    return *state;
}

static inline uint64 mix(uint64 sum, uint64 value) { return (sum ^ value) * 0x100000001b3; }
