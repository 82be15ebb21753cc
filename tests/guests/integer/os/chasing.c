#include "work.h"

#define LINKS 65536
#define KEYS 12000

static struct link {
    struct link *next;
    uint64 value;
} links[LINKS];

static struct branch {
    struct branch *child[2];
    uint32 key;
} branches[KEYS];

// One cycle through a megabyte of links, in random order.
static uint64 walk_list(uint64 seed) {
    for (int i = 0; i < LINKS; i++) links[i] = (struct link){&links[i], i};
    for (int i = LINKS - 1; i > 0; i--) {
        struct link *other = &links[next_random(&seed) % i], *next = other->next;
        other->next = links[i].next;
        links[i].next = next;
    }
    uint64 sum = 0;
    struct link *at = links;
    for (int i = 0; i < 4 * LINKS; i++, at = at->next) sum = mix(sum, at->value++);
    return sum;
}

static struct branch **find(struct branch **place, uint32 key) {
    while (*place && (*place)->key != key) place = &(*place)->child[key > (*place)->key];
    return place;
}

static uint64 search_tree(uint64 seed) {
    struct branch *root = NULL;
    for (int i = 0; i < KEYS; i++) {
        uint32 key = next_random(&seed) & 0xffff;
        struct branch **place = find(&root, key);
        branches[i] = (struct branch){{NULL, NULL}, key};
        if (!*place) *place = &branches[i];
    }
    uint64 found = 0;
    for (int i = 0; i < KEYS; i++) found += *find(&root, next_random(&seed) & 0xffff) != NULL;
    return found;
}

uint64 chasing(uint64 seed) { return mix(walk_list(seed), search_tree(seed)); }
