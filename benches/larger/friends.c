#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum { PEOPLE = 5000, SLOTS = 16384 };
typedef struct { struct { int key, value; } slots[SLOTS]; } Map;
typedef struct { char name[8]; int *friends, count; } Person;
static long long seed = 3;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static Person people[PEOPLE];
static Map network, found;
static unsigned slot_of(const Map *map, int key) {
    unsigned at = key * 2654435761u >> 18;
    while (map->slots[at].key && map->slots[at].key != key) at = (at + 1) % SLOTS;
    return at;
}
static int *value_of(Map *map, int key) { unsigned at = slot_of(map, key); map->slots[at].key = key; return &map->slots[at].value; }
static Person *person(int id) { return &people[network.slots[slot_of(&network, id)].value]; }
static void add_friend(Person *p, int id) { p->friends = realloc(p->friends, (p->count + 1) * sizeof(int)); p->friends[p->count++] = id; }
static void introduce(int one, int other) {
    if (one == other) return;
    for (int i = 0; i < person(one)->count; i++) if (person(one)->friends[i] == other) return;
    add_friend(person(one), other); add_friend(person(other), one);
}
static long long distances(int origin) {
    int queue[PEOPLE], head = 0, tail = 0; long long sum = 0;
    memset(&found, 0, sizeof found);
    *value_of(&found, queue[tail++] = origin) = 0;
    while (head < tail) {
        int current = queue[head++]; Person *p = person(current);
        for (int i = 0; i < p->count; i++)
            if (!found.slots[slot_of(&found, p->friends[i])].key) {
                int distance = *value_of(&found, current) + 1;
                *value_of(&found, queue[tail++] = p->friends[i]) = distance;
                sum += distance;
            }
    }
    return sum;
}
static int in_common(int who) {
    int most = 0; Person *p = person(who);
    memset(&found, 0, sizeof found);
    for (int i = 0; i < p->count; i++) {
        Person *q = person(p->friends[i]);
        for (int j = 0; j < q->count; j++)
            if (q->friends[j] != who) { int n = ++*value_of(&found, q->friends[j]); if (n > most) most = n; }
    }
    return most;
}
int main(void) {
    int queries, ids[PEOPLE]; long long total = 0;
    if (scanf("%d", &queries) != 1) return 1;
    for (int i = 0; i < PEOPLE; i++) { *value_of(&network, ids[i] = 20000000 + i * 1013) = i; sprintf(people[i].name, "p%d", i); }
    for (int i = 0; i < 20000; i++) { int one = ids[draw(PEOPLE)]; introduce(one, ids[draw(PEOPLE)]); }
    while (queries--) { int who = ids[draw(PEOPLE)]; total += distances(who); total += in_common(who); }
    printf("%lld\n", total);
}
