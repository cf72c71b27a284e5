/* The total length of the Collatz sequences below a million. */
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    int64_t total = 0;
    for (int64_t start = 1; start < 1000000; start++)
        for (int64_t n = start; n > 1; total++)
            n = n % 2 == 0 ? n / 2 : n * 3 + 1;
    printf("%" PRId64 "\n", total);
}
