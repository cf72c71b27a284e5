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
    return kind == TAG_LIST ? rt_list(rt_new_list(0, site)) : rt_tagged(kind, 0);
}

/* Makes an array unshared and long enough to have this element. */
RT_CALLED List *rt_grow(List *array, int64_t index, Tag kind, Site site)
{
    if (index < 0)
        rt_fail_index(rt_list(array), index, array->length, site);
    if (index >= (Count)1 << 48)
        rt_out_of_memory(site);
    array = rt_own(array, 1, index < array->length ? 0 : index + 1 - array->length, site);
    if (index >= array->length) {
        Value start = rt_start_value(kind, site);
        array->kind = kind;
        while (array->length <= index)
            array->items[array->length++] = rt_keep(start).as;
    }
    return array;
}

/* Where an element is stored, ready to be changed; the array grows to have it. */
RT_INLINE Payload *rt_reach(List **variable, int64_t index, Tag kind, Site site)
{
    List *array = *variable;
    if (RT_UNLIKELY((uint64_t)index >= (uint64_t)array->length || array->refs > 1)) {
        if (kind < TAG_TEXT && index >= 0 && index == array->length && index < array->capacity && array->refs == 1) {
            array->kind = kind;
            array->items[array->length++].integer = 0;
        } else {
            *variable = array = rt_grow(array, index, kind, site);
        }
    }
    return array->items + index; /* As a subscript, gcc would warn of a negative index that rt_grow refuses. */
}

/* Puts a value that has been kept in the place of another of its kind. */
RT_INLINE void rt_overwrite(Payload *slot, Value kept)
{
    Value old = rt_value(kept.tag, *slot);
    *slot = kept.as;
    rt_release(old);
}

#endif
