#include <stdio.h>
typedef struct { double x, z; } Vector;
typedef struct { Vector place, speed; } Bird;
static long long seed = 23;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static Vector plus(Vector u, Vector v) { return (Vector){u.x + v.x, u.z + v.z}; }
static Vector minus(Vector u, Vector v) { return (Vector){u.x - v.x, u.z - v.z}; }
static Vector times(Vector u, double k) { return (Vector){u.x * k, u.z * k}; }
static double square(Vector u) { return u.x * u.x + u.z * u.z; }
static Vector turn(const Bird *bird, const Bird *birds, int count) {
    Vector centre = {0, 0}, heading = {0, 0}; int near = 0;
    for (int i = 0; i < count; i++) {
        Vector distance = minus(birds[i].place, bird->place);
        if (square(distance) < 900) {
            centre = plus(centre, distance);
            heading = plus(heading, minus(birds[i].speed, bird->speed));
            near++;
        }
    }
    return times(plus(times(centre, 0.002), times(heading, 0.01)), 1.0 / near);
}
static void fly(Bird *bird, Vector change) {
    bird->speed = plus(bird->speed, change);
    bird->place = plus(bird->place, bird->speed);
    if (__builtin_fabs(bird->place.x) > 200) bird->speed.x = -bird->place.x / 100;
    if (__builtin_fabs(bird->place.z) > 200) bird->speed.z = -bird->place.z / 100;
}
int main(void) {
    int steps; Bird birds[300]; double energy = 0;
    if (scanf("%d", &steps) != 1) return 1;
    for (int i = 0; i < 300; i++) {
        birds[i].place.x = draw(400) - 199.5; birds[i].place.z = draw(400) - 199.5;
        birds[i].speed.x = draw(41) / 10.0 - 2; birds[i].speed.z = draw(41) / 10.0 - 2;
    }
    while (steps--) for (int i = 0; i < 300; i++) fly(&birds[i], turn(&birds[i], birds, 300));
    for (int i = 0; i < 300; i++) energy += square(birds[i].speed);
    printf("%lld\n", (long long)(energy * 1000));
}
