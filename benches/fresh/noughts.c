#include <stdbool.h>
#include <stdio.h>
#include <string.h>
typedef struct { int value, square; } Move;
static const int lines[8][3] = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6}, {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}};
static long long seed = 191;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static bool has_won(const char *board, char mark) {
    for (int i = 0; i < 8; i++) if (board[lines[i][0]] == mark && board[lines[i][1]] == mark && board[lines[i][2]] == mark) return true;
    return false;
}
static int free_squares(const char *board, int *squares) {
    int count = 0;
    for (int i = 0; i < 9; i++) if (board[i] == ' ') squares[count++] = i;
    return count;
}
static Move best_move(char *board, char mark, char rival) {
    if (has_won(board, rival)) return (Move){-1, -1};
    Move best = {0, -1}; int squares[9];
    for (int k = 0, count = free_squares(board, squares); k < count; k++) {
        board[squares[k]] = mark;
        int value = -best_move(board, rival, mark).value;
        board[squares[k]] = ' ';
        if (best.square == -1 || value > best.value) best = (Move){value, squares[k]};
    }
    return best;
}
static bool machine_wins(void) {
    char board[9]; int squares[9];
    memset(board, ' ', 9);
    for (;;) {
        int count = free_squares(board, squares);
        board[squares[draw(count)]] = 'X';
        if (count == 1) return false;
        board[best_move(board, 'O', 'X').square] = 'O';
        if (has_won(board, 'O')) return true;
    }
}
int main(void) {
    int games, wins = 0;
    if (scanf("%d", &games) != 1) return 1;
    for (int game = 0; game < games; game++) wins += machine_wins();
    printf("%d %d\n", wins, games - wins);
}
