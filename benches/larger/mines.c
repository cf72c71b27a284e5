#include <stdbool.h>
#include <stdio.h>
#include <string.h>
enum { HIGH = 16, WIDE = 30 };
typedef struct { bool mine; int near; bool open; } Square;
typedef struct { int row, column; } Place;
static long long seed = 29;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static int neighbours(int row, int column, Place *list) {
    int count = 0;
    for (int i = row - 1; i <= row + 1; i++)
        for (int j = column - 1; j <= column + 1; j++)
            if (i >= 0 && i < HIGH && j >= 0 && j < WIDE) list[count++] = (Place){i, j};
    return count;
}
static void sow(Square board[HIGH][WIDE], int mines) {
    memset(board, 0, sizeof(Square[HIGH][WIDE]));
    while (mines > 0) {
        int row = draw(HIGH), column = draw(WIDE); Place list[9];
        if (board[row][column].mine) continue;
        board[row][column].mine = true; mines--;
        for (int k = 0, n = neighbours(row, column, list); k < n; k++) board[list[k].row][list[k].column].near++;
    }
}
static int uncover(Square board[HIGH][WIDE], int row, int column) {
    if (board[row][column].open) return 0;
    board[row][column].open = true;
    int count = 1; Place list[9];
    if (board[row][column].near == 0)
        for (int k = 0, n = neighbours(row, column, list); k < n; k++) count += uncover(board, list[k].row, list[k].column);
    return count;
}
int main(void) {
    int games; long long total = 0; Square board[HIGH][WIDE];
    if (scanf("%d", &games) != 1) return 1;
    while (games--) {
        sow(board, 50);
        for (;;) {
            int row = draw(HIGH), column = draw(WIDE);
            if (board[row][column].mine) break;
            total += uncover(board, row, column);
        }
    }
    printf("%lld\n", total);
}
