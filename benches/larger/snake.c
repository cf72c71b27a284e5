#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum { SIDE = 16 };
typedef struct { int row, column; } Cell;
typedef struct { Cell cells[SIDE * SIDE + 1]; int length; } Body;
static const Cell ways[4] = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
static long long seed = 131;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static bool is_in(Cell cell, const Body *body) {
    for (int i = 0; i < body->length; i++) if (body->cells[i].row == cell.row && body->cells[i].column == cell.column) return true;
    return false;
}
static Cell place_food(const Body *body) {
    Cell food = body->cells[0];
    while (is_in(food, body)) { food.row = draw(SIDE); food.column = draw(SIDE); }
    return food;
}
static bool is_free(Cell cell, const Body *body) {
    return cell.row >= 0 && cell.row < SIDE && cell.column >= 0 && cell.column < SIDE && !is_in(cell, body);
}
static bool choose(const Body *body, Cell food, Cell *best) {
    int least = 1000;
    for (int i = 0; i < 4; i++) {
        Cell cell = {body->cells[0].row + ways[i].row, body->cells[0].column + ways[i].column};
        int far = abs(cell.row - food.row) + abs(cell.column - food.column);
        if (far < least && is_free(cell, body)) { *best = cell; least = far; }
    }
    return least < 1000;
}
static int play(void) {
    Body body = {{{8, 8}, {8, 7}, {8, 6}}, 3};
    Cell food = place_food(&body), head;
    for (int turn = 1; turn <= 2000 && choose(&body, food, &head); turn++) {
        memmove(body.cells + 1, body.cells, body.length++ * sizeof(Cell));
        body.cells[0] = head;
        if (head.row == food.row && head.column == food.column) food = place_food(&body); else body.length--;
    }
    return body.length;
}
int main(void) {
    int games, best = 0; long long total = 0;
    if (scanf("%d", &games) != 1) return 1;
    while (games--) { int points = play(); total += points; if (points > best) best = points; }
    printf("%lld %d\n", total, best);
}
