#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static long long seed = 53;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static const char *syllables[] = {"ca", "sa", "me", "to", "ri", "lu", "pan", "dor", "es", "cri", "bo", "na"};
static char known[400][16];
static int least(int a, int b) { return a < b ? a : b; }
static void invent(char *word) { for (int i = 0, last = 1 + draw(3); i <= last; i++) strcat(word, syllables[draw(12)]); }
static int changes(const char *one, const char *other) {
    int rows[2][16], *previous = rows[0], *row = rows[1], length = strlen(other);
    for (int j = 0; j <= length; j++) previous[j] = j;
    for (int i = 1; one[i - 1]; i++) {
        row[0] = i;
        for (int j = 1; j <= length; j++) row[j] = least(previous[j - 1] + (one[i - 1] != other[j - 1]), least(previous[j], row[j - 1]) + 1);
        int *old = previous; previous = row; row = old;
    }
    return previous[length];
}
static const char *propose(const char *word, int *fewest) {
    const char *best = "";
    *fewest = 99;
    for (int k = 0; k < 400; k++)
        if (abs((int)strlen(known[k]) - (int)strlen(word)) < *fewest) {
            int n = changes(word, known[k]);
            if (n < *fewest) { *fewest = n; best = known[k]; }
        }
    return best;
}
int main(void) {
    int words, right = 0, letters = 0;
    if (scanf("%d", &words) != 1) return 1;
    for (int i = 0; i < 400; i++) invent(known[i]);
    while (words--) {
        const char *original = known[draw(400)]; char spoilt[16]; int fewest;
        strcpy(spoilt, original)[draw(strlen(original))] = 'x';
        right += strcmp(propose(spoilt, &fewest), original) == 0;
        letters += fewest;
    }
    printf("%d %d\n", right, letters);
}
