#include "work.h"

#define COUNT 20000

static int values[COUNT], spare[COUNT];

static void quicksort(int *items, int count) {
    while (count > 1) {
        int pivot = items[count / 2], low = 0, high = count - 1;
        while (low <= high) {
            while (items[low] < pivot) low++;
            while (items[high] > pivot) high--;
            if (low > high) break;
            int moved = items[low];
            items[low++] = items[high];
            items[high--] = moved;
        }
        quicksort(items, high + 1);
        items += low;
        count -= low;
    }
}

static void mergesort(int *items, int count) {
    if (count < 2) return;
    int half = count / 2, left = 0, right = half;
    mergesort(items, half);
    mergesort(items + half, count - half);
    for (int i = 0; i < count; i++) {
        int from_left = right == count || (left < half && items[left] <= items[right]);
        spare[i] = items[from_left ? left++ : right++];
    }
    for (int i = 0; i < count; i++) items[i] = spare[i];
}

static uint64 sort_with(void (*sort)(int *, int), uint64 seed) {
    uint64 sum = 0;
    for (int i = 0; i < COUNT; i++) values[i] = next_random(&seed);
    sort(values, COUNT);
    for (int i = 0; i < COUNT; i++) sum = mix(sum, values[i]);
    return sum;
}

uint64 sorting(uint64 seed) { return sort_with(quicksort, seed) + sort_with(mergesort, ~seed); }
