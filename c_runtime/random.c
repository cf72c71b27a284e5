/* Random numbers, by SplitMix64. With TRANSPILE_SEED set, they are the same on every machine. */
#ifndef RT_RANDOM_C
#define RT_RANDOM_C
#include "argument.c"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* The generator's state, and what that was at first. */
static struct {
    bool is_seeded;
    uint64_t seed, state;
} rt_chance;

/* The whole number in TRANSPILE_SEED, or else one that differs from run to run. */
RT_RARE uint64_t rt_seed(void)
{
    const char *setting = getenv("TRANSPILE_SEED");
    uint64_t seed = 0;
    if (setting) {
        const char *sign = setting + strspn(setting, " "), *digits = sign + (*sign == '-' || *sign == '+'), *at;
        for (at = digits; *at >= '0' && *at <= '9'; at++)
            seed = seed * 10 + (uint64_t)(*at - '0');
        if (at > digits && at[strspn(at, " ")] == '\0')
            return *sign == '-' ? 0 - seed : seed;
    }
#if RT_POSIX
    FILE *noise = fopen("/dev/urandom", "rb");
    for (int i = 0; noise && i < 8; i++)
        seed = seed << 8 ^ (uint64_t)getc(noise);
    if (noise)
        fclose(noise);
#elif RT_WINDOWS
    seed = (uint64_t)_getpid() << 32;
#endif
    return seed ^ (uint64_t)time(NULL);
}

/* The next 64 random bits. */
RT_INLINE uint64_t rt_random_bits(void)
{
    if (RT_UNLIKELY(!rt_chance.is_seeded)) {
        rt_chance.is_seeded = true;
        rt_chance.state = rt_chance.seed = rt_seed();
    }
    uint64_t bits = rt_chance.state += 0x9E3779B97F4A7C15u;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBu;
    return bits ^ bits >> 31;
}

/* A random decimal from 0 up to 1. */
RT_INLINE double rt_random_fraction(void) { return (double)(int64_t)(rt_random_bits() >> 11) / 9007199254740992.0; }

/* A random integer from `first` to `last`, both included. */
RT_INLINE int64_t rt_random_int(int64_t first, int64_t last, Site site)
{
    RT_CHECK_ARGUMENTS(rt_random, rt_int(first), rt_int(last));
    uint64_t count = (uint64_t)last - (uint64_t)first + 1, bits = rt_random_bits();
    return (int64_t)((uint64_t)first + (count ? bits % count : bits));
}

/* A random integer between two bounds of any kind, both included. */
RT_INLINE int64_t rt_random(Value first, Value last, Site site)
{
    RT_CHECK_ARGUMENTS(rt_random, first, last);
    return rt_random_int(first.as.integer, last.as.integer, site);
}

#endif
