#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum { TEAMS = 20 };
typedef struct { char name[12]; int number, level, points, scored, conceded; } Team;
static long long seed = 17;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static int goals(int attack, int defence) {
    int count = 0;
    for (int chance = 0; chance < 4; chance++) if (draw(100) < 30 + attack - defence) count++;
    return count;
}
static void note(Team *team, int scored, int conceded) {
    team->scored += scored; team->conceded += conceded;
    if (scored > conceded) team->points += 3; else if (scored == conceded) team->points++;
}
static int best_first(const void *a, const void *b) {
    const Team *x = a, *y = b;
    return x->points != y->points ? y->points - x->points : x->scored != y->scored ? y->scored - x->scored : y->number - x->number;
}
static int season(const Team *start) {
    Team teams[TEAMS];
    memcpy(teams, start, sizeof teams);
    for (int i = 0; i < TEAMS; i++)
        for (int j = 0; j < TEAMS; j++)
            if (i != j) {
                int home = goals(teams[i].level + 3, teams[j].level), away = goals(teams[j].level, teams[i].level);
                note(&teams[i], home, away); note(&teams[j], away, home);
            }
    qsort(teams, TEAMS, sizeof *teams, best_first);
    return teams[0].number;
}
int main(void) {
    int seasons, titles[TEAMS] = {0}; Team teams[TEAMS];
    if (scanf("%d", &seasons) != 1) return 1;
    for (int i = 0; i < TEAMS; i++) { teams[i] = (Team){"", i, draw(8), 0, 0, 0}; sprintf(teams[i].name, "Club %d", i + 1); }
    while (seasons--) titles[season(teams)]++;
    for (int i = 0; i < TEAMS; i++) printf("%-8s%d\n", teams[i].name, titles[i]);
}
