/* Memory: allocation that never returns NULL. */
#ifndef RT_MEMORY_C
#define RT_MEMORY_C
#include "report.c"
#include "room.c"

#include <stdlib.h>

/* Stops for lack of memory. */
RT_FATAL void rt_out_of_memory(Site site)
{
    rt_fail(site, RT_SAY(OutOfMemory));
}

/* Who can give memory back when it runs short: the stack of a recursive program. */
static struct {
    bool (*give_way)(void);
} rt_lender;

/* Gets some memory back, or stops. */
RT_RARE void rt_make_way(Site site)
{
    if (!rt_lender.give_way || !rt_lender.give_way())
        rt_out_of_memory(site);
}

/* glibc gives freed memory back to the system, and then has to fetch it again. It keeps twice as much as the largest
 * block that it has seen freed, so this shows it one, which is never touched. Other libraries take no notice. */
RT_RARE void rt_ask_to_keep_memory(void)
{
    void *volatile block = malloc(4 << 20);
    free(block);
}

/* Gives a block a new size; a NULL block is a new one. A NULL site means "where we last were". */
RT_CALLED void *rt_resize(void *block, uint64_t size, Site site)
{
    static Site last_site;
    static bool has_asked;
    static uint64_t until_next_look = 1 << 20;
    if (site)
        last_site = site;
    if (size > SIZE_MAX / 2)
        rt_out_of_memory(last_site);
    if (RT_UNLIKELY(size > 32 << 10 && !has_asked)) {
        rt_ask_to_keep_memory();
        has_asked = true;
    }
    void *resized;
    while (!(resized = block ? realloc(block, (size_t)size) : malloc((size_t)size)))
        rt_make_way(last_site);
    if (RT_LIKELY(size < until_next_look)) {
        until_next_look -= size;
    } else {
        until_next_look = rt_allowed_memory() / 64;
        while (rt_is_crowded())
            rt_make_way(last_site);
    }
    return resized;
}

/* The capacity to grow to. Growing by a share makes each append cost a constant, and for a
 * large block the share is small, so that it still fits under a cap. */
RT_INLINE uint64_t rt_roomier(uint64_t capacity) { return capacity + (capacity < 1 << 21 ? capacity : capacity / 4); }

#endif
