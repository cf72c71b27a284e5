/* Starting again. The program guesses, for one, that the numbers it reads are integers. If it is wrong, a second copy
 * of it, the fallback, runs from the start. That gets the same input and random numbers, and is silent until it has
 * caught up. */
#ifndef RT_RESTART_C
#define RT_RESTART_C
#include "random.c"
#include "text.c"

#include <stdlib.h>
#include <string.h>

/* The fallback, and what it has to catch up with. */
static struct {
    void (*fallback)(void); /* NULL once it is running, or can no longer be needed */
    int (*finish)(void);
    char *lines;            /* of input, each ended by a line break */
    size_t size, capacity, repeated;
    bool is_repeating;      /* whether the line read last is one of those */
    uint64_t printed;       /* in bytes */
} rt_past;

/* Names the fallback, and what gives its exit status. */
RT_INLINE void rt_fall_back_on(void (*fallback)(void), int (*finish)(void))
{
    rt_past.fallback = fallback;
    rt_past.finish = finish;
}

/* Says that no more numbers will be read. */
RT_INLINE void rt_end_speculation(void)
{
    rt_past.fallback = NULL;
    rt_past.printed = rt_past.size = 0;
}

/* Frees all that the program has made, runs the fallback, and ends. */
RT_FATAL void rt_start_again(void)
{
    void (*fallback)(void) = rt_past.fallback;
    rt_past.fallback = NULL;
#if RT_HAS_CHANCE
    rt_chance.state = rt_chance.seed;
#endif
#if RT_SPECULATES
    rt_before_error = NULL;
#if RT_HAS_HEAP
    rt_free_all_blocks();
#endif
#endif
#if RT_HAS_TEXT
    memset(rt_letters, 0, sizeof rt_letters);
#endif
    fallback();
    exit(rt_past.finish());
}

#if RT_SPECULATES
/* Says that the program holds some values in another form than the source does, so that only the fallback can
 * show them in an error message. */
RT_INLINE void rt_leave_errors_to_fallback(void) { rt_before_error = rt_start_again; }
#endif

/* A number that is taken to be an integer, far from the ends of their range. */
RT_INLINE int64_t rt_assume_int(Value number)
{
    int64_t limit = (int64_t)1 << 60;
    if (RT_UNLIKELY(number.tag != TAG_INT || number.as.integer > limit || number.as.integer < -limit))
        rt_start_again();
    return number.as.integer;
}

/* Notes some bytes of output, and says whether they have been printed before. */
RT_INLINE bool rt_was_printed(size_t size)
{
    bool is_behind = !rt_past.fallback && rt_past.printed > 0;
    if (rt_past.fallback)
        rt_past.printed += size;
    else if (is_behind)
        rt_past.printed -= size;
    return is_behind;
}

/* Notes a line of input. */
RT_CALLED void rt_remember_line(const char *line, size_t size, Site site)
{
    if (size >= rt_past.capacity - rt_past.size) {
        rt_past.capacity = (rt_past.size + size) * 2 + 128;
        rt_past.lines = rt_resize(rt_past.lines, rt_past.capacity, site);
    }
    memcpy(rt_past.lines + rt_past.size, line, size);
    rt_past.size += size;
    rt_past.lines[rt_past.size++] = '\n';
}

#endif
