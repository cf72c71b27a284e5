#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char name[32];
    int64_t marks[6];
    double average;
} Student;

static double average(const int64_t *marks, int64_t count)
{
    int64_t sum = 0;
    for (int64_t k = 0; k < count; k++)
        sum += marks[k];
    return (double)sum / count;
}

static void sort(Student *course, int64_t n)
{
    for (int64_t i = 0; i < n - 1; i++) {
        int64_t best = i;
        for (int64_t j = i + 1; j < n; j++)
            if (course[j].average - course[best].average >= 1e-9)
                best = j;
        Student spare = course[i];
        course[i] = course[best];
        course[best] = spare;
    }
}

int main(void)
{
    long long n, s = 9;
    if (scanf("%lld", &n) != 1)
        return 1;
    for (int subject = 0; subject < 60; subject++) {
        Student *course = malloc(n * sizeof *course);
        for (long long i = 0; i < n; i++) {
            for (int k = 0; k < 6; k++) {
                s = s * 48271 % 2147483647;
                course[i].marks[k] = s % 101;
            }
            sprintf(course[i].name, "alumno %lld", i + 1);
            course[i].average = average(course[i].marks, 6);
        }
        sort(course, n);
        printf("%s %s\n", course[0].name, course[n / 2].name);
        free(course);
    }
}
