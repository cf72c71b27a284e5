/* Recursion: a stack deep enough for millions of calls, and an error before it runs out. */
#ifndef RT_STACK_C
#define RT_STACK_C
#include "report.c"

/* A thread can have a stack of any size. Before glibc 2.34, threads need `cc -pthread`. */
#if defined(__APPLE__) || (defined(__linux__) && (defined(_REENTRANT) || !defined(__GLIBC__) || \
                                                  __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234))
#define RT_THREADS 1
#include <pthread.h>
#else
#define RT_THREADS 0
#endif
#if RT_THREADS && defined(__GLIBC__)
#include <malloc.h>
#endif

/* The stack grows down, and must not pass these addresses. A recursion that uses other
 * recursions has a higher level and stops sooner, so the one that ran away gets the blame. */
static uintptr_t rt_stack_limits[4];

/* Stops a runaway recursion. */
RT_FATAL void rt_fail_recursion(Site site)
{
    rt_fail(site, RT_SAY("the recursion is too deep; does it ever end?",
                         "la recursión es demasiado profunda; ¿termina alguna vez?"));
}

/* How far the stack has got, given one of the caller's variables. The variable's address
 * escapes, so the C compiler cannot turn a runaway tail call into an endless loop. */
RT_INLINE uintptr_t rt_stack_position(char *marker)
{
#if defined(__GNUC__)
    __asm__ volatile("" : : "r"(marker));
#endif
#if defined(RT_SANITIZED) /* which moves variables off the stack */
    return (uintptr_t)__builtin_frame_address(0);
#else
    return (uintptr_t)marker;
#endif
}

/* Checks that the stack has room, given one of the caller's variables. */
RT_INLINE void rt_check_stack(char *marker, int level, Site site)
{
    if (RT_UNLIKELY(rt_stack_position(marker) < rt_stack_limits[level]))
        rt_fail_recursion(site);
}

/* Starts a recursive function that uses other recursions, by checking that the stack has room. */
#define CHECK_STACK_AT_LEVEL(level) char rt_marker; rt_check_stack(&rt_marker, level, HERE("stack"))

/* Starts a recursive function by checking that the stack has room. */
#define CHECK_STACK() char rt_marker; rt_check_stack(&rt_marker, 0, HERE("stack"))

/* A program, and the size of the stack that it runs on. */
typedef struct {
    void (*program)(void);
    size_t stack_size;
} Launch;

/* Runs a program, keeping a sixteenth of its stack for the calls that are not checked. */
RT_CALLED void *rt_launch(void *argument)
{
    Launch *launch = argument;
    char marker;
    for (size_t level = 0; level < 4; level++)
        rt_stack_limits[level] = rt_stack_position(&marker) - launch->stack_size / 64 * (60 - level);
    launch->program();
    return NULL;
}

/* Runs a program on the deepest stack that the system will give. It is paid for only as used. */
RT_CALLED void rt_run_on_deep_stack(void (*program)(void))
{
    Launch launch = {program, 0};
#if RT_THREADS
#if defined(RT_SANITIZED) /* which makes frames larger */
    size_t megabytes = 2047;
#elif defined(__OPTIMIZE__)
    size_t megabytes = 512;
#else
    size_t megabytes = 1024;
#endif
#if defined(M_ARENA_MAX)
    mallopt(M_ARENA_MAX, 1); /* a second heap for the thread would only be slower */
#endif
    for (; megabytes >= 8; megabytes /= 2) {
        pthread_attr_t attributes;
        pthread_t thread;
        launch.stack_size = megabytes << 20;
        pthread_attr_init(&attributes);
        bool started = pthread_attr_setstacksize(&attributes, launch.stack_size) == 0 &&
                       pthread_create(&thread, &attributes, rt_launch, &launch) == 0;
        pthread_attr_destroy(&attributes);
        if (started) {
            pthread_join(thread, NULL);
            return;
        }
    }
#endif
    launch.stack_size = RT_POSIX ? 7 << 20 : 900 << 10; /* within each system's usual default */
    rt_launch(&launch);
}

#endif
