/* Sorting: numbers by value, and texts as a Spanish dictionary has them. */
#ifndef RT_SORT_C
#define RT_SORT_C
#include "dictionary.c"
#include "record.c"

#include <stdio.h>
#include <string.h>

/* Whether a text comes before another. Code points decide between those that a dictionary takes for one. */
RT_CALLED bool rt_text_goes_first(const Text *a, const Text *b)
{
    uint32_t in_a = 0, shorter = a->size < b->size ? a->size : b->size;
    for (; in_a < shorter && !((a->bytes[in_a] | b->bytes[in_a]) & 0x80); in_a++) { /* ASCII needs no decoding */
        Char x = rt_in_case(a->bytes[in_a], false), y = rt_in_case(b->bytes[in_a], false);
        if (x != y)
            return x < y;
    }
    uint32_t in_b = in_a;
    for (; in_a < a->size && in_b < b->size; in_a = rt_next_character(a, in_a), in_b = rt_next_character(b, in_b)) {
        Char x = rt_decode(a, in_a), y = rt_decode(b, in_b);
        if (x != y && rt_alphabet_rank(x) != rt_alphabet_rank(y))
            return rt_alphabet_rank(x) < rt_alphabet_rank(y);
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
    if (a.tag == TAG_TEXT)
        return rt_text_goes_first(a.as.text, b.as.text);
    double x = rt_as_double(a), y = rt_as_double(b);
    return RT_LIKELY(x < y || y < x) ? x < y : rt_number_goes_first(a, b);
}

/* What an element is sorted by, and its index. */
typedef struct { Payload key; uint32_t tag, index; } Ranked;

/* The first of those, as a value. */
RT_INLINE Value rt_rank(Ranked ranked) { return rt_value((Tag)ranked.tag, ranked.key); }

/* Insertion sort, which is the quickest for a few. */
RT_INLINE void rt_insertion_sort(Ranked *all, Count count)
{
    for (Count next = 1; next < count; next++) {
        Ranked moved = all[next];
        Count at = next;
        for (; at > 0 && rt_goes_first(rt_rank(moved), rt_rank(all[at - 1])); at--)
            all[at] = all[at - 1];
        all[at] = moved;
    }
}

/* Merge sort, which keeps equal keys in their order. `spare` has room for half of them. */
RT_CALLED void rt_merge_sort(Ranked *all, Count count, Ranked *spare)
{
    Count half = count / 2;
    if (count <= (all->tag == TAG_TEXT ? 4 : 16)) { /* texts take longer to compare */
        rt_insertion_sort(all, count);
        return;
    }
    rt_merge_sort(all, half, spare);
    rt_merge_sort(all + half, count - half, spare);
    memcpy(spare, all, (size_t)half * sizeof *all);
    for (Count left = 0, right = half, at = 0; left < half; at++) {
        bool takes_right = right < count && rt_goes_first(rt_rank(all[right]), rt_rank(spare[left]));
        all[at] = takes_right ? all[right++] : spare[left++];
    }
}

/* A copy of a list, in the order of the numbers or texts that a function finds in its elements. */
RT_CALLED List *rt_sort_with(Value list, Value (*key_of)(Value, Value, Site), Value selector, Site site)
{
    Count count = list.as.list->length;
    uint64_t size = (uint64_t)(count + count / 2 + 1) * sizeof(Ranked);
    Ranked *all = rt_allocate(size, site);
    for (Count at = 0; at < count; at++) {
        Value key = rt_keep(key_of(rt_element(list.as.list, at), selector, site));
        all[at] = (Ranked){key.as, key.tag, (uint32_t)at};
        if (!rt_is_sortable_with_first(key, rt_rank(all[0])))
            rt_fail_argument("ordenar", RT_SAY(SortableKeys), 2, key, site);
    }
    if (count > 1)
        rt_merge_sort(all, count, all + count);
    List *sorted = rt_new_list(count, TAG_UNSET, site);
    for (Count at = 0; at < count; at++) {
        rt_place_last(sorted, rt_element(list.as.list, all[at].index));
        rt_release(rt_rank(all[at]));
    }
    rt_recycle(all, size);
    return rt_conclude(rt_list(sorted), list, selector).as.list;
}

/* An element as its own key. */
RT_CALLED Value rt_itself(Value element, Value selector, Site site)
{
    (void)selector, (void)site;
    return element;
}

/* A sorted copy of a list. */
RT_INLINE List *rt_sort(Value list, Site site)
{
    RT_CHECK_ARGUMENTS(rt_sort, list);
    return rt_sort_with(list, rt_itself, rt_unset(), site);
}

/* Whether a text is the same as a C string. */
RT_INLINE bool rt_spells(const Text *text, const char *string)
{
    uint32_t same = 0;
    while (same < text->size && string[same] != '\0' && string[same] == text->bytes[same])
        same++;
    return same == text->size && string[same] == '\0';
}

/* The part of an element that an index, a key or the name of a field selects. */
RT_CALLED Value rt_selected(Value element, Value selector, Site site)
{
    if (rt_is_list(element) && rt_is_int(selector) && rt_is_inside(element.as.list, selector.as.integer))
        return rt_element(element.as.list, selector.as.integer);
    if (rt_is_text(element) && rt_is_natural(selector) && selector.as.integer < rt_text_length(element.as.text))
        return rt_text(rt_character(element.as.text, selector.as.integer, site));
#if RT_HAS_DICTIONARY
    const Entry *entry = rt_is_dictionary(element) ? rt_find_entry(element.as.dictionary, selector, site) : NULL;
    if (entry)
        return rt_entry_value(entry);
#endif
#if RT_HAS_RECORD
    bool names_field = element.tag == TAG_RECORD && element.as.record && rt_is_text(selector);
    for (Count at = 0; names_field && at < rt_part_count(element); at++) {
        if (rt_spells(selector.as.text, rt_layout(element.as.record)->fields[at].name))
            return rt_part(element, at);
    }
#endif
    rt_begin_error(site);
    fputs(RT_SAY(CannotSortBy), stderr);
    rt_show_value(selector, site);
    fputs(RT_SAY(WhichIsNotIn), stderr);
    rt_show_value(element, site);
    rt_quote_source(site);
    rt_suggest_near(element, selector, site);
    rt_abort(site);
    return element;
}

/* A copy of a list, sorted by a part of each element. */
RT_INLINE List *rt_sort_by(Value list, Value selector, Site site)
{
    RT_CHECK_ARGUMENTS(rt_sort_by, list, selector);
    return rt_sort_with(list, rt_selected, selector, site);
}

/* A sorted copy of a value that is known to be a list. */
RT_INLINE List *rt_sort_list(List *list, Site site) { return rt_sort(rt_list(list), site); }

/* A sorted copy of a list of integers. A few, as in a hand of cards, are put in their places as they are copied. */
RT_CALLED List *rt_sort_ints(List *list, Site site)
{
    if (list->length > 32)
        return rt_sort_list(list, site);
    List *sorted = rt_new_list(list->length, TAG_INT, site);
    for (Count next = 0; next < list->length; next++) {
        Payload moved = list->items[next];
        rt_place_last(sorted, rt_value(TAG_INT, moved));
        Count at = next;
        for (; at > 0 && moved.integer < sorted->items[at - 1].integer; at--)
            sorted->items[at] = sorted->items[at - 1];
        sorted->items[at] = moved;
    }
    rt_discard(rt_list(list));
    return sorted;
}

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

/* The same as rt_extreme, in a list of integers that has some. */
RT_INLINE int64_t rt_extreme_integer(List *list, bool greatest)
{
    int64_t best = list->items[0].integer;
    for (Count at = 1; at < list->length; at++)
        if (greatest ? list->items[at].integer > best : list->items[at].integer < best)
            best = list->items[at].integer;
    rt_discard(rt_list(list));
    return best;
}

/* The greatest element of a list of integers. */
RT_INLINE int64_t rt_greatest_ints(List *list, Site site)
{
    return list->length > 0 ? rt_extreme_integer(list, true) : rt_greatest(rt_list(list), site).as.integer;
}

/* The least element of a list of integers. */
RT_INLINE int64_t rt_least_ints(List *list, Site site)
{
    return list->length > 0 ? rt_extreme_integer(list, false) : rt_least(rt_list(list), site).as.integer;
}

/* The same as rt_extreme, in a list of decimals that has some. */
RT_INLINE double rt_extreme_decimal(List *list, bool greatest)
{
    Value best = rt_decimal(list->items[0].decimal);
    for (Count at = 1; at < list->length; at++) {
        Value next = rt_decimal(list->items[at].decimal);
        if (greatest ? rt_goes_first(best, next) : rt_goes_first(next, best))
            best = next;
    }
    rt_discard(rt_list(list));
    return best.as.decimal;
}

/* The greatest element of a list of decimals. */
RT_INLINE double rt_greatest_decimals(List *list, Site site)
{
    return list->length > 0 ? rt_extreme_decimal(list, true) : rt_greatest(rt_list(list), site).as.decimal;
}

/* The least element of a list of decimals. */
RT_INLINE double rt_least_decimals(List *list, Site site)
{
    return list->length > 0 ? rt_extreme_decimal(list, false) : rt_least(rt_list(list), site).as.decimal;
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
