#include <math.h>
#include <stdio.h>
#include <stdlib.h>
enum { TOWNS = 120 };
typedef struct { int east, north; } Town;
typedef struct { int one, other, metres; } Line;
static long long seed = 149;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static int distance(Town p, Town q) {
    return lround(sqrt((p.east - q.east) * (p.east - q.east) + (p.north - q.north) * (p.north - q.north)));
}
static int possible(const Town *towns, int reach, Line *lines) {
    int count = 0;
    for (int i = 0; i < TOWNS - 1; i++)
        for (int j = i + 1; j < TOWNS; j++) {
            int metres = distance(towns[i], towns[j]);
            if (metres < reach) lines[count++] = (Line){i, j, metres};
        }
    return count;
}
static int head_of(int *chiefs, int town) {
    if (chiefs[town] != town) chiefs[town] = head_of(chiefs, chiefs[town]);
    return chiefs[town];
}
static int by_length(const void *a, const void *b) { return ((const Line *)a)->metres - ((const Line *)b)->metres; }
static int cable_needed(const Town *towns) {
    static Line lines[TOWNS * TOWNS / 2];
    int chiefs[TOWNS], metres = 0, count = possible(towns, 3000, lines);
    for (int i = 0; i < TOWNS; i++) chiefs[i] = i;
    qsort(lines, count, sizeof *lines, by_length);
    for (int i = 0; i < count; i++) {
        int one = head_of(chiefs, lines[i].one), other = head_of(chiefs, lines[i].other);
        if (one != other) { chiefs[one] = other; metres += lines[i].metres; }
    }
    return metres;
}
int main(void) {
    int provinces; long long total = 0; Town towns[TOWNS];
    if (scanf("%d", &provinces) != 1) return 1;
    while (provinces--) {
        for (int i = 0; i < TOWNS; i++) { towns[i].east = draw(10000); towns[i].north = draw(10000); }
        total += cable_needed(towns);
    }
    printf("%lld\n", total);
}
