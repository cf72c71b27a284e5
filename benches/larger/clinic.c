#include <stdio.h>
#include <string.h>
typedef struct { int number, severity, arrival; const char *reason; } Patient;
static const char *reasons[] = {"fiebre", "golpe", "corte", "mareo", "dolor de pecho"};
static long long seed = 29;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static Patient room[3000];
static int waiting;
static int goes_first(const Patient *p, const Patient *q) { return p->severity != q->severity ? p->severity > q->severity : p->number < q->number; }
static void swap(Patient *p, Patient *q) { Patient old = *p; *p = *q; *q = old; }
static void admit(Patient patient) {
    int i = waiting++;
    room[i] = patient;
    for (; i > 0 && goes_first(&room[i], &room[(i - 1) / 2]); i = (i - 1) / 2) swap(&room[i], &room[(i - 1) / 2]);
}
static Patient next(void) {
    Patient first = room[0];
    room[0] = room[--waiting];
    int i = 0, parent;
    do {
        parent = i;
        for (int child = 2 * parent + 1; child <= 2 * parent + 2; child++)
            if (child < waiting && goes_first(&room[child], &room[i])) i = child;
        if (i != parent) swap(&room[parent], &room[i]);
    } while (i != parent);
    return first;
}
int main(void) {
    int days; long long waits[5] = {0};
    if (scanf("%d", &days) != 1) return 1;
    while (days--)
        for (int minute = 0, arrived = 0; minute < 1000 || waiting; minute++) {
            for (int left = minute < 1000 ? draw(4) : 0; left > 0; left--) {
                int severity = draw(10);
                admit((Patient){++arrived, severity, minute, reasons[draw(5)]});
            }
            if (waiting) {
                Patient p = next();
                int k = 0;
                while (strcmp(reasons[k], p.reason)) k++;
                waits[k] += minute - p.arrival;
            }
        }
    for (int k = 0; k < 5; k++) printf("%s: %lld\n", reasons[k], waits[k]);
}
