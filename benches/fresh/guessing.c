#include <stdio.h>
#include <string.h>
enum { WORDS = 2000 };
static long long seed = 173;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static char words[WORDS][6];
static void clues(const char *guess, const char *secret, char *answer) {
    int i = 0;
    for (; guess[i]; i++) answer[i] = guess[i] == secret[i] ? 'V' : strchr(secret, guess[i]) ? 'A' : '.';
    answer[i] = 0;
}
static int solve(const char *secret) {
    const char *possible[WORDS]; int count = WORDS, tries = 1; char answer[6], other[6];
    for (int i = 0; i < WORDS; i++) possible[i] = words[i];
    for (const char *guess = possible[draw(count)]; strcmp(guess, secret) != 0; guess = possible[draw(count)], tries++) {
        int kept = 0;
        clues(guess, secret, answer);
        for (int i = 0; i < count; i++) { clues(guess, possible[i], other); if (strcmp(other, answer) == 0) possible[kept++] = possible[i]; }
        count = kept;
    }
    return tries;
}
int main(void) {
    int games, times[8] = {0};
    if (scanf("%d", &games) != 1) return 1;
    for (int w = 0; w < WORDS; w++) for (int i = 0; i < 5; i++) words[w][i] = i % 2 == 0 ? "cdlmnprst"[draw(9)] : "aeiou"[draw(5)];
    while (games--) { int tries = solve(words[draw(WORDS)]); times[tries < 7 ? tries : 7]++; }
    for (int n = 1; n <= 7; n++) printf("%d: %d\n", n, times[n]);
}
