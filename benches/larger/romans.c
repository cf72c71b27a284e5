#include <ctype.h>
#include <stdio.h>
#include <string.h>
static const int values[] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
static const char *symbols[] = {"M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"};
static const int letters[128] = {['I'] = 1, ['V'] = 5, ['X'] = 10, ['L'] = 50, ['C'] = 100, ['D'] = 500, ['M'] = 1000};
static long long seed = 139;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static char *to_roman(int n, char *out) {
    for (int i = 0; i < 13; i++)
        for (; n >= values[i]; n -= values[i]) for (const char *letter = symbols[i]; *letter;) *out++ = *letter++;
    *out = '\0';
    return out;
}
static int from_roman(const char *roman) {
    int n = 0;
    for (int i = 0; roman[i]; i++) {
        int value = letters[(int)roman[i]];
        n += roman[i + 1] && value < letters[(int)roman[i + 1]] ? -value : value;
    }
    return n;
}
static void calculate(char *sum, char *result) {
    int total = 0;
    for (char *term = strtok(sum, "+"); term; term = strtok(NULL, "+")) {
        char clean[32], *end = clean;
        for (; *term; term++) if (*term != ' ') *end++ = toupper(*term);
        *end = '\0';
        total += from_roman(clean);
    }
    to_roman(total, result);
}
int main(void) {
    int sums; long long count = 0; char longest[32] = "";
    if (scanf("%d", &sums) != 1) return 1;
    while (sums--) {
        char sum[96], result[32], *end = to_roman(1 + draw(1300), sum);
        for (int more = draw(2); more >= 0; more--) {
            char *start = strcpy(end, " + ") + 3;
            for (end = to_roman(1 + draw(1300), start); start < end; start++) *start = tolower(*start);
        }
        calculate(sum, result);
        count += strlen(result);
        if (strlen(result) > strlen(longest)) strcpy(longest, result);
    }
    printf("%lld %s\n", count, longest);
}
