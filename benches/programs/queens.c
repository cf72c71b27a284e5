/* Counts the ways to place 12 queens. */
#include <inttypes.h>
#include <stdio.h>
#include <stdbool.h>

static void place(int64_t n, int64_t row, int64_t *columns, int64_t *found)
{
    if (row == n) {
        ++*found;
        return;
    }
    for (int64_t column = 0; column < n; column++) {
        bool safe = true;
        for (int64_t above = 0; above < row && safe; above++) {
            int64_t gap = columns[above] - column;
            safe = gap != 0 && gap != row - above && gap != above - row;
        }
        if (safe) {
            columns[row] = column;
            place(n, row + 1, columns, found);
        }
    }
}

int main(void)
{
    int64_t board[12], solutions = 0;
    place(12, 0, board, &solutions);
    printf("%" PRId64 "\n", solutions);
}
