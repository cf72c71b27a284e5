#include <math.h>
#include <stdio.h>
enum { STOPS = 120 };
typedef struct { char name[16]; double x, z; } Stop;
static long long seed = 43;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static Stop route[STOPS];
static double distance(const Stop *p, const Stop *q) { return sqrt(pow(p->x - q->x, 2) + pow(p->z - q->z, 2)); }
static double length(void) {
    double total = 0;
    for (int i = 0; i < STOPS; i++) total += distance(&route[i], &route[(i + 1) % STOPS]);
    return total;
}
static void reverse(int i, int j) { for (; i < j; i++, j--) { Stop old = route[i]; route[i] = route[j]; route[j] = old; } }
static int improve(void) {
    int improved = 0;
    for (int i = 1; i <= STOPS - 3; i++)
        for (int j = i + 1; j <= STOPS - 2; j++) {
            double before = distance(&route[i - 1], &route[i]) + distance(&route[j], &route[j + 1]);
            double after = distance(&route[i - 1], &route[j]) + distance(&route[i], &route[j + 1]);
            if (after < before - 0.001) { reverse(i, j); improved = 1; }
        }
    return improved;
}
int main(void) {
    int days; double kilometres = 0;
    if (scanf("%d", &days) != 1) return 1;
    while (days--) {
        for (int i = 0; i < STOPS; i++) { sprintf(route[i].name, "casa %d", i + 1); route[i].x = draw(1000) / 10.0; route[i].z = draw(1000) / 10.0; }
        while (improve()) {}
        kilometres += length();
    }
    printf("%lld\n", (long long)kilometres);
}
