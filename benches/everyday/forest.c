#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int burns_nearby(int64_t **forest, int64_t r, int64_t c)
{
    for (int dr = -1; dr <= 1; dr++)
        for (int dc = -1; dc <= 1; dc++)
            if (forest[r + dr][c + dc] == 2)
                return 1;
    return 0;
}

static int64_t **grid(int64_t side)
{
    int64_t **rows = malloc(side * sizeof *rows);
    for (int64_t r = 0; r < side; r++)
        rows[r] = calloc(side, sizeof **rows);
    return rows;
}

int main(void)
{
    long long side, s = 3, burnt = 0;
    if (scanf("%lld", &side) != 1)
        return 1;
    int64_t **forest = grid(side + 2), **next = grid(side + 2);
    for (int day = 0; day < 800; day++) {
        for (int64_t r = 0; r < side + 2; r++)
            memcpy(next[r], forest[r], (side + 2) * sizeof **next);
        for (int64_t r = 1; r <= side; r++)
            for (int64_t c = 1; c <= side; c++) {
                s = s * 48271 % 2147483647;
                if (forest[r][c] == 0) {
                    if (s % 50 == 0)
                        next[r][c] = 1;
                } else if (forest[r][c] == 1) {
                    if (burns_nearby(forest, r, c) || s % 20000 == 0)
                        next[r][c] = 2;
                } else {
                    next[r][c] = 0;
                    burnt++;
                }
            }
        int64_t **spare = forest;
        forest = next;
        next = spare;
    }
    printf("%lld\n", burnt);
}
