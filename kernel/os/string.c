// The compiler calls these by itself, to clear or copy a large struct.

#include "types.h"

void *memset(void *destination, int value, size_t size) {
    uint8 *to = destination;
    while (size-- > 0)
        *to++ = value;
    return destination;
}

void *memcpy(void *destination, const void *source, size_t size) {
    uint8 *to = destination;
    const uint8 *from = source;
    while (size-- > 0)
        *to++ = *from++;
    return destination;
}
