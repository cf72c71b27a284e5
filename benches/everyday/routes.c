#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long long n;
static int64_t **road;

static int64_t nearest(const int64_t *distance, const char *done)
{
    int64_t best = -1;
    for (int64_t i = 0; i < n; i++)
        if (!done[i] && (best < 0 || distance[i] < distance[best]))
            best = i;
    return best;
}

static int64_t farthest(int64_t start)
{
    int64_t *distance = malloc(n * sizeof *distance), town = 0;
    char *done = calloc(n, 1);
    for (int64_t i = 0; i < n; i++)
        distance[i] = 1000000;
    distance[start] = 0;
    for (int64_t round = 0; round < n; round++) {
        town = nearest(distance, done);
        done[town] = 1;
        for (int64_t i = 0; i < n; i++)
            if (distance[town] + road[town][i] < distance[i])
                distance[i] = distance[town] + road[town][i];
    }
    int64_t result = distance[town];
    free(distance);
    free(done);
    return result;
}

int main(void)
{
    long long seed = 1, total = 0;
    if (scanf("%lld", &n) != 1)
        return 1;
    road = malloc(n * sizeof *road);
    for (int64_t a = 0; a < n; a++) {
        road[a] = malloc(n * sizeof **road);
        for (int64_t b = 0; b < n; b++) {
            seed = seed * 48271 % 2147483647;
            road[a][b] = seed / 2000000 + 1;
        }
    }
    for (int64_t a = 0; a < n; a++)
        total += farthest(a);
    printf("%lld\n", total);
}
