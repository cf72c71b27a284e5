#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct { char *word; int times, order, *pages, count; } Entry;
static const char *syllables[] = {"ma", "pe", "lo", "tu", "ri", "sa", "con", "del", "bra", "que", "no", "vi"};
static long long seed = 9;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
enum { SLOTS = 4096 };
static Entry *table[SLOTS], *entries[SLOTS];
static int count;
static void invent_page(char *end) {
    for (int i = 0; i < 200; i++) {
        for (int left = draw(3); left >= 0; left--) end = stpcpy(end, syllables[draw(12)]);
        *end++ = ' ';
    }
    *end = 0;
}
static void note(const char *word, int page) {
    unsigned at = 2166136261u;
    for (const char *c = word; *c; c++) at = (at ^ *c) * 16777619;
    for (at %= SLOTS; table[at] && strcmp(table[at]->word, word); at = (at + 1) % SLOTS) {}
    if (!table[at]) {
        table[at] = entries[count] = malloc(sizeof(Entry));
        *table[at] = (Entry){strdup(word), 0, count++, NULL, 0};
    }
    Entry *e = table[at];
    e->times++;
    for (int i = 0; i < e->count; i++) if (e->pages[i] == page) return;
    if ((e->count & (e->count - 1)) == 0) e->pages = realloc(e->pages, (2 * e->count + 1) * sizeof(int));
    e->pages[e->count++] = page;
}
static int by_times(const void *a, const void *b) {
    const Entry *x = *(Entry *const *)a, *y = *(Entry *const *)b;
    return x->times != y->times ? x->times - y->times : x->order - y->order;
}
int main(void) {
    int books; long long control = 0; char text[2048];
    if (scanf("%d", &books) != 1) return 1;
    while (books--) {
        for (int page = 1; page <= 50; page++) {
            invent_page(text);
            for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) if (strlen(word) > 2) note(word, page);
        }
        qsort(entries, count, sizeof *entries, by_times);
        for (int i = count - 10; i < count; i++) control += entries[i]->times * entries[i]->count + strlen(entries[i]->word);
        while (count) { Entry *e = entries[--count]; free(e->word); free(e->pages); free(e); }
        memset(table, 0, sizeof table);
    }
    printf("%lld\n", control);
}
