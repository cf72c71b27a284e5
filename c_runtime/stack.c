/* Recursion: a stack deep enough for millions of calls, and an error before it runs out. */
#ifndef RT_STACK_C
#define RT_STACK_C
#include "finish.c"

/* A thread can have a stack of any size. Before glibc 2.34, threads need `cc -pthread`. */
#if defined(__GLIBC__) ? defined(_REENTRANT) || __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234 \
                       : defined(__APPLE__) || defined(__linux__) || defined(__CYGWIN__)
#define RT_THREADS 1
#include <pthread.h>
#include <sys/mman.h>
#else
#define RT_THREADS 0
#endif
#if RT_THREADS && defined(__GLIBC__)
#include <malloc.h>
#endif
#if RT_POSIX
#include <sys/resource.h>
#endif

/* The stack grows down, and must not pass these addresses. A recursion that uses other
 * recursions has a higher level and stops sooner, so the one that ran away gets the blame. */
static uintptr_t rt_stack_limits[4];

/* Stops a runaway recursion. */
RT_FATAL void rt_fail_recursion(Site site)
{
    rt_fail(site, RT_SAY(RecursionTooDeep));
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

/* The program, and the part of the stack that it may use. */
static struct {
    void (*program)(void);
    uintptr_t top;
    size_t size;
    bool has_shrunk;
} rt_stack;

/* Sets the limits, keeping a sixteenth of the stack for the calls that are not checked. */
RT_CALLED void rt_limit_stack(size_t size)
{
    rt_stack.size = size;
    for (size_t level = 0; level < 4; level++)
        rt_stack_limits[level] = rt_stack.top - size / 64 * (60 - level);
}

/* Gives the far end of the stack back to the system, if that is not in use, so that the heap can have it. */
RT_RARE bool rt_shrink_stack(void)
{
    char marker;
    size_t size = rt_stack.size / 16 * 15 & ~(size_t)0xFFFF;
    if (size < 2 << 20 || rt_stack_position(&marker) < rt_stack.top - size / 64 * 57)
        return false;
#if RT_THREADS
    munmap((void *)(rt_stack.top - rt_stack.size), rt_stack.size - size);
#endif
    rt_limit_stack(size);
    return rt_stack.has_shrunk = true;
}

/* Runs the program on the stack at hand. The system keeps some things at its top, so the size is cut. */
RT_CALLED void *rt_launch(void *unused)
{
    char marker;
    rt_stack.top = rt_stack_position(&marker) & ~(uintptr_t)0xFFFF;
    rt_limit_stack(rt_stack.size - (256 << 10));
    rt_stack.program();
    if (rt_stack.has_shrunk)
        exit(rt_finish()); /* the end of a thread frees its whole stack, part of which is now the heap's */
    return unused;
}

/* The same, as Windows starts a thread. */
#if RT_WINDOWS
unsigned long __stdcall WaitForSingleObject(void *, unsigned long);
static unsigned __stdcall rt_launch_on_windows(void *unused) { return rt_launch(unused) != NULL; }
#endif

/* Runs the program in a thread with a stack of this size, if the system will give one. */
RT_CALLED bool rt_run_in_thread(size_t size)
{
    bool started = false;
    rt_stack.size = size;
#if !defined(__CYGWIN__) /* where a stack is not the program's to give back */
    rt_lender.give_way = RT_THREADS ? rt_shrink_stack : NULL;
#endif
#if RT_THREADS
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    started = pthread_attr_setstacksize(&attributes, size) == 0 &&
              pthread_create(&thread, &attributes, rt_launch, NULL) == 0;
    pthread_attr_destroy(&attributes);
    if (started)
        pthread_join(thread, NULL);
#elif RT_WINDOWS
    unsigned only_reserve = 0x10000;
    uintptr_t thread = _beginthreadex(NULL, (unsigned)size, rt_launch_on_windows, NULL, only_reserve, NULL);
    started = thread != 0;
    if (started)
        WaitForSingleObject((void *)thread, 0xFFFFFFFF); /* with no time limit */
#endif
    rt_lender.give_way = NULL;
    return started;
}

/* How much of the stack that the process started with is free. Its arguments may take a quarter. */
RT_RARE size_t rt_size_of_own_stack(void)
{
#if RT_POSIX
    struct rlimit stack;
    if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < 8 << 20)
        return stack.rlim_cur < 400 << 10 ? 300 << 10 : (size_t)stack.rlim_cur / 4 * 3;
#endif
    return RT_POSIX ? 7 << 20 : 1 << 20; /* within each system's usual default */
}

/* Runs a program on the deepest stack that the system will give. It is paid for only as used. */
RT_CALLED void rt_run_on_deep_stack(void (*program)(void))
{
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
    rt_stack.program = program;
    for (; megabytes >= 4; megabytes = megabytes * 7 / 8)
        if (megabytes << 20 < rt_allowed_memory() && rt_run_in_thread(megabytes << 20))
            return;
    rt_stack.size = rt_size_of_own_stack();
    rt_launch(NULL);
}

#endif
