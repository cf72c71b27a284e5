/* Sorts 2 million numbers by merging into new arrays. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t *sort(const int64_t *list, int64_t start, int64_t end)
{
    int64_t *merged = malloc((end - start) * sizeof *merged), middle = (start + end) / 2;
    if (end - start == 1) {
        merged[0] = list[start];
        return merged;
    }
    int64_t *a = sort(list, start, middle), *b = sort(list, middle, end);
    for (int64_t i = 0, j = 0, k = 0; i < middle - start || j < end - middle; k++)
        merged[k] = j == end - middle || (i < middle - start && a[i] <= b[j]) ? a[i++] : b[j++];
    free(a);
    free(b);
    return merged;
}

int main(void)
{
    int64_t count = 2000000, seed = 1, check = 0, *data = malloc(count * sizeof *data);
    for (int64_t k = 0; k < count; k++)
        data[k] = seed = seed * 48271 % 2147483647;
    int64_t *sorted = sort(data, 0, count);
    for (int64_t k = 0; k < count; k++)
        check = (check * 31 + sorted[k]) % 1000000007;
    printf("%" PRId64 "\n", check);
    free(sorted);
    free(data);
}
