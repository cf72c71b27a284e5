/* Builds a text and drops it, 10 million times. */
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    int64_t total = 0;
    for (int64_t i = 1; i <= 10000000; i++) {
        char line[64];
        total += snprintf(line, sizeof line, "item %" PRId64 " of %" PRId64, i, total);
    }
    printf("%" PRId64 "\n", total);
}
