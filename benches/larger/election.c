#include <stdio.h>
#include <string.h>
enum { COUNT = 6, VOTERS = 301 };
typedef struct { const char *name; int votes; } Tally;
static const char *candidates[COUNT] = {"Acosta", "Benitez", "Castro", "Duarte", "Espinoza", "Ferreyra"};
static const char *ballots[VOTERS][COUNT];
static long long seed = 47;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void vote(const char **ballot) {
    memcpy(ballot, candidates, sizeof candidates);
    for (int i = COUNT - 1; i >= 1; i--) { int j = draw(i + 1); const char *old = ballot[i]; ballot[i] = ballot[j]; ballot[j] = old; }
}
static Tally *find(Tally *tallies, int count, const char *name) {
    for (int i = 0; i < count; i++) if (strcmp(tallies[i].name, name) == 0) return &tallies[i];
    return NULL;
}
static void count_votes(Tally *running, int count) {
    for (int i = 0; i < count; i++) running[i].votes = 0;
    for (int b = 0; b < VOTERS; b++)
        for (int i = 0; i < COUNT; i++) {
            Tally *found = find(running, count, ballots[b][i]);
            if (found) { found->votes++; break; }
        }
}
static const char *elect(void) {
    Tally running[COUNT];
    for (int i = 0; i < COUNT; i++) running[i].name = candidates[i];
    for (int count = COUNT;; count--) {
        int last = 0;
        count_votes(running, count);
        for (int i = 0; i < count; i++)
            if (running[i].votes * 2 > VOTERS) return running[i].name;
            else if (running[i].votes < running[last].votes) last = i;
        memmove(running + last, running + last + 1, (count - last - 1) * sizeof *running);
    }
}
int main(void) {
    int tables; Tally won[COUNT];
    if (scanf("%d", &tables) != 1) return 1;
    for (int i = 0; i < COUNT; i++) won[i] = (Tally){candidates[i], 0};
    while (tables--) {
        for (int b = 0; b < VOTERS; b++) vote(ballots[b]);
        find(won, COUNT, elect())->votes++;
    }
    for (int i = 0; i < COUNT; i++) printf("%s %d\n", won[i].name, won[i].votes);
}
