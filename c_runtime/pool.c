/* Blocks for texts, lists and pointers. Small ones come from pools, one for each size, and go back there:
 * that takes a few instructions, where malloc and free take dozens.
 * Under the address sanitizer all come from malloc, so that it sees each one. */
#ifndef RT_POOL_C
#define RT_POOL_C
#include "memory.c"

#include <stdlib.h>
#include <string.h>

/* The size of the largest block in a pool. A pool would hide a misused block from the sanitizer. */
#if defined(RT_SANITIZED)
#define RT_POOLED 0
#else
#define RT_POOLED 256
#endif

/* The free blocks of 8 bytes, 16, 24 and so on. Each starts with the address of the next. */
static void *rt_pools[256 / 8 + 1];

/* The chunks that small blocks are cut from, linked in the same way. */
static void *rt_chunks;

/* What is left of the newest chunk. */
static struct { char *start; size_t size; } rt_uncut;

/* Puts a block at the head of a chain. */
RT_INLINE void rt_link(void **chain, void *block)
{
    memcpy(block, chain, sizeof *chain);
    *chain = block;
}

/* Takes the block at the head of a chain. */
RT_INLINE void *rt_unlink(void **chain)
{
    void *block = *chain;
    memcpy(chain, block, sizeof *chain);
    return block;
}

#if RT_SPECULATES
/* A program that may start again keeps its large blocks in a ring, so that it can free them all. The links are
 * inverted addresses, which a leak checker does not take for holders. 0 stands for rt_ring itself. */
static struct rt_links { uintptr_t before, after; } rt_ring;

/* Where a link leads. */
RT_INLINE struct rt_links *rt_linked(uintptr_t hidden) { return hidden ? (struct rt_links *)~hidden : &rt_ring; }

/* Takes a large block out of the ring, and gives where its memory starts. */
RT_CALLED void *rt_leave_ring(void *block)
{
    struct rt_links *links = (struct rt_links *)block - 1;
    rt_linked(links->before)->after = links->after;
    rt_linked(links->after)->before = links->before;
    return links;
}
#endif

/* Gives a new size to a block that is too large for a pool; a NULL block is a new one. */
RT_INLINE void *rt_resize_large(void *block, uint64_t size, Site site)
{
#if RT_SPECULATES
    struct rt_links *links = rt_resize(block ? rt_leave_ring(block) : NULL, sizeof *links + size, site);
    links->before = 0;
    links->after = rt_ring.after;
    rt_linked(links->after)->before = ~(uintptr_t)links;
    rt_ring.after = ~(uintptr_t)links;
    return links + 1;
#else
    return rt_resize(block, size, site);
#endif
}

/* A block that no pool has ready. A pool is filled with a run of them, so that the records of a list that is built
 * in one go lie side by side, as in an array. */
RT_CALLED void *rt_fresh_block(uint64_t size, Site site)
{
    if (size > RT_POOLED)
        return rt_resize_large(NULL, size, site);
    size_t each = (size_t)(size + 7) / 8 * 8, run = 2048 / each * each;
    if (run > rt_uncut.size) {
        rt_uncut.size = 32 << 10;
        rt_link(&rt_chunks, rt_resize(NULL, 16 + rt_uncut.size, site));
        rt_uncut.start = (char *)rt_chunks + 16;
    }
    char *first = rt_uncut.start;
    rt_uncut.size -= run;
    rt_uncut.start += run;
    for (char *block = first + run - each; block > first; block -= each)
        rt_link(&rt_pools[each / 8], block);
    return first;
}

/* A new block. */
RT_INLINE void *rt_allocate(uint64_t size, Site site)
{
    if (RT_LIKELY(size <= RT_POOLED && rt_pools[(size + 7) / 8]))
        return rt_unlink(&rt_pools[(size + 7) / 8]);
    return rt_fresh_block(size, site);
}

/* Gives back a block of this size. */
RT_INLINE void rt_recycle(void *block, uint64_t size)
{
    if (RT_LIKELY(size <= RT_POOLED))
        rt_link(&rt_pools[(size + 7) / 8], block);
    else
#if RT_SPECULATES
        free(rt_leave_ring(block));
#else
        free(block);
#endif
}

/* Makes a block larger. */
RT_CALLED void *rt_enlarge(void *block, uint64_t old_size, uint64_t size, Site site)
{
    if (old_size > RT_POOLED)
        return rt_resize_large(block, size, site);
    void *larger = memcpy(rt_allocate(size, site), block, (size_t)old_size);
    rt_recycle(block, old_size);
    return larger;
}

#if RT_SPECULATES
/* Frees every block, whatever holds it. */
RT_RARE void rt_free_all_blocks(void)
{
    while (rt_ring.after)
        free(rt_leave_ring(rt_linked(rt_ring.after) + 1));
    while (rt_chunks)
        free(rt_unlink(&rt_chunks));
    memset(rt_pools, 0, sizeof rt_pools);
    rt_uncut.size = 0;
}
#endif

#endif
