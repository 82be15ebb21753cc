#include "work.h"

#define TEXT_SIZE 131072
#define BUCKETS 32749

static uint8 text[TEXT_SIZE];
static uint32 crc_table[256];
static struct {
    uint32 hash, count;
} buckets[BUCKETS];

static uint32 crc32(const uint8 *bytes, int length) {
    for (uint32 i = 0; i < 256; i++) {
        uint32 entry = i;
        for (int bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ entry >> 1 : entry >> 1;
        crc_table[i] = entry;
    }
    uint32 crc = ~0;
    for (int i = 0; i < length; i++) crc = crc_table[(crc ^ bytes[i]) & 255] ^ crc >> 8;
    return ~crc;
}

// Counts the text's words in an open-addressed table.
static uint64 count_words(void) {
    uint64 sum = 0;
    uint32 hash = 1;
    for (int i = 0; i < BUCKETS; i++) buckets[i].count = 0;
    for (int i = 0; i < TEXT_SIZE; i++) {
        if (text[i] != ' ') {
            hash = (hash ^ text[i]) * 16777619;
            continue;
        }
        uint32 slot = hash % BUCKETS;
        while (buckets[slot].count && buckets[slot].hash != hash) slot = (slot + 1) % BUCKETS;
        buckets[slot].hash = hash;
        sum = mix(sum, slot + ++buckets[slot].count);
        hash = 1;
    }
    return sum;
}

static uint32 rotate(uint32 value, int bits) { return value << bits | value >> (32 - bits); }

// Add, rotate and exclusive-or, as in a stream cipher.
static uint32 scramble(void) {
    uint32 a = 1, b = 2, c = 3, d = 4;
    for (int i = 0; i < TEXT_SIZE; i += 2) {
        a += b + text[i];
        d = rotate(d ^ a, 16);
        c += d + text[i + 1];
        b = rotate(b ^ c, 12);
    }
    return a ^ b ^ c ^ d;
}

uint64 hashing(uint64 seed) {
    for (int i = 0; i < TEXT_SIZE; i++) text[i] = "etaoinshrdl   "[next_random(&seed) % 14];
    return mix(mix(crc32(text, TEXT_SIZE), count_words()), scramble());
}
