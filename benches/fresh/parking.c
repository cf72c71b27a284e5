#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
enum { SPACES = 60, BUCKETS = 256 };
typedef struct { bool large, taken; } Space;
typedef struct Stay { int plate, space, entry; bool large; struct Stay *next; } Stay;
static long long seed = 179;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static int find_space(const Space *spaces, bool large) {
    for (int i = 0; i < SPACES; i++) if (!spaces[i].taken && (spaces[i].large || !large)) return i;
    return -1;
}
static double fee(int minutes, bool large) {
    if (minutes <= 15) return 0;
    double price = 2.5 + 1.25 * ((minutes - 1) / 30);
    if (large) price *= 1.5;
    return price < 30 ? price : 30;
}
int main(void) {
    int days, refused = 0, parked = 0, best = 0; Space spaces[SPACES]; Stay *inside[BUCKETS] = {0}; double by_hour[24] = {0}, total = 0;
    if (scanf("%d", &days) != 1) return 1;
    for (int i = 0; i < SPACES; i++) spaces[i] = (Space){(i + 1) % 5 == 0, false};
    for (int minute = 0; minute < days * 1440; minute++) {
        int plate = 100000 + 37 * draw(130);
        Stay **link = &inside[plate % BUCKETS];
        while (*link && (*link)->plate != plate) link = &(*link)->next;
        if (*link) {
            Stay *stay = *link;
            *link = stay->next; parked--; spaces[stay->space].taken = false;
            by_hour[minute / 60 % 24] += fee(minute - stay->entry, stay->large);
            free(stay);
            continue;
        }
        int space = find_space(spaces, plate % 6 == 0);
        if (space == -1) { refused++; continue; }
        spaces[space].taken = true; parked++;
        *(*link = malloc(sizeof(Stay))) = (Stay){plate, space, minute, plate % 6 == 0, NULL};
    }
    for (int hour = 0; hour < 24; hour++) { total += by_hour[hour]; if (by_hour[hour] > by_hour[best]) best = hour; }
    printf("Recaudado: %.3f\nMejor hora: %d\nRechazados: %d, adentro: %d\n", total, best, refused, parked);
}
