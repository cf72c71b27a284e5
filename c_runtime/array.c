/* Arrays: lists of one declared kind, which grow when an element past the end is assigned. */
#ifndef RT_ARRAY_C
#define RT_ARRAY_C
#include "element.c"

/* What a new element of this kind starts as: zero, false, null, or empty. */
RT_INLINE Value rt_start_value(Tag kind, Site site)
{
#if RT_HAS_TEXT
    if (kind == TAG_TEXT)
        return rt_text(rt_new_text(0, site));
#endif
    return kind == TAG_LIST ? rt_list(rt_empty_list(site)) : rt_tagged(kind, 0);
}

/* Makes an array unshared and long enough to have this element, whose index is not negative. */
RT_CALLED List *rt_grow(List *array, int64_t index, Tag kind, Site site)
{
    if (index >= RT_LONGEST_LIST)
        rt_out_of_memory(site);
    array = rt_own(array, 1, 0, site);
    rt_record_kind(array, kind); /* before it grows, since some kinds take less room */
    array = rt_own(array, 1, index < array->length ? 0 : index + 1 - array->length, site);
    Count start = array->length;
    if (index >= start)
        rt_place_last(array, rt_start_value(kind, site));
    while (array->length <= index) { /* all that is new so far is copied, again and again */
        Count made = array->length - start, wanted = index + 1 - array->length;
        rt_place_run(array, array, start, made < wanted ? made : wanted, site);
    }
    return array;
}

/* An array, ready for this element to be changed; it grows to have it. */
RT_INLINE List *rt_grown(List **variable, int64_t index, Tag kind, Site site)
{
    List *array = *variable;
    if (RT_UNLIKELY((uint64_t)index >= array->length || array->refs > 1)) {
        if (index < 0) /* here, where the C compiler sees that no store follows */
            rt_fail_index(rt_list(array), index, array->length, site);
        if (kind < TAG_TEXT && index == array->length && index < array->capacity && array->refs == 1)
            rt_place_last(array, rt_tagged(kind, 0));
        else
            *variable = array = rt_grow(array, index, kind, site);
    }
    return array;
}

/* Where an element is stored, in the same way. A boolean or a character has no whole payload, and gives NULL. */
RT_INLINE Payload *rt_reach(List **variable, int64_t index, Tag kind, Site site)
{
    List *array = rt_grown(variable, index, kind, site);
    return kind == TAG_BOOL || kind == TAG_CHAR ? NULL : array->items + index;
}

/* Puts a value that has been kept in the place of another of its kind. */
RT_INLINE void rt_overwrite(Payload *slot, Value kept)
{
    Value old = rt_value(kept.tag, *slot);
    *slot = kept.as;
    rt_release(old);
}

#endif
