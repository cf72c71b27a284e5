/* Each of 33 million calls allocates a cell, and frees it. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void count(int64_t *total, int64_t depth)
{
    int64_t *mine = malloc(sizeof *mine);
    *mine = 1;
    if (depth > 0) {
        count(mine, depth - 1);
        count(mine, depth - 1);
    }
    *total += *mine;
    free(mine);
}

int main(void)
{
    int64_t calls = 0;
    count(&calls, 24);
    printf("%" PRId64 "\n", calls);
}
