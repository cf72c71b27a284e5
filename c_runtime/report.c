/* Reporting: turns a site into a file name, a line and its source text. */
#ifndef RT_REPORT_C
#define RT_REPORT_C
#include "value.h"
#include "console.c"

#include <stdio.h>
#include <stdlib.h>

/* What the source says of one call in the program. The table is at the end of the file. */
typedef struct {
    long c_line;             /* where its statement starts in this file */
    uint32_t arguments;      /* a hash of them, which tells it from others in the statement */
    long line;               /* in the source */
    int routine;             /* which function, or circle of recursive ones; 0 at top level */
    const char *operands[2]; /* as the source spells them; NULL for a literal */
} SiteInfo;
extern const SiteInfo rt_sites[];
extern const int rt_site_count;

/* The lines of the source that a message can quote, up to one with no text. */
typedef struct {
    long line;
    const char *text;
} SourceLine;
extern const SourceLine rt_source_lines[];
extern const char rt_source_name[];

/* For each routine, where it was last entered from outside. */
extern Site rt_callers[];

/* The exit status after a run-time error. */
#define RT_FAILURE 70

/* The exit status so far. */
static int rt_status;

/* A hash (FNV-1a) of the plain characters in some arguments, however they are spaced. */
RT_RARE uint32_t rt_hash_arguments(const char *text)
{
    uint32_t hash = 2166136261u;
    for (; *text; text++)
        if (*text > ' ' && *text <= '~' && *text != ',')
            hash = (hash ^ (uint32_t)*text) * 16777619u;
    return hash;
}

/* Finds a site's row: the nearest above it that has the same arguments. If this file has
 * been edited there may be none, and then the nearest will do. */
RT_RARE const SiteInfo *rt_site_info(Site site)
{
    static Site last_site;
    static const SiteInfo *last_found;
    if (!site || site == last_site)
        return site ? last_found : rt_sites;
    char *arguments;
    long c_line = strtol(site, &arguments, 10);
    uint32_t hash = rt_hash_arguments(arguments);
    const SiteInfo *nearest = rt_sites, *same = NULL;
    for (const SiteInfo *row = rt_sites; row < rt_sites + rt_site_count; row++) {
        if (row->c_line <= c_line)
            nearest = row;
        if (row->arguments == hash && (row->c_line <= c_line || !same))
            same = row;
    }
    last_site = site;
    return last_found = same ? same : nearest;
}

/* How the source spells a site's first operand. */
RT_RARE const char *rt_name_at(Site site)
{
    return rt_site_info(site)->operands[0] ? rt_site_info(site)->operands[0] : "?";
}

/* Starts a message as FILE:LINE: SEVERITY: , after all that the program has printed. */
RT_RARE void rt_begin_report(Site site, const char *severity)
{
    rt_ready_streams();
    fflush(stdout);
    fprintf(stderr, "%s:%ld: %s: ", rt_source_name, rt_site_info(site)->line, severity);
}

/* Ends the message's line and quotes the source. */
RT_RARE void rt_quote_source(Site site)
{
    const SourceLine *quoted = rt_source_lines;
    while (quoted->text && quoted->line != rt_site_info(site)->line)
        quoted++;
    fprintf(stderr, "\n%5ld | %s\n", quoted->line, quoted->text ? quoted->text : "");
    fflush(stderr);
}

/* Prints a warning. */
RT_RARE void rt_warn(Site site, const char *message)
{
    rt_begin_report(site, RT_SAY(Warning));
    fputs(message, stderr);
    rt_quote_source(site);
}

/* Notes a call for the trace in error messages. A routine is entered from outside at most
 * once at a time, so one slot for each will do, and nothing needs undoing on return. */
RT_INLINE void rt_note_call(int routine, Site site) { rt_callers[routine] = site; }

/* CALL(f)(x) calls f(x), and notes where from, in case that ends in an error. */
#define CALL(function) (rt_note_call(rt_routine_##function, HERE("call" #function)), function)

/* CALL, for a further call of one function in a statement of several lines. */
#define CALL_AGAIN(function, number) (rt_note_call(rt_routine_##function, HERE("call" #function #number)), function)

/* Lists the innermost few calls that led to a site. */
RT_RARE void rt_show_calls(Site site)
{
    for (int shown = 0; rt_site_info(site)->routine != 0; shown++) {
        if (shown == 5) {
            fputs(RT_SAY(EarlierCalls), stderr);
            return;
        }
        site = rt_callers[rt_site_info(site)->routine];
        if (!site)
            return;
        fprintf(stderr, RT_SAY(CalledAt), rt_name_at(site), rt_source_name, (long long)rt_site_info(site)->line);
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

/* Which place in the source each row of the table of sites is at, and whether that place has reported. */
extern const int rt_place_of_row[];
extern bool rt_reported[];

/* Whether this is the first report from a site's place. */
RT_RARE bool rt_first_report(Site site)
{
    bool *reported = &rt_reported[rt_place_of_row[rt_site_info(site) - rt_sites]], first = !*reported;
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
