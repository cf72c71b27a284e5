/* Chains: a + b + c in one call, where no addition can fail. */
#ifndef RT_CHAIN_C
#define RT_CHAIN_C
#include "operator.c"

#include <stdarg.h>
#include <string.h>

/* Adds values from left to right, up to an unset one. */
RT_CALLED Value rt_sum(Site site, Value sum, ...)
{
    va_list terms;
    Value term;
    va_start(terms, sum);
    while ((term = va_arg(terms, Value)).tag != TAG_UNSET)
        rt_keep(term); /* it may be the very text that is about to grow */
    va_end(terms);
    va_start(terms, sum);
    while ((term = va_arg(terms, Value)).tag != TAG_UNSET) {
        sum = rt_add(sum, term, site);
        rt_release(term);
    }
    va_end(terms);
    return sum;
}

/* SUM(a, b, c) is a + b + c. */
#define SUM(...) rt_sum(HERE(#__VA_ARGS__), __VA_ARGS__, rt_unset())

/* The argument for the mark after a %. */
RT_INLINE Value rt_marked(char mark, va_list *arguments)
{
    switch (mark) {
    case 'd': return rt_int(va_arg(*arguments, int64_t));
    case 'f': return rt_decimal(va_arg(*arguments, double));
    case 's': return rt_text(va_arg(*arguments, Text *));
    case 'v': return va_arg(*arguments, Value);
    default: return rt_unset();
    }
}

/* Counts one more holder of each argument that a pattern has a mark for. */
RT_INLINE void rt_keep_marked(const char *pattern, va_list *arguments)
{
    for (const char *mark = strchr(pattern, '%'); mark; mark = strchr(mark + 2, '%'))
        rt_keep(rt_marked(mark[1], arguments));
}

/* A pattern with its marks filled in. A text at its very start grows in place if it can. */
RT_CALLED Text *rt_format(Site site, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    rt_keep_marked(pattern, &arguments); /* one of them may be the very text that is about to grow */
    va_end(arguments);

    va_start(arguments, pattern);
    bool starts_with_text = pattern[0] == '%' && pattern[1] == 's';
    Text *text = starts_with_text ? rt_hand_over_text(va_arg(arguments, Text *)) : rt_new_text(0, site);
    for (const char *rest = starts_with_text ? pattern + 2 : pattern; *rest;) {
        size_t plain = strcspn(rest, "%");
        Value part = plain ? rt_unset() : rt_marked(rest[1], &arguments);
        text = part.tag == TAG_UNSET ? rt_extend(text, 0, rest, plain ? plain : 1, site) : rt_join(text, part, site);
        rt_release(part);
        rest += plain ? plain : 2;
    }
    va_end(arguments);
    return text;
}

/* A text from a pattern, as with printf: %d is an integer, %f a decimal, %s a text and %v a Value. */
#define FORMAT(...) rt_format(HERE(#__VA_ARGS__), __VA_ARGS__)

#endif
