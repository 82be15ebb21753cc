#include "work.h"

#define NODES 1023

static int queens(int size, int row, uint32 columns, uint32 rising, uint32 falling) {
    if (row == size) return 1;
    int solutions = 0;
    for (uint32 bit = 1; bit < 1u << size; bit <<= 1)
        if (!((columns | rising | falling) & bit))
            solutions += queens(size, row + 1, columns | bit, (rising | bit) << 1, (falling | bit) >> 1);
    return solutions;
}

static uint64 fibonacci(int n, uint64 base) {
    return n < 2 ? base + n : fibonacci(n - 1, base) + fibonacci(n - 2, base);
}

// An expression tree that is evaluated through function pointers.
static struct node {
    long (*evaluate)(const struct node *, long);
    const struct node *left, *right;
    long constant;
} nodes[NODES];

static long value_of(const struct node *node, long x) { return node->evaluate(node, x); }
static long leaf(const struct node *node, long x) { return node->constant ^ x; }
static long sum(const struct node *node, long x) { return value_of(node->left, x) + value_of(node->right, x); }

static long product(const struct node *node, long x) {
    return value_of(node->left, x) * value_of(node->right, x) % 1000003;
}

static long larger(const struct node *node, long x) {
    long left = value_of(node->left, x), right = value_of(node->right, x);
    return left > right ? left : right;
}

uint64 calls(uint64 seed) {
    static long (*const operators[])(const struct node *, long) = {sum, product, larger};
    for (int i = 0; i < NODES; i++) {
        nodes[i].constant = next_random(&seed) & 0xffff;
        nodes[i].evaluate = i < NODES / 2 ? operators[seed % 3] : leaf;
        if (i >= NODES / 2) continue;
        nodes[i].left = &nodes[2 * i + 1];
        nodes[i].right = &nodes[2 * i + 2];
    }
    uint64 checksum = mix(queens(9, 0, 0, 0, 0), fibonacci(25, seed));
    for (long x = 0; x < 256; x++) checksum = mix(checksum, value_of(nodes, x));
    return checksum;
}
