#include <stdbool.h>
#include <stdio.h>
typedef struct { int day, month, year; } Date;
static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
static const int holidays[9][2] = {{1, 1}, {24, 3}, {2, 4}, {1, 5}, {25, 5}, {20, 6}, {9, 7}, {8, 12}, {25, 12}};
static long long seed = 103;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static bool is_leap(int year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }
static int days_of(int month, int year) { return month == 2 && is_leap(year) ? 29 : days[month - 1]; }
static Date next(Date d) {
    if (d.day < days_of(d.month, d.year)) return (Date){d.day + 1, d.month, d.year};
    return d.month < 12 ? (Date){1, d.month + 1, d.year} : (Date){1, 1, d.year + 1};
}
static int weekday(Date d) {
    if (d.month < 3) { d.month += 12; d.year--; }
    return (d.day + 13 * (d.month + 1) / 5 + d.year + d.year / 4 - d.year / 100 + d.year / 400) % 7;
}
static bool is_holiday(Date d) {
    for (int i = 0; i < 9; i++) if (holidays[i][0] == d.day && holidays[i][1] == d.month) return true;
    return false;
}
static Date due(Date d, int term) {
    while (term > 0) { d = next(d); if (weekday(d) > 1 && !is_holiday(d)) term--; }
    return d;
}
int main(void) {
    int invoices, by_month[12] = {0};
    if (scanf("%d", &invoices) != 1) return 1;
    while (invoices--) {
        Date issued; issued.day = 1 + draw(28); issued.month = 1 + draw(12); issued.year = 1990 + draw(40);
        by_month[due(issued, 10 + draw(50)).month - 1]++;
    }
    for (int i = 0; i < 12; i++) printf(i < 11 ? "%d " : "%d\n", by_month[i]);
}
