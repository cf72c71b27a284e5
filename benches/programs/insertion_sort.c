/* Sorts 40,000 numbers in place. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    int64_t n = atoll("40000"), seed = 7, *list = malloc(n * sizeof *list);
    for (int64_t i = 0; i < n; i++)
        list[i] = seed = seed * 48271 % 2147483647;
    for (int64_t i = 1; i < n; i++) {
        int64_t x = list[i], j = i;
        for (; j > 0 && list[j - 1] > x; j--)
            list[j] = list[j - 1];
        list[j] = x;
    }
    printf("%" PRId64 "\n", list[n / 2]);
    free(list);
}
