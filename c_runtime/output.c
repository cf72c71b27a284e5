/* Standard output, through the C library's buffer, with every write checked. */
#ifndef RT_OUTPUT_C
#define RT_OUTPUT_C
#include "chain.c"
#include "restart.c"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Where the program last printed. A failed write may only show later, when the buffer is flushed. */
static Site rt_last_print;

/* Stops because the output cannot be written. */
RT_FATAL void rt_fail_to_write(void)
{
    rt_begin_report(rt_last_print, "error");
    fputs(RT_SAY(CannotWrite), stderr);
    rt_quote_source(rt_last_print);
    exit(RT_FAILURE);
}

/* A sink that writes to standard output. */
RT_CALLED bool rt_to_output(const char *bytes, size_t size, Site site)
{
    rt_ready_streams();
    rt_last_print = site;
#if RT_SPECULATES
    if (rt_was_printed(size))
        return true;
#endif
    if (fwrite(bytes, 1, size, stdout) != size)
        rt_fail_to_write();
#if RT_GRADED
    /* The start of the output is then seen even after a time-out. */
    static int eager_prints = 1000;
    if (eager_prints > 0) {
        eager_prints--;
        fflush(stdout);
    }
#endif
#if RT_WINDOWS /* which cannot buffer by lines itself */
    if (size > 0 && bytes[size - 1] == '\n' && _isatty(1))
        fflush(stdout);
#endif
    return true;
}

/* Sends on all that has been printed. */
RT_CALLED void rt_flush(void)
{
    if (fflush(stdout) != 0 || ferror(stdout))
        rt_fail_to_write();
}

/* Prints an integer and a line break. */
RT_CALLED void rt_print_int(int64_t integer, Site site)
{
    char line[24], *end = line + sizeof line, *start = rt_spell_int(integer, end - 1);
    end[-1] = '\n';
    rt_to_output(start, (size_t)(end - start), site);
}

/* Prints a literal and a line break. */
RT_CALLED void rt_print_literal(const char *literal, size_t size, Site site)
{
    rt_to_output(literal, size, site);
    rt_to_output("\n", 1, site);
}

/* Prints a literal, and stays on the line. */
RT_INLINE void rt_print_part_literal(const char *literal, size_t size, Site site) { rt_to_output(literal, size, site); }

/* Prints a value, and stays on the line. */
RT_CALLED void rt_print_part(Value value, Site site)
{
    rt_spell(value, rt_to_output, site);
    rt_discard(value);
}

/* Prints a text, and stays on the line. */
RT_INLINE void rt_print_part_text(Text *text, Site site) { rt_print_part(rt_text(text), site); }

/* Prints a value and a line break. */
RT_CALLED void rt_print(Value value, Site site)
{
    if (value.tag == TAG_INT) {
        rt_print_int(value.as.integer, site);
        return;
    }
    rt_spell(value, rt_to_output, site);
    rt_to_output("\n", 1, site);
    rt_discard(value);
}

/* Prints a decimal and a line break. */
RT_INLINE void rt_print_decimal(double decimal, Site site) { rt_print(rt_decimal(decimal), site); }

/* Prints a boolean and a line break. */
RT_INLINE void rt_print_bool(bool truth, Site site) { rt_print(rt_bool(truth), site); }

/* Prints a text and a line break. */
RT_INLINE void rt_print_text(Text *text, Site site) { rt_print(rt_text(text), site); }

/* Prints a list and a line break. */
RT_INLINE void rt_print_list(List *list, Site site) { rt_print(rt_list(list), site); }

/* Prints a pattern with its marks filled in. */
RT_CALLED void rt_print_pattern(Site site, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    rt_keep_marked(pattern, &arguments); /* one of them may be the only holder of another */
    va_end(arguments);

    va_start(arguments, pattern);
    while (*pattern) {
        size_t plain = strcspn(pattern, "%");
        Value part = plain ? rt_unset() : rt_marked(pattern[1], &arguments);
        if (part.tag == TAG_UNSET)
            rt_to_output(pattern, plain ? plain : 1, site);
        else
            rt_spell(part, rt_to_output, site);
        rt_release(part);
        pattern += plain ? plain : 2;
    }
    va_end(arguments);
}

/* Prints as printf does: %d is an integer, %f a decimal, %s a text and %v a Value. */
#define PRINT(...) rt_print_pattern(HERE(#__VA_ARGS__), __VA_ARGS__)

#endif
