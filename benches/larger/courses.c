#include <stdbool.h>
#include <stdio.h>
enum { COUNT = 40, MOST_HOURS = 24 };
typedef struct { char name[8]; int hours, needs[3], need_count; } Course;
static long long seed = 113;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void make_plan(Course *plan) {
    for (int i = 0; i < COUNT; i++) {
        Course *c = &plan[i]; c->need_count = 0;
        for (int k = 1; k <= i / 5 && k <= 3; k++) {
            int other = draw(i), at = 0;
            while (at < c->need_count && c->needs[at] != other) at++;
            if (at == c->need_count) c->needs[c->need_count++] = other;
        }
        sprintf(c->name, "M%d", i); c->hours = 4 + 2 * draw(3);
    }
}
static bool may_take(const Course *c, const bool *passed) {
    for (int i = 0; i < c->need_count; i++) if (!passed[c->needs[i]]) return false;
    return true;
}
static int enrol(const Course *plan, const bool *passed, int *chosen) {
    int count = 0, hours = 0;
    for (int i = 0; i < COUNT; i++)
        if (!passed[i] && hours + plan[i].hours <= MOST_HOURS && may_take(&plan[i], passed)) { chosen[count++] = i; hours += plan[i].hours; }
    return count;
}
static int study(const Course *plan) {
    bool passed[COUNT] = {false}; int chosen[COUNT], terms = 0;
    for (int left = COUNT; left > 0; terms++)
        for (int i = 0, count = enrol(plan, passed, chosen); i < count; i++)
            if (draw(100) < 75) { passed[chosen[i]] = true; left--; }
    return terms;
}
int main(void) {
    int degrees; long long total = 0; Course plan[COUNT];
    if (scanf("%d", &degrees) != 1) return 1;
    while (degrees--) { make_plan(plan); for (int student = 0; student < 50; student++) total += study(plan); }
    printf("%lld\n", total);
}
