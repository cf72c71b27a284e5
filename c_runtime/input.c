/* Standard input, a line at a time, and the numbers in it. */
#ifndef RT_INPUT_C
#define RT_INPUT_C
#include "stream.c"
#include "accent.c"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The line read last, without its line break, and ended by a NUL. */
static char *rt_line;

/* Its bytes, and how many it has room for. */
static size_t rt_line_size, rt_line_capacity;

/* Reads a line of any length. The end of the input is an error. */
RT_CALLED void rt_next_line(Site site)
{
#if RT_SPECULATES
    if (rt_past.fallback && rt_past.size > 16 << 20)
        rt_start_again(); /* rather than keep ever more of the input */
    rt_past.is_repeating = !rt_past.fallback && rt_past.repeated < rt_past.size;
    if (rt_past.is_repeating) {
        for (rt_line_size = 0; rt_past.lines[rt_past.repeated++] != '\n'; rt_line_size++)
            rt_line[rt_line_size] = rt_past.lines[rt_past.repeated - 1]; /* it had room the first time */
        rt_line[rt_line_size] = '\0';
        return;
    }
#endif
#if RT_GRADED
    /* These bytes are not UTF-8. They show the grader where the program read, and so which lines may be prompts. */
    rt_ready_streams();
    putchar(rt_has_input() ? 0xFF : 0xFE);
#endif
    if (!rt_has_input())
        rt_fail(site, RT_SAY(EndOfInput));
    for (rt_line_size = 0;;) {
        if (rt_line_size + 4 > rt_line_capacity) {
            rt_line_capacity = rt_line_capacity * 2 + 128;
            rt_line = rt_resize(rt_line, rt_line_capacity, site);
        }
        long next = rt_input.is_utf16 ? rt_next_of_utf16() : rt_next_byte();
        if (next == EOF || next == '\n' || next == '\r') {
            rt_input.is_after_return = next == '\r';
            break;
        }
        if (rt_input.is_utf16)
            rt_line_size += (size_t)rt_spell_char((Char)next, rt_line + rt_line_size);
        else
            rt_line[rt_line_size++] = (char)next;
    }
    rt_line[rt_line_size] = '\0';
#if RT_SPECULATES
    if (rt_past.fallback)
        rt_remember_line(rt_line, rt_line_size, site);
#endif
}

/* Reads a line as a text. A byte that is not UTF-8 is taken as Latin-1. */
RT_CALLED Text *rt_read_line(Site site)
{
    rt_next_line(site);
    rt_line_size = rt_join_accents(rt_line, rt_line_size);
    Text *text = rt_new_text(rt_line_size, site);
    for (size_t at = 0, start = 0; start < rt_line_size; start = ++at) {
        char converted[4];
        while (at < rt_line_size && rt_valid_size(rt_line + at))
            at += rt_valid_size(rt_line + at);
        text = rt_join_literal(text, rt_line + start, at - start, site);
        if (at < rt_line_size)
            text = rt_join_literal(text, converted, (size_t)rt_spell_char((unsigned char)rt_line[at], converted), site);
    }
    return text;
}

/* Skips one of some marks, and says whether there was one. */
RT_INLINE bool rt_skip(const char **at, const char *end, const char *marks)
{
    bool is_there = *at < end && **at && strchr(marks, **at);
    *at += is_there;
    return is_there;
}

/* The same for a run of them. */
RT_CALLED bool rt_skip_all(const char **at, const char *end, const char *marks)
{
    const char *start = *at;
    while (rt_skip(at, end, marks))
        continue;
    return *at > start;
}

/* Whether some bytes are one number between spaces. `points` are the marks that may start a fraction. */
RT_CALLED bool rt_make_one_number(const char *at, const char *end, const char *points, bool exponents)
{
    const char *digits = "0123456789";
    rt_skip_all(&at, end, " \t");
    rt_skip(&at, end, "-+");
    if (!rt_skip_all(&at, end, digits) || (rt_skip(&at, end, points) && !rt_skip_all(&at, end, digits)))
        return false;
    if (exponents && rt_skip(&at, end, "eE")) {
        rt_skip(&at, end, "-+");
        if (!rt_skip_all(&at, end, digits))
            return false;
    }
    rt_skip_all(&at, end, " \t");
    return at == end;
}

/* The same of the line. */
RT_INLINE bool rt_line_is_number(const char *points, bool exponents)
{
    return rt_make_one_number(rt_line, rt_line + rt_line_size, points, exponents);
}

/* Whether rt_parse_number would take a text. */
RT_CALLED bool rt_is_numeral(Value text, Site site)
{
    RT_CHECK_ARGUMENTS(rt_is_numeral, text);
    bool is_numeral = rt_make_one_number(text.as.text->bytes, text.as.text->bytes + text.as.text->size, ".,", false);
    rt_discard(text);
    return is_numeral;
}

/* Starts a message about a line that is not what was asked for. */
RT_RARE void rt_report_line(const char *severity, const char *problem, Site site)
{
    rt_begin_report(site, severity);
    fputc('`', stderr);
    rt_excerpt_room = 60;
    rt_to_excerpt(rt_line, rt_line_size, site);
    fprintf(stderr, "` %s", problem);
}

/* Stops because a line is not what was asked for. */
RT_FATAL void rt_fail_line(const char *problem, Site site)
{
    rt_report_line("error", problem, site);
    rt_quote_source(site);
    rt_abort(site);
}

/* Says that a line is no number, or no whole one, and that another will be read. */
RT_RARE void rt_ask_again(bool whole, Site site)
{
#if RT_SPECULATES
    if (rt_past.is_repeating)
        return;
#endif
    rt_report_line(RT_SAY(Warning), whole ? RT_SAY(NoIntegerYet) : RT_SAY(NoNumberYet), site);
    fputc('\n', stderr);
    fflush(stderr);
}

/* Reads a line that holds one integer. */
RT_CALLED int64_t rt_read_int(Site site)
{
    rt_next_line(site);
    if (!rt_line_is_number("", false))
        rt_fail_line(RT_SAY(NoInteger), site);
    errno = 0;
    int64_t integer = strtoll(rt_line, NULL, 10);
    if (errno)
        rt_fail_line(RT_SAY(HugeInteger), site);
    return integer;
}

/* Reads an integer, after a prompt if a person is typing. */
RT_CALLED int64_t rt_prompt_int(Site site)
{
    if (rt_is_typed())
        rt_to_output("> ", 2, site);
    return rt_read_int(site);
}

/* Reads a line that holds one decimal. */
RT_CALLED double rt_read_decimal(Site site)
{
    rt_next_line(site);
    if (!rt_line_is_number(".", true))
        rt_fail_line(RT_SAY(NoNumber), site);
    return strtod(rt_line, NULL);
}

/* Prompts for a decimal until it gets one. */
RT_CALLED double rt_ask_decimal(const char *prompt, size_t size, Site site)
{
    for (;;) {
        rt_to_output(prompt, size, site);
        rt_next_line(site);
        if (rt_line_is_number(".", true))
            return strtod(rt_line, NULL);
        rt_ask_again(false, site);
    }
}

/* The integer that a few digits spell, which is what most numbers are. Unset for anything else. */
RT_INLINE Value rt_plain_digits(const char *bytes, size_t size)
{
    int64_t integer = 0;
    for (size_t at = 0; at < size; at++) {
        if (at == 18 || bytes[at] < '0' || bytes[at] > '9')
            return rt_unset();
        integer = integer * 10 + (bytes[at] - '0');
    }
    return size > 0 ? rt_int(integer) : rt_unset();
}

/* The line as 12, -3.5 or 3,5; a whole value gives an integer. Unset if it is no number. */
RT_CALLED Value rt_line_as_number(void)
{
    Value digits = rt_plain_digits(rt_line, rt_line_size);
    if (digits.tag == TAG_INT)
        return digits;
    if (!rt_line_is_number(".,", false))
        return rt_unset();
    char *end;
    errno = 0;
    int64_t whole = strtoll(rt_line, &end, 10);
    if (!errno && !strpbrk(end, "123456789"))
        return rt_int(whole);
    char point = *end;
    *end = point == ',' ? '.' : point;
    Value decimal = rt_decimal(strtod(rt_line, NULL));
    *end = point; /* a message may quote the line */
    return decimal;
}

/* Reads lines until one holds a number. */
RT_CALLED Value rt_read_number(Site site)
{
    for (;;) {
        rt_next_line(site);
        Value number = rt_line_as_number();
        if (number.tag != TAG_UNSET)
            return number;
        rt_ask_again(false, site);
    }
}

/* Reads a number, and makes it a decimal. */
RT_INLINE double rt_read_as_decimal(Site site) { return rt_as_double(rt_read_number(site)); }

/* Reads lines until one holds a whole number. */
RT_CALLED int64_t rt_read_whole_number(Site site)
{
    for (;;) {
        rt_next_line(site);
        Value number = rt_line_as_number();
        if (number.tag == TAG_INT)
            return number.as.integer;
        rt_ask_again(true, site);
    }
}

/* A few digits, perhaps with a point among them, as a number. Unset for anything else. Both sides of the division are
 * exact, so its result is the nearest decimal. */
RT_INLINE Value rt_short_number(const Text *text)
{
    int64_t digits = 0, unit = 0;
    if (text->size == 0 || text->size > 15)
        return rt_unset();
    for (uint32_t at = 0; at < text->size; at++) {
        char byte = text->bytes[at];
        if (byte >= '0' && byte <= '9')
            digits = digits * 10 + (byte - '0'), unit *= 10;
        else if (byte == '.' && unit == 0 && at > 0 && at + 1 < text->size)
            unit = 1;
        else
            return rt_unset();
    }
    if (unit == 0)
        return rt_int(digits);
    return digits % unit == 0 ? rt_int(digits / unit) : rt_decimal((double)digits / (double)unit);
}

/* The number that a text spells, by the same rules as one that is read. */
RT_CALLED Value rt_parse_number(Value text, Site site)
{
    Value plain = rt_short_number(rt_expect_text(text, site).as.text);
    if (RT_LIKELY(plain.tag != TAG_UNSET))
        return rt_extract(plain, text);
    rt_line_size = text.as.text->size;
    if (rt_line_size >= rt_line_capacity) {
        rt_line_capacity = rt_line_size + 128;
        rt_line = rt_resize(rt_line, rt_line_capacity, site);
    }
    memcpy(rt_line, text.as.text->bytes, rt_line_size);
    rt_line[rt_line_size] = '\0';
    Value number = rt_line_as_number();
    if (number.tag == TAG_UNSET)
        rt_fail_line(RT_SAY(NoNumber), site);
    rt_discard(text);
    return number;
}

#endif
