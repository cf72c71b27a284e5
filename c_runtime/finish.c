/* The end of a run: the exit status, and freeing what the runtime itself holds. */
#ifndef RT_FINISH_C
#define RT_FINISH_C
#include "cell.c"
#include "input.c"

/* Whether the program has asked to end. */
static bool rt_stop_requested;

/* Asks to end the program. Each function then returns, releasing what it holds. */
RT_INLINE void rt_stop(void) { rt_stop_requested = true; }

/* Asks to end the program with this exit status. */
RT_CALLED void rt_stop_with(Value status, Site site)
{
    if (status.tag != TAG_INT || status.as.integer < 0 || status.as.integer > 255)
        rt_fail_on(site, status, rt_unset(), RT_SAY(BadStatus));
    rt_status = (int)status.as.integer;
    rt_stop();
}

/* Whether the call that just returned asked to end the program. */
RT_INLINE bool rt_stopping(void) { return rt_stop_requested; }

/* Flushes the output, frees what is left, and gives the exit status. */
RT_CALLED int rt_finish(void)
{
    rt_flush();
#if RT_HAS_TEXT
    for (int i = 0; i < 256; i++)
        if (rt_letters[i])
            rt_free_text(rt_letters[i]);
#endif
#if RT_HAS_HEAP
    while (rt_chunks)
        free(rt_unlink(&rt_chunks));
#endif
#if RT_HAS_CELL
    free(rt_cells);
#endif
#if RT_SPECULATES
    free(rt_past.lines);
#endif
#if RT_HAS_INPUT
    free(rt_line);
    free(rt_input.bytes);
#endif
    return rt_status;
}

#endif
