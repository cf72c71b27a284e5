/* Counts primes by trial division. */
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    int64_t primes = 0;
    for (int64_t n = 2; n < 3000000; n++) {
        int64_t prime = 1;
        for (int64_t d = 2; prime && d * d <= n; d++)
            if (n % d == 0)
                prime = 0;
        primes += prime;
    }
    printf("%" PRId64 "\n", primes);
}
