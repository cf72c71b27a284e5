#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double x, y, vx, vy, mass;
} Planet;

typedef struct {
    double x, y;
} Force;

static Force force(const Planet *planet, const Planet *all, int64_t count)
{
    Force total = {0, 0};
    for (const Planet *other = all; other < all + count; other++) {
        double dx = other->x - planet->x, dy = other->y - planet->y;
        double pull = other->mass / (dx * dx + dy * dy + 25.0);
        total.x += dx * pull;
        total.y += dy * pull;
    }
    return total;
}

int main(void)
{
    long long steps, count = 20;
    if (scanf("%lld", &steps) != 1)
        return 1;
    Planet *planets = malloc(count * sizeof *planets);
    for (int64_t i = 1; i <= count; i++)
        planets[i - 1] = (Planet){i * 37 % 100, i * 61 % 100, 0, 0, i};
    for (int64_t t = 0; t < steps; t++) {
        for (int64_t i = 0; i < count; i++) {
            Force f = force(&planets[i], planets, count);
            planets[i].vx += f.x * 0.01;
            planets[i].vy += f.y * 0.01;
        }
        for (int64_t i = 0; i < count; i++) {
            planets[i].x += planets[i].vx * 0.01;
            planets[i].y += planets[i].vy * 0.01;
        }
    }
    printf("%lld\n", (long long)(planets[0].x * 1000));
}
