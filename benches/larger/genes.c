#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum { LENGTH = 5000 };
static const char bases[] = "ACGT", acids[] = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF";
static const char pair[128] = {['A'] = 'T', ['T'] = 'A', ['C'] = 'G', ['G'] = 'C'};
static const int number[128] = {['A'] = 0, ['C'] = 1, ['G'] = 2, ['T'] = 3};
static long long seed = 83;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void complement(const char *strand, char *other) {
    for (int i = 0; i < LENGTH; i++) other[i] = pair[(int)strand[LENGTH - 1 - i]];
}
static char *translate(const char *strand, int start) {
    char protein[LENGTH / 3 + 1]; int length = 0;
    for (int i = start; i <= LENGTH - 3; i += 3) {
        char acid = acids[number[(int)strand[i]] * 16 + number[(int)strand[i + 1]] * 4 + number[(int)strand[i + 2]]];
        if (acid == '*') break;
        protein[length++] = acid;
    }
    protein[length] = 0;
    return strdup(protein);
}
static int proteins(const char *strand, char **found, int count) {
    for (int i = 0; i <= LENGTH - 3; i++) if (strncmp(strand + i, "ATG", 3) == 0) found[count++] = translate(strand, i);
    return count;
}
int main(void) {
    static char strand[LENGTH + 1], other[LENGTH + 1], longest[LENGTH], *found[LENGTH];
    int samples; long long total = 0;
    if (scanf("%d", &samples) != 1) return 1;
    while (samples--) {
        for (int i = 0; i < LENGTH; i++) strand[i] = bases[draw(4)];
        complement(strand, other);
        int count = proteins(other, found, proteins(strand, found, 0));
        for (int i = 0; i < count; i++, total++) {
            if (strlen(found[i]) > strlen(longest)) strcpy(longest, found[i]);
            free(found[i]);
        }
    }
    printf("%lld %s\n", total, longest);
}
