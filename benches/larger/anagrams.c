#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum { WORDS = 3000, SLOTS = 8192 };
typedef struct { char key[8]; const char **words; int count; } Family;
static char words[WORDS][8];
static Family table[SLOTS];
static long long seed = 109;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void invent(char *word) {
    for (int left = 2 + draw(2); left > 0; left--) { *word++ = "rstlmncp"[draw(8)]; *word++ = "aeiou"[draw(5)]; }
    *word = 0;
}
static int by_letter(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }
static Family *family_of(const char *word) {
    char key[8]; unsigned hash = 2166136261u;
    qsort(strcpy(key, word), strlen(word), 1, by_letter);
    for (const char *c = key; *c; c++) hash = (hash ^ *c) * 16777619;
    while (table[hash % SLOTS].count && strcmp(table[hash % SLOTS].key, key) != 0) hash++;
    strcpy(table[hash % SLOTS].key, key);
    return &table[hash % SLOTS];
}
static void add(Family *family, const char *word) {
    for (int i = 0; i < family->count; i++) if (strcmp(family->words[i], word) == 0) return;
    family->words = realloc(family->words, (family->count + 1) * sizeof *family->words);
    family->words[family->count++] = word;
}
int main(void) {
    int books; long long total = 0;
    if (scanf("%d", &books) != 1) return 1;
    while (books--) {
        int most = 0;
        for (int i = 0; i < WORDS; i++) invent(words[i]);
        for (int i = 0; i < WORDS; i++) add(family_of(words[i]), words[i]);
        for (Family *family = table; family < table + SLOTS; family++)
            if (family->count) { total++; if (family->count > most) most = family->count; free(family->words); *family = (Family){0}; }
        total += most;
    }
    printf("%lld\n", total);
}
