#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool *sieve(long n)
{
    bool *is_prime = memset(malloc(n + 1), true, n + 1);
    is_prime[0] = is_prime[1] = false;
    for (long i = 2, last = (long)sqrt(n); i <= last; i++)
        if (is_prime[i])
            for (long j = i * i; j <= n; j += i)
                is_prime[j] = false;
    return is_prime;
}

int main(void)
{
    long limit;
    if (scanf("%ld", &limit) != 1)
        return 1;
    for (long round = 1; round <= 40; round++) {
        bool *primes = sieve(limit + round);
        long twins = 0;
        for (long i = 2; i <= limit; i++)
            if (primes[i] && primes[i - 2])
                twins++;
        printf("%ld\n", twins);
        free(primes);
    }
    return 0;
}
