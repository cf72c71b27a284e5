/* Memory: allocation that never returns NULL. */
#ifndef RT_MEMORY_C
#define RT_MEMORY_C
#include "report.c"

#include <stdlib.h>

/* Stops for lack of memory. */
RT_FATAL void rt_out_of_memory(Site site)
{
    rt_fail(site, RT_SAY("out of memory", "no queda memoria"));
}

/* Whether this much more would crowd the machine. Linux grants memory that it does not
 * have and kills the process later, so the program has to stop itself first. */
RT_RARE bool rt_crowds_machine(uint64_t more)
{
#if RT_POSIX && defined(__linux__)
    unsigned long pages = 0, resident = 0;
    uint64_t page = (uint64_t)sysconf(_SC_PAGESIZE);
    FILE *usage = fopen("/proc/self/statm", "r");
    if (!usage)
        return false;
    bool known = fscanf(usage, "%lu %lu", &pages, &resident) == 2;
    fclose(usage);
    return known && resident + more / page > (uint64_t)sysconf(_SC_PHYS_PAGES) / 4 * 3;
#else
    return more > SIZE_MAX / 2;
#endif
}

/* Gives a block a new size; a NULL block is a new one. A NULL site means "where we last were". */
RT_CALLED void *rt_resize(void *block, uint64_t size, Site site)
{
    static Site last_site;
    static uint64_t since_last_look;
    if (site)
        last_site = site;
    since_last_look += size;
    if (RT_UNLIKELY(since_last_look > 256 << 20)) {
        since_last_look = 0;
        if (size != (size_t)size || rt_crowds_machine(block ? size / 2 : size))
            rt_out_of_memory(last_site);
    }
    block = block ? realloc(block, (size_t)size) : malloc((size_t)size);
    if (!block)
        rt_out_of_memory(last_site);
    return block;
}

/* Where a walk through nested lists has got to, at one level. */
typedef struct {
    const List *list, *other;
    Count next;
} WalkLevel;

/* The levels of a walk. They live on the heap: lists can nest deeper than the C stack. */
typedef struct {
    WalkLevel *levels;
    Count depth, capacity;
} Walk;

/* Remembers a level, to come back to after the list inside it. */
RT_CALLED void rt_walk_push(Walk *walk, WalkLevel level, Site site)
{
    if (walk->depth == walk->capacity) {
        walk->capacity = walk->capacity * 2 + 8;
        walk->levels = rt_resize(walk->levels, (uint64_t)walk->capacity * sizeof level, site);
    }
    walk->levels[walk->depth++] = level;
}

#endif
