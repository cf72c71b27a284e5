#include <stdio.h>
#include <string.h>
typedef struct { int at[4][4]; } Board;
static long long seed = 101;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void push(int *row, int *points) {
    int tiles[4], count = 0, made = 0;
    for (int i = 0; i < 4; i++) if (row[i]) tiles[count++] = row[i];
    for (int i = 0; i < count;)
        if (i + 1 < count && tiles[i] == tiles[i + 1]) { *points += row[made++] = 2 * tiles[i]; i += 2; }
        else row[made++] = tiles[i++];
    while (made < 4) row[made++] = 0;
}
static Board turn(Board board) {
    Board turned;
    for (int r = 0; r < 4; r++) for (int c = 0; c < 4; c++) turned.at[c][3 - r] = board.at[r][c];
    return turned;
}
static void add_tile(Board *board) {
    int empty[16], count = 0;
    for (int i = 0; i < 16; i++) if (!board->at[i / 4][i % 4]) empty[count++] = i;
    int where = empty[draw(count)];
    board->at[where / 4][where % 4] = 2;
}
static int play(void) {
    Board board = {0}; int points = 0;
    add_tile(&board);
    for (int turns = 0; turns < 4;) {
        Board before = board;
        for (int r = 0; r < 4; r++) push(board.at[r], &points);
        if (memcmp(&board, &before, sizeof board) == 0) { board = turn(board); turns++; }
        else { add_tile(&board); turns = 0; }
    }
    return points;
}
int main(void) {
    int games; long long total = 0;
    if (scanf("%d", &games) != 1) return 1;
    while (games--) total += play();
    printf("%lld\n", total);
}
