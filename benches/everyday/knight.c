#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long long rows, columns;
static int64_t **board;
static const int64_t jumps[8][2] = {{1, 2}, {2, 1}, {-1, 2}, {-2, 1}, {1, -2}, {2, -1}, {-1, -2}, {-2, -1}};

static int is_free(int64_t r, int64_t c) { return r >= 0 && c >= 0 && r < rows && c < columns && board[r][c] == 0; }

static int64_t tours(int64_t r, int64_t c, int64_t step)
{
    if (step == rows * columns)
        return 1;
    board[r][c] = step;
    int64_t count = 0;
    for (int k = 0; k < 8; k++)
        if (is_free(r + jumps[k][0], c + jumps[k][1]))
            count += tours(r + jumps[k][0], c + jumps[k][1], step + 1);
    board[r][c] = 0;
    return count;
}

int main(void)
{
    if (scanf("%lld %lld", &rows, &columns) != 2)
        return 1;
    board = malloc(rows * sizeof *board);
    for (int64_t r = 0; r < rows; r++)
        board[r] = calloc(columns, sizeof **board);
    printf("%lld\n", (long long)tours(0, 0, 1));
}
