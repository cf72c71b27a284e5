/* Which word a student may have meant, when a key or a field is not there. */
#ifndef RT_NEAR_C
#define RT_NEAR_C
#include "alphabet.c"

#include <stdio.h>
#include <string.h>

/* The rank in the alphabet of the character at an index. */
RT_RARE Char rt_rank_at(Text *text, int64_t index, Site site)
{
    return rt_alphabet_rank(rt_code_at(text, index, site));
}

/* Whether two texts differ only in capitals, accents and one slip: a letter more, less, wrong or out of turn. */
RT_RARE bool rt_is_near(Text *a, Text *b, Site site)
{
    int64_t start = 0, a_end = rt_text_length(a), b_end = rt_text_length(b);
    bool allows_slip = a_end > 2;
    while (start < a_end && start < b_end && rt_rank_at(a, start, site) == rt_rank_at(b, start, site))
        start++;
    while (start < a_end && start < b_end && rt_rank_at(a, a_end - 1, site) == rt_rank_at(b, b_end - 1, site))
        a_end--, b_end--;
    if (a_end == start + 2 && b_end == start + 2)
        return allows_slip && rt_rank_at(a, start, site) == rt_rank_at(b, start + 1, site) &&
               rt_rank_at(a, start + 1, site) == rt_rank_at(b, start, site);
    return a_end <= start + allows_slip && b_end <= start + allows_slip;
}

/* Adds a line with the first key or field of a value that is near some text, if there is one. */
RT_RARE void rt_suggest_near(Value whole, Value wanted, Site site)
{
    for (Count at = 0; rt_is_text(wanted) && rt_has_parts(whole) && at < rt_part_count(whole); at++) {
        Value name = rt_unset();
#if RT_HAS_DICTIONARY
        if (whole.tag == TAG_DICTIONARY && at % 2 == 0)
            name = rt_part(whole, at);
#endif
#if RT_HAS_RECORD
        if (whole.tag == TAG_RECORD) {
            const char *field = rt_layout(whole.as.record)->fields[at].name;
            name = rt_text(rt_copy_bytes(field, strlen(field), site));
        }
#endif
        if (rt_is_text(name) && rt_is_near(wanted.as.text, name.as.text, site)) {
            fputs(RT_SAY(DidYouMean), stderr);
            rt_show_value(name, site);
            fputs("?\n", stderr);
            return;
        }
    }
}

#endif
