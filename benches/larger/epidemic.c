#include <stdio.h>
#include <string.h>
enum { SIDE = 40, PEOPLE = 3000 };
typedef struct { int row, column; enum { HEALTHY, ILL, IMMUNE } state; int days; } Person;
static long long seed = 19;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static Person people[PEOPLE];
static int map[SIDE][SIDE];
static int clamp(int n) { return n < 0 ? 0 : n > SIDE - 1 ? SIDE - 1 : n; }
static void walk(Person *p) { p->row = clamp(p->row + draw(3) - 1); p->column = clamp(p->column + draw(3) - 1); }
static void find_the_ill(void) {
    memset(map, 0, sizeof map);
    for (int i = 0; i < PEOPLE; i++) if (people[i].state == ILL) map[people[i].row][people[i].column]++;
}
static int evolve(Person *p, int ill) {
    p->days++;
    switch (p->state) {
    case HEALTHY: if (ill > 0 && draw(100) < 30 * ill) { p->state = ILL; p->days = 0; return 1; } break;
    case ILL: if (p->days > 10) p->state = IMMUNE; break;
    default: if (p->days > 25) p->state = HEALTHY;
    }
    return 0;
}
int main(void) {
    int days; long long infections = 0;
    if (scanf("%d", &days) != 1) return 1;
    for (int i = 0; i < PEOPLE; i++) { people[i].row = draw(SIDE); people[i].column = draw(SIDE); people[i].state = i < 20 ? ILL : HEALTHY; }
    while (days--) {
        find_the_ill();
        for (Person *p = people; p < people + PEOPLE; p++) { infections += evolve(p, map[p->row][p->column]); walk(p); }
    }
    printf("%lld\n", infections);
}
