#include <stdio.h>
typedef struct { char name[16]; int aim, games, best; long long points; } Player;
static long long seed = 167;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static int roll(int standing, int aim) { return draw(100) < aim ? standing : draw(standing + 1); }
static void play(int aim, int *rolls) {
    for (int frame = 0; frame < 10; frame++) {
        int first = *rolls++ = roll(10, aim);
        if (first < 10) *rolls++ = roll(10 - first, aim);
    }
    *rolls++ = roll(10, aim);
    *rolls = roll(10, aim);
}
static int score(const int *rolls) {
    int points = 0;
    for (int frame = 0, i = 0; frame < 10; frame++)
        if (rolls[i] == 10) { points += 10 + rolls[i + 1] + rolls[i + 2]; i++; }
        else if (rolls[i] + rolls[i + 1] == 10) { points += 10 + rolls[i + 2]; i += 2; }
        else { points += rolls[i] + rolls[i + 1]; i += 2; }
    return points;
}
static void note(Player *player, int points) {
    player->games++; player->points += points;
    if (points > player->best) player->best = points;
}
int main(void) {
    int dates, wins[8] = {0}, rolls[22], scores[8]; Player players[8] = {0};
    if (scanf("%d", &dates) != 1) return 1;
    for (int i = 0; i < 8; i++) { sprintf(players[i].name, "Pista %d", i + 1); players[i].aim = 16 + 6 * i; }
    while (dates--) {
        int winner = 0;
        for (int i = 0; i < 8; i++) { play(players[i].aim, rolls); note(&players[i], scores[i] = score(rolls)); }
        for (int i = 1; i < 8; i++) if (scores[i] > scores[winner]) winner = i;
        wins[winner]++;
    }
    for (int i = 0; i < 8; i++) printf("%s: %.2f %d %d\n", players[i].name, (double)players[i].points / players[i].games, players[i].best, wins[i]);
}
