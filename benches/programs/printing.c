/* Prints 6 million short lines. */
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    for (int64_t i = 1; i <= 3000000; i++) {
        printf("%" PRId64 "\n", i * 7);
        printf("line %" PRId64 "\n", i);
    }
}
