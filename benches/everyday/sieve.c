#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int64_t twins(int64_t limit)
{
    char *crossed = calloc(limit + 1, 1);
    int64_t count = 0;
    for (int64_t i = 2; i * i <= limit; i++)
        if (!crossed[i])
            for (int64_t j = i * i; j <= limit; j += i)
                crossed[j] = 1;
    for (int64_t i = 5; i <= limit; i++)
        if (!crossed[i] && !crossed[i - 2])
            count++;
    free(crossed);
    return count;
}

int main(void)
{
    long long limit, total = 0;
    if (scanf("%lld", &limit) != 1)
        return 1;
    for (int round = 0; round < 12; round++)
        total += twins(limit + round);
    printf("%lld\n", total);
}
