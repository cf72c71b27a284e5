/* Sorting: numbers by value, and texts as a Spanish dictionary has them. */
#ifndef RT_SORT_C
#define RT_SORT_C
#include "sequence.c"

#include <stdlib.h>
#include <string.h>

/* Where a character goes in a dictionary: as its small letter without an accent, but with ñ after n. */
RT_INLINE Char rt_dictionary_rank(Char character)
{
    static const char plain[] = /* of U+00E0 to U+017F */
        "aaaaaa.ceeeeiiii.nooooo..uuuuy.yaaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiii"
        "i...jjkk.llllll....nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.";
    Char small = rt_in_case(character, false);
    if (small == 0xF1)
        return 'n' * 2 + 1;
    return (small >= 0xE0 && small < 0x180 && plain[small - 0xE0] != '.' ? plain[small - 0xE0] : small) * 2;
}

/* Whether a text comes before another. Code points decide between those that a dictionary takes for one. */
RT_CALLED bool rt_text_goes_first(const Text *a, const Text *b)
{
    uint32_t in_a = 0, in_b = 0;
    for (; in_a < a->size && in_b < b->size; in_a = rt_next_character(a, in_a), in_b = rt_next_character(b, in_b)) {
        Char x = rt_decode(a, in_a), y = rt_decode(b, in_b);
        if (x != y && rt_dictionary_rank(x) != rt_dictionary_rank(y))
            return rt_dictionary_rank(x) < rt_dictionary_rank(y);
    }
    return in_a < a->size || in_b < b->size ? in_b < b->size : rt_order_texts(a, b) < 0;
}

/* Whether a number is less than another, exactly. NaN comes last. */
RT_CALLED bool rt_number_goes_first(Value a, Value b)
{
    double x = rt_as_double(a), y = rt_as_double(b);
    if (x != y || a.tag == b.tag)
        return x < y || (x == x && y != y);
    if (!rt_fits_int(x))
        return rt_is_int(a);
    return rt_is_int(a) ? a.as.integer < (int64_t)y : (int64_t)x < b.as.integer;
}

/* Whether an element comes before another. */
RT_INLINE bool rt_goes_first(Value a, Value b)
{
    if (rt_both_ints(a, b))
        return a.as.integer < b.as.integer;
    return a.tag == TAG_TEXT ? rt_text_goes_first(a.as.text, b.as.text) : rt_number_goes_first(a, b);
}

/* Merge sort, which keeps equal values in their order. `spare` has room for half of them. */
RT_CALLED void rt_merge_sort(Value *values, Count count, Value *spare)
{
    Count half = count / 2;
    if (half == 0)
        return;
    rt_merge_sort(values, half, spare);
    rt_merge_sort(values + half, count - half, spare);
    memcpy(spare, values, (size_t)half * sizeof *values);
    for (Count left = 0, right = half, at = 0; left < half; at++)
        values[at] = right < count && rt_goes_first(values[right], spare[left]) ? values[right++] : spare[left++];
}

/* A sorted copy of a list. */
RT_CALLED List *rt_sort(Value list, Site site)
{
    RT_CHECK_ARGUMENTS(rt_sort, list);
    Count count = list.as.list->length;
    Value *values = rt_resize(NULL, (uint64_t)(count + count / 2 + 1) * sizeof *values, site);
    for (Count at = 0; at < count; at++)
        values[at] = rt_element(list.as.list, at);
    rt_merge_sort(values, count, values + count);
    List *sorted = rt_new_list(count, TAG_UNSET, site);
    for (Count at = 0; at < count; at++)
        rt_place_last(sorted, values[at]);
    free(values);
    rt_discard(list);
    return sorted;
}

/* The same for a value that is known to be a list. */
RT_INLINE List *rt_sort_list(List *list, Site site) { return rt_sort(rt_list(list), site); }

/* The first of the greatest elements of a list, or of the least. */
RT_CALLED Value rt_extreme(Value list, bool greatest)
{
    Value best = rt_element(list.as.list, 0);
    for (Count at = 1; at < list.as.list->length; at++) {
        Value next = rt_element(list.as.list, at);
        if (greatest ? rt_goes_first(best, next) : rt_goes_first(next, best))
            best = next;
    }
    return rt_extract(best, list);
}

/* The greatest element of a list. */
RT_INLINE Value rt_greatest(Value list, Site site)
{
    RT_CHECK_ARGUMENTS(rt_greatest, list);
    return rt_extreme(list, true);
}

/* The least element of a list. */
RT_INLINE Value rt_least(Value list, Site site)
{
    RT_CHECK_ARGUMENTS(rt_least, list);
    return rt_extreme(list, false);
}

/* The greater of two values. */
RT_INLINE Value rt_greater_of(Value a, Value b, Site site)
{
    RT_CHECK_ARGUMENTS(rt_greater_of, a, b);
    return rt_goes_first(a, b) ? rt_extract(b, a) : rt_extract(a, b);
}

/* The lesser of two values. */
RT_INLINE Value rt_lesser_of(Value a, Value b, Site site)
{
    RT_CHECK_ARGUMENTS(rt_lesser_of, a, b);
    return rt_goes_first(b, a) ? rt_extract(b, a) : rt_extract(a, b);
}

/* The greater of two integers. */
RT_INLINE int64_t rt_greater_of_int(int64_t a, int64_t b) { return a < b ? b : a; }

/* The lesser of two integers. */
RT_INLINE int64_t rt_lesser_of_int(int64_t a, int64_t b) { return b < a ? b : a; }

#endif
