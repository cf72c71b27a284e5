/* Reporting: turns a site into a file name, a line and its source text. */
#ifndef RT_REPORT_C
#define RT_REPORT_C
#include "value.h"

#include <stdio.h>
#include <stdlib.h>

/* What is known of a site. The compiler writes the table, sorted, at the end of the file. */
typedef struct {
    Site site;
    const char *source;      /* the whole line; only at the line's first site */
    const char *operands[2]; /* as the source spells them; NULL for a literal */
    int routine;             /* which function, or circle of recursive ones; 0 at top level */
} SiteInfo;
extern const SiteInfo rt_sites[];
extern const int rt_site_count;
extern const char rt_source_name[];

/* For each routine, where it was last entered from outside. */
extern Site rt_callers[];

/* The exit status after a run-time error. */
#define RT_FAILURE 70

/* The exit status so far. */
static int rt_status;

/* Looks a site up by binary search. */
RT_RARE const SiteInfo *rt_site_info(Site site)
{
    int low = 0, high = rt_site_count - 1;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (rt_sites[middle].site < site)
            low = middle + 1;
        else
            high = middle;
    }
    return &rt_sites[low];
}

/* Starts a message as FILE:LINE: SEVERITY: , after all that the program has printed. */
RT_RARE void rt_begin_report(Site site, const char *severity)
{
    fflush(stdout);
    fprintf(stderr, "%s:%ld: %s: ", rt_source_name, (long)(site >> 32), severity);
}

/* Ends the message's line and quotes the source. */
RT_RARE void rt_quote_source(Site site)
{
    fprintf(stderr, "\n%5ld | %s\n", (long)(site >> 32), rt_site_info(AT(site >> 32))->source);
}

/* Prints a warning. */
RT_RARE void rt_warn(Site site, const char *message)
{
    rt_begin_report(site, RT_SAY("warning", "aviso"));
    fputs(message, stderr);
    rt_quote_source(site);
}

/* Notes a call for the trace in error messages. A routine is entered from outside at most
 * once at a time, so one slot for each will do, and nothing needs undoing on return. */
RT_INLINE void rt_note_call(int routine, Site site) { rt_callers[routine] = site; }

/* Makes a call, noting where from in case it ends in an error. */
#define TRACED(call, routine, site) (rt_note_call(routine, site), call)

/* Lists the innermost few calls that led to a site. */
RT_RARE void rt_show_calls(Site site)
{
    for (int shown = 0; rt_site_info(site)->routine != 0; shown++) {
        if (shown == 5) {
            fputs(RT_SAY("      = and earlier calls\n", "      = y otras llamadas anteriores\n"), stderr);
            return;
        }
        site = rt_callers[rt_site_info(site)->routine];
        fprintf(stderr, RT_SAY("      = in `%s`, called at %s:%ld", "      = dentro de `%s`, llamada en %s:%ld"),
                rt_site_info(site)->operands[0], rt_source_name, (long)(site >> 32));
        rt_quote_source(site);
    }
}

/* Ends the program after an error has been described. */
RT_FATAL void rt_abort(Site site)
{
#if RT_TRACES_CALLS
    rt_show_calls(site);
#else
    (void)site;
#endif
    exit(RT_FAILURE);
}

/* Stops with an error that involves no value. */
RT_FATAL void rt_fail(Site site, const char *message)
{
    rt_begin_report(site, "error");
    fputs(message, stderr);
    rt_quote_source(site);
    rt_abort(site);
}

/* One mark for each row of the table of sites: whether it has been reported. */
extern bool rt_reported[];

/* Whether this is the first report from a site. */
RT_RARE bool rt_first_report(Site site)
{
    bool *reported = &rt_reported[rt_site_info(site) - rt_sites], first = !*reported;
    *reported = true;
    return first;
}

/* Reports an error once for its site and lets the program go on, with NaN as the result. */
RT_RARE double rt_complain(const char *message, Site site)
{
    if (rt_first_report(site)) {
        rt_begin_report(site, "error");
        fputs(message, stderr);
        rt_quote_source(site);
    }
    rt_status = RT_FAILURE;
    return rt_nan();
}

#endif
