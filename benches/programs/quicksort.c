/* Sorts 3 million numbers in place. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void swap(int64_t *x, int64_t *y)
{
    int64_t held = *x;
    *x = *y;
    *y = held;
}

static void sort(int64_t *a, int64_t low, int64_t high)
{
    if (low >= high)
        return;
    int64_t pivot = a[high], next = low;
    for (int64_t j = low; j < high; j++)
        if (a[j] < pivot)
            swap(&a[next++], &a[j]);
    swap(&a[next], &a[high]);
    sort(a, low, next - 1);
    sort(a, next + 1, high);
}

int main(void)
{
    int64_t count = 3000000, seed = 1, *data = malloc(count * sizeof *data);
    for (int64_t i = 0; i < count; i++)
        data[i] = seed = seed * 48271 % 2147483647;
    sort(data, 0, count - 1);
    printf("%" PRId64 "\n", data[1000000]);
    free(data);
}
