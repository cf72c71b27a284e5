/* Blocks for texts, lists and pointers. Small ones come from pools, one for each size, and go back there:
 * that takes a few instructions, where malloc and free take dozens. */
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

/* A block that no pool has ready. */
RT_CALLED void *rt_fresh_block(uint64_t size, Site site)
{
    static char *rest;
    static size_t room;
    if (size > RT_POOLED)
        return rt_resize(NULL, size, site);
    size = (size + 7) / 8 * 8;
    if (size > room) {
        room = 32 << 10;
        rt_link(&rt_chunks, rt_resize(NULL, 16 + room, site));
        rest = (char *)rt_chunks + 16;
    }
    room -= (size_t)size;
    rest += size;
    return rest - size;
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
        free(block);
}

/* Makes a block larger. */
RT_CALLED void *rt_enlarge(void *block, uint64_t old_size, uint64_t size, Site site)
{
    if (old_size > RT_POOLED)
        return rt_resize(block, size, site);
    void *larger = memcpy(rt_allocate(size, site), block, (size_t)old_size);
    rt_recycle(block, old_size);
    return larger;
}

#endif
