/* How much memory there is. Linux grants more than it has and kills the process later,
 * with no message, so the program has to stop itself first. */
#ifndef RT_ROOM_C
#define RT_ROOM_C
#include "base.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first (0) or second (1) of the numbers that a file starts with, or `otherwise`. */
RT_RARE uint64_t rt_number_in(const char *path, int which, uint64_t otherwise)
{
    unsigned long long numbers[2];
    FILE *file = fopen(path, "r");
    if (!file)
        return otherwise;
    int found = fscanf(file, "%llu %llu", &numbers[0], &numbers[1]);
    fclose(file);
    return found > which ? numbers[which] : otherwise;
}

/* The tightest limit of the control groups that the process is in. That is how a container is capped. */
RT_RARE uint64_t rt_container_limit(void)
{
    uint64_t limit = UINT64_MAX;
    char line[1024], path[1100];
    FILE *groups = fopen("/proc/self/cgroup", "r");
    if (!groups)
        return limit;
    while (fgets(line, sizeof line, groups)) {
        bool is_version_2 = strncmp(line, "0::", 3) == 0;
        char *group = strchr(line, '/');
        if (!group || !(is_version_2 || strstr(line, ":memory:")))
            continue;
        for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
            *end = '\0';
            snprintf(path, sizeof path, is_version_2 ? "/sys/fs/cgroup%s/memory.max"
                                                     : "/sys/fs/cgroup/memory%s/memory.limit_in_bytes", group);
            uint64_t own = rt_number_in(path, 0, limit);
            limit = own < limit ? own : limit;
        }
    }
    fclose(groups);
    return limit;
}

/* How much the program may take: three quarters of the machine, and most of a container. */
RT_RARE uint64_t rt_allowed_memory(void)
{
    static uint64_t allowed;
#if RT_POSIX && defined(__linux__)
    if (!allowed) {
        uint64_t machine = (uint64_t)sysconf(_SC_PHYS_PAGES) / 4 * 3 * (uint64_t)sysconf(_SC_PAGESIZE);
        uint64_t limit = rt_container_limit(), margin = limit / 16 + (16 << 20);
        limit -= margin < limit / 4 ? margin : limit / 4;
#if RT_GRADED
        /* The limit is on the data, so code and libraries come on top. */
        const char *setting = getenv("TRANSPILE_MEMORY_LIMIT");
        uint64_t own = setting ? strtoull(setting, NULL, 10) + (4 << 20) : limit;
        limit = own < limit ? own : limit;
#endif
        allowed = limit < machine ? limit : machine;
    }
#endif
    return allowed ? allowed : UINT64_MAX;
}

/* Whether the program has more than that. What it has been granted counts, though it may not have used it yet. */
RT_RARE bool rt_is_crowded(void)
{
#if RT_POSIX && defined(__linux__)
#if defined(RT_SANITIZED) /* which is granted terabytes, so there only what is in use counts */
    uint64_t pages = rt_number_in("/proc/self/statm", 1, 0);
#else
    uint64_t pages = rt_number_in("/proc/self/statm", 0, 0);
#endif
    return pages * (uint64_t)sysconf(_SC_PAGESIZE) > rt_allowed_memory();
#else
    return false;
#endif
}

#endif
