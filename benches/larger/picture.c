#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum { HIGH = 90, WIDE = 120 };
typedef int Photo[HIGH][WIDE];
static int soft[3][3] = {{1, 2, 1}, {2, 4, 2}, {1, 2, 1}}, edges[3][3] = {{0, -1, 0}, {-1, 4, -1}, {0, -1, 0}};
static long long seed = 97;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void shoot(Photo photo) {
    for (int r = 0; r < HIGH; r++) for (int c = 0; c < WIDE; c++) photo[r][c] = (r + 1) * (c + 1) / 40 % 150 + draw(100);
}
static void filter(Photo photo, int kernel[3][3], int divisor, Photo result) {
    memcpy(result, photo, sizeof(Photo));
    for (int r = 1; r <= HIGH - 2; r++)
        for (int c = 1; c <= WIDE - 2; c++) {
            int sum = 0;
            for (int i = 0; i < 3; i++) for (int j = 0; j < 3; j++) sum += kernel[i][j] * photo[r + i - 1][c + j - 1];
            sum = abs(sum) / divisor;
            result[r][c] = sum < 255 ? sum : 255;
        }
}
static void histogram(Photo photo, int *times) {
    memset(times, 0, 256 * sizeof *times);
    for (int r = 0; r < HIGH; r++) for (int c = 0; c < WIDE; c++) times[photo[r][c]]++;
}
static void equalise(Photo photo) {
    int times[256], tones[256], so_far = 0;
    histogram(photo, times);
    for (int i = 0; i < 256; i++) tones[i] = (so_far += times[i]) * 255 / (HIGH * WIDE);
    for (int r = 0; r < HIGH; r++) for (int c = 0; c < WIDE; c++) photo[r][c] = tones[photo[r][c]];
}
int main(void) {
    static Photo one, other; int photos, times[256]; long long total = 0;
    if (scanf("%d", &photos) != 1) return 1;
    while (photos--) {
        shoot(one); filter(one, soft, 16, other); equalise(other); filter(other, edges, 1, one); histogram(one, times);
        for (int i = 100; i < 256; i++) total += times[i];
    }
    printf("%lld\n", total);
}
