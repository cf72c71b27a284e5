#include <math.h>
#include <stdint.h>
#include <stdio.h>

static uint64_t state = 1;

static uint64_t next(void)
{
    uint64_t bits = state += 0x9E3779B97F4A7C15u;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBu;
    return bits ^ bits >> 31;
}

static double fraction(void) { return (next() >> 11) / 9007199254740992.0; }

int main(void)
{
    long throws, rings[15] = {0}, points = 0;
    double sum = 0;
    if (scanf("%ld", &throws) != 1)
        return 1;
    for (long i = 0; i < throws; i++) {
        double x = fraction() * 2 - 1, z = fraction() * 2 - 1, distance = sqrt(x * x + z * z);
        sum += distance;
        rings[(long)(distance * 10)]++;
        if (fabs(x) < 0.1 - 1e-9)
            points += 1 + next() % 6;
    }
    for (int i = 0; i < 15; i++)
        printf("%ld%c", rings[i], i < 14 ? ' ' : '\n');
    printf("%ld %.6f\n", points, sum / throws);
    return 0;
}
