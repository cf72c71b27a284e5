#include <stdio.h>
enum { DAYS = 360, WINDOW = 8 };
typedef struct { int month; double temperature, rain; } Reading;
static const int normals[] = {25, 24, 22, 18, 15, 12, 11, 13, 15, 18, 21, 24};
static long long seed = 151;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void measure_year(Reading *days) {
    for (int month = 0; month < 12; month++)
        for (int day = 0; day < 30; day++) {
            double rain = draw(4) == 0 ? draw(160) / 4.0 : 0;
            *days++ = (Reading){month, normals[month] + (draw(49) - 24) / 4.0, rain};
        }
}
static int moving_means(const double *values, double *means) {
    for (int i = 0; i <= DAYS - WINDOW; i++) {
        double sum = 0;
        for (int j = 0; j < WINDOW; j++) sum += values[i + j];
        means[i] = sum / WINDOW;
    }
    return DAYS - WINDOW + 1;
}
static int heat_waves(const Reading *days, double threshold) {
    int waves = 0, run = 0;
    for (int i = 0; i < DAYS; i++) if (days[i].temperature > threshold) waves += ++run == 3; else run = 0;
    return waves;
}
static int wettest_month(const Reading *days) {
    double rains[12] = {0}; int wettest = 0;
    for (int i = 0; i < DAYS; i++) rains[days[i].month] += days[i].rain;
    for (int month = 1; month < 12; month++) if (rains[month] > rains[wettest]) wettest = month;
    return wettest;
}
int main(void) {
    int stations, waves = 0, times[12] = {0}, most = 0; double range = 0, temperatures[DAYS], means[DAYS]; Reading days[DAYS];
    if (scanf("%d", &stations) != 1) return 1;
    while (stations--) {
        measure_year(days);
        for (int i = 0; i < DAYS; i++) temperatures[i] = days[i].temperature;
        int count = moving_means(temperatures, means); double high = means[0], low = means[0];
        for (int i = 1; i < count; i++) { if (means[i] > high) high = means[i]; if (means[i] < low) low = means[i]; }
        range += high - low;
        waves += heat_waves(days, 26);
        times[wettest_month(days)]++;
    }
    for (int month = 0; month < 12; month++) if (times[month] > most) most = times[month];
    printf("%d %lld %d\n", waves, (long long)range, most);
}
