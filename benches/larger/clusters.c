#include <math.h>
#include <stdio.h>
#include <string.h>
enum { K = 8, CLIENTS = 2000 };
typedef struct { double x, z; } Point;
typedef struct { Point members[CLIENTS]; int count; } Group;
static Point clients[CLIENTS];
static Group groups[K];
static long long seed = 61;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static double distance(Point p, Point q) { return sqrt((p.x - q.x) * (p.x - q.x) + (p.z - q.z) * (p.z - q.z)); }
static int nearest(Point p, const Point *centres) {
    int which = 0; double least = 1000000;
    for (int i = 0; i < K; i++) { double d = distance(p, centres[i]); if (d < least) { least = d; which = i; } }
    return which;
}
static void group(const Point *centres) {
    for (int i = 0; i < K; i++) groups[i].count = 0;
    for (int i = 0; i < CLIENTS; i++) { Group *g = &groups[nearest(clients[i], centres)]; g->members[g->count++] = clients[i]; }
}
static Point centre(const Group *g) {
    double x = 0, z = 0;
    for (int i = 0; i < g->count; i++) { x += g->members[i].x; z += g->members[i].z; }
    return (Point){x / g->count, z / g->count};
}
int main(void) {
    int cities; double travel = 0; Point centres[K];
    if (scanf("%d", &cities) != 1) return 1;
    while (cities--) {
        for (int i = 0; i < CLIENTS; i++) { clients[i].x = draw(10000) / 100.0; clients[i].z = draw(10000) / 100.0; }
        memcpy(centres, clients, sizeof centres);
        for (int round = 0; round < 15; round++) {
            group(centres);
            for (int i = 0; i < K; i++) if (groups[i].count) centres[i] = centre(&groups[i]);
        }
        for (int i = 0; i < CLIENTS; i++) travel += distance(clients[i], centres[nearest(clients[i], centres)]);
    }
    printf("%lld\n", (long long)(travel / 1000));
}
