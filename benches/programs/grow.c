/* Grows an array to 10 million elements, and walks it ten times. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    int64_t *list = NULL, length = 0, capacity = 0, total = 0;
    for (int64_t i = 1; i <= 10000000; i++) {
        if (length == capacity)
            list = realloc(list, (capacity = capacity * 2 + 4) * sizeof *list);
        list[length++] = i % 1000;
    }
    for (int64_t round = 1; round <= 10; round++)
        for (int64_t i = 0; i < length; i++)
            total += list[i] * round;
    printf("%" PRId64 "\n", total);
    free(list);
}
