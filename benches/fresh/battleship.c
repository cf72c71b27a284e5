#include <stdbool.h>
#include <stdio.h>
#include <string.h>
enum { SIDE = 10, SHIPS = 4 };
typedef struct { const char *name; int length, hits; } Ship;
typedef struct { int row, column; } Square;
static const Ship fleet[SHIPS] = {{"portaaviones", 5, 0}, {"acorazado", 4, 0}, {"crucero", 3, 0}, {"lancha", 2, 0}};
static long long seed = 163;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static bool fits(int sea[SIDE][SIDE], int row, int column, int down, int across, int length) {
    for (int k = 0; k < length; k++)
        if (row + k * down >= SIDE || column + k * across >= SIDE || sea[row + k * down][column + k * across] != -1) return false;
    return true;
}
static void deploy(int sea[SIDE][SIDE]) {
    memset(sea, -1, sizeof(int[SIDE][SIDE]));
    for (int placed = 0; placed < SHIPS;) {
        int row = draw(SIDE), column = draw(SIDE), down = draw(2);
        if (!fits(sea, row, column, down, 1 - down, fleet[placed].length)) continue;
        for (int k = 0; k < fleet[placed].length; k++) sea[row + k * down][column + k * (1 - down)] = placed;
        placed++;
    }
}
static int play(int *firsts) {
    int sea[SIDE][SIDE], count = 0, sunk = 0, shots = 0; bool tried[SIDE][SIDE] = {0}; Ship ships[SHIPS]; Square targets[64];
    deploy(sea); memcpy(ships, fleet, sizeof ships);
    while (sunk < SHIPS) {
        if (count == 0) { targets[0].row = draw(SIDE); targets[count++].column = draw(SIDE); }
        int row = targets[--count].row, column = targets[count].column;
        if (row < 0 || column < 0 || row == SIDE || column == SIDE || tried[row][column]) continue;
        tried[row][column] = true; shots++;
        int which = sea[row][column];
        if (which == -1) continue;
        targets[count++] = (Square){row - 1, column}; targets[count++] = (Square){row + 1, column};
        targets[count++] = (Square){row, column - 1}; targets[count++] = (Square){row, column + 1};
        if (++ships[which].hits == ships[which].length && sunk++ == 0) firsts[which]++;
    }
    return shots;
}
int main(void) {
    int games, firsts[SHIPS] = {0}; long long total = 0;
    if (scanf("%d", &games) != 1) return 1;
    while (games--) total += play(firsts);
    printf("%lld\n", total);
    for (int i = 0; i < SHIPS; i++) printf("%s: %d\n", fleet[i].name, firsts[i]);
}
