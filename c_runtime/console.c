/* Windows: a console that shows and takes accents, and streams that pass bytes on as they are. */
#ifndef RT_CONSOLE_C
#define RT_CONSOLE_C
#include "base.h"

#include <stdio.h>
#include <stdlib.h>

/* Whether this is Windows. */
#if defined(_WIN32)
#define RT_WINDOWS 1
#include <fcntl.h>
#include <io.h>
#include <process.h>
#else
#define RT_WINDOWS 0
#endif

/* Makes the console show UTF-8 until the program ends. <windows.h> would take thousands of names. */
#if RT_WINDOWS
unsigned __stdcall GetConsoleOutputCP(void);
int __stdcall SetConsoleOutputCP(unsigned);
static unsigned rt_old_code_page;
static void rt_restore_console(void)
{
    fflush(NULL);
    SetConsoleOutputCP(rt_old_code_page);
}
#endif

/* Comes before any use of the standard streams. */
RT_INLINE void rt_ready_streams(void)
{
#if RT_WINDOWS
    static bool is_ready;
    if (is_ready)
        return;
    is_ready = true;
    for (int stream = 0; stream < 3; stream++)
        _setmode(stream, _O_BINARY);
    setvbuf(stdout, NULL, _IOFBF, 4096); /* a character has to reach the console in one piece */
    setvbuf(stderr, NULL, _IOFBF, 4096);
    rt_old_code_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(65001))
        atexit(rt_restore_console);
#endif
}

/* What reads from a console. */
#if RT_WINDOWS
int __stdcall GetConsoleMode(void *, unsigned long *);
int __stdcall ReadConsoleW(void *, void *, unsigned long, unsigned long *, void *);
#endif

/* Whether a person is typing the input. */
RT_CALLED bool rt_is_typed(void)
{
#if RT_POSIX
    return isatty(0);
#elif RT_WINDOWS
    unsigned long mode;
    return GetConsoleMode((void *)_get_osfhandle(0), &mode);
#else
    return false;
#endif
}

#endif
