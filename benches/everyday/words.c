#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char word[16];
    int64_t count;
} Entry;

static int64_t find(const Entry *table, int64_t size, const char *word)
{
    for (int64_t i = 0; i < size; i++)
        if (strcmp(table[i].word, word) == 0)
            return i;
    return -1;
}

int main(void)
{
    static const char *syllables[] = {"la", "me", "sol", "ta", "ri", "co", "pan"};
    long long n, s = 7, size = 0, length = 0;
    if (scanf("%lld", &n) != 1)
        return 1;
    char *text = malloc(n * 7 + 1), *end = text, word[16];
    for (int64_t i = 0; i < n; i++) {
        s = s * 48271 % 2147483647;
        end = stpcpy(stpcpy(stpcpy(end, syllables[s % 7]), syllables[s / 7 % 7]), " ");
    }
    Entry table[64];
    for (char *letter = text; letter < end; letter++) {
        if (*letter != ' ') {
            word[length++] = *letter;
            continue;
        }
        word[length] = '\0';
        length = 0;
        int64_t place = find(table, size, word);
        if (place >= 0) {
            table[place].count++;
        } else {
            strcpy(table[size].word, word);
            table[size++].count = 1;
        }
    }
    Entry *best = table;
    for (int64_t i = 0; i < size; i++)
        if (table[i].count > best->count)
            best = &table[i];
    printf("%s %lld\n", best->word, (long long)best->count);
}
