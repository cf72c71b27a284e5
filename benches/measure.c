/* Runs a command, and writes its seconds and peak kilobytes to standard error. A process starts with
 * its parent's peak, so the parent has to be as small as this. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

int main(int count, char **arguments)
{
    struct timespec start, end;
    struct rusage usage;
    int status = 1;
    clock_gettime(CLOCK_MONOTONIC, &start);
    if (count < 2 || fork() == 0) {
        execvp(arguments[1], arguments + 1);
        return 127;
    }
    wait4(-1, &status, 0, &usage);
    clock_gettime(CLOCK_MONOTONIC, &end);
    fprintf(stderr, "%f %ld\n", (double)(end.tv_sec - start.tv_sec) + (end.tv_nsec - start.tv_nsec) / 1e9, usage.ru_maxrss);
    return status != 0;
}
