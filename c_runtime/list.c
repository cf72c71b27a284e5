/* Lists: shared until someone changes them (copy on write), and grown in place. */
#ifndef RT_LIST_C
#define RT_LIST_C
#include "character.c"

#include <string.h>

/* The most elements that a list can have. */
#define RT_LONGEST_LIST UINT32_MAX

/* A new, empty, floating list with room for this many elements of a kind, if that is known. */
RT_INLINE List *rt_list_with_room(Count capacity, Tag kind, Site site)
{
    List *list = rt_allocate(rt_list_size(capacity, kind), site);
    list->refs = list->length = 0;
    list->capacity = (uint32_t)capacity;
    list->kind = kind;
    list->has_gap = false;
    list->shortest_row = UINT16_MAX;
    return list;
}

/* An empty list with room for some elements. One with none is likely to grow. */
RT_CALLED List *rt_new_list(int64_t capacity, Tag kind, Site site)
{
    if (capacity > RT_LONGEST_LIST)
        rt_out_of_memory(site);
    return rt_list_with_room(capacity ? capacity : 4, kind, site);
}

/* Notes that a list is about to get an element of this kind. */
RT_INLINE void rt_record_kind(List *list, Tag kind)
{
#if RT_HAS_PACKED
    if (RT_UNLIKELY(list->kind == TAG_UNSET && list->capacity < 1 << 28)) /* more of them fit in its room */
        list->capacity *= (uint32_t)(sizeof(Payload) / rt_width(kind));
#endif
#if RT_HAS_MIXED
    if (kind >= TAG_TEXT)
        list->kind = kind;
#else
    list->kind = kind;
#endif
}

/* Notes the length of an element that is a list. In its place, it can only grow. */
RT_INLINE void rt_record_row(List *list, Value element)
{
#if RT_LISTS_GROW
    (void)list, (void)element;
#else
    if (element.tag == TAG_LIST && element.as.list->length < list->shortest_row)
        list->shortest_row = (uint16_t)element.as.list->length;
#endif
}

/* Writes an element's payload, and nothing else. */
RT_INLINE void rt_write(List *list, Count index, Value element)
{
#if RT_HAS_PACKED
    if (element.tag == TAG_BOOL)
        ((bool *)list->items)[index] = rt_is_true(element);
    else if (element.tag == TAG_CHAR)
        ((int32_t *)list->items)[index] = (int32_t)element.as.integer;
    else
        list->items[index] = element.as;
#else
    list->items[index] = element.as;
#endif
}

/* Puts an element that has been kept into a list, over whatever was there. */
RT_INLINE void rt_put(List *list, Count index, Value element)
{
    rt_record_kind(list, element.tag);
    rt_record_row(list, element);
#if RT_HAS_MIXED
    *rt_tag_at(list, index) = (uint16_t)element.tag;
#endif
    rt_write(list, index, element);
}

/* Adds an element to a list that has room, and that no one else holds. */
RT_INLINE void rt_place_last(List *list, Value element) { rt_put(list, list->length++, rt_keep(element)); }

/* Adds `count` elements of a list, which may be the same one, in the same way. */
RT_CALLED void rt_place_run(List *list, const List *more, Count start, Count count, Site site)
{
    size_t width = rt_width((Tag)more->kind);
    if (count == 0)
        return;
    rt_record_kind(list, (Tag)more->kind);
    if (more->shortest_row < list->shortest_row)
        list->shortest_row = more->shortest_row;
    memcpy((char *)list->items + list->length * width, (char *)more->items + start * width, (size_t)count * width);
#if RT_HAS_MIXED
    memcpy(rt_tag_at(list, list->length), rt_tag_at(more, start), (size_t)count * sizeof(uint16_t));
#endif
    list->length += (uint32_t)count;
    for (Count i = 0; more->kind >= TAG_TEXT && i < count; i++) {
        uint32_t *refs = rt_refs(rt_element(more, start + i));
        if (refs && ++*refs > INT32_MAX) /* before the count can wrap round */
            rt_out_of_memory(site);
    }
}

/* Moves where a list starts, within its block: on, over its first elements, or back into its gap. */
RT_INLINE List *rt_move_start(List *list, Count distance)
{
    Count gap = rt_gap(list) + distance;
    list = memmove((Payload *)list + distance, list, sizeof *list);
    list->length = (uint32_t)(list->length - distance);
    list->capacity = (uint32_t)(list->capacity - distance);
    list->has_gap = gap > 0;
    if (gap > 0)
        ((Payload *)list - 1)->integer = gap;
    return list;
}

/* Moves a list to a new block, with this gap and this capacity. */
RT_CALLED List *rt_relocate(List *list, Count gap, Count capacity, Site site)
{
    List *moved = rt_new_list(gap + capacity, (Tag)list->kind, site);
    moved->refs = list->refs;
    moved->length = (uint32_t)gap + list->length;
    moved->shortest_row = list->shortest_row;
    moved = rt_move_start(moved, gap);
    memcpy(moved->items, list->items, list->length * sizeof(Payload));
#if RT_HAS_MIXED
    memcpy(rt_tag_at(moved, 0), rt_tag_at(list, 0), list->length * sizeof(uint16_t));
#endif
    rt_recycle_list(list);
    return moved;
}

/* Moves a list to where it has room for this many elements. */
RT_INLINE List *rt_make_room(List *list, Count capacity, Site site)
{
#if RT_HAS_GAPS
    if (list->has_gap)
        return rt_relocate(list, 0, capacity, site);
#endif
    Tag kind = (Tag)list->kind;
    list = rt_enlarge(list, rt_list_size(list->capacity, kind), rt_list_size(capacity, kind), site);
#if RT_HAS_MIXED
    uint16_t *tags = rt_tag_at(list, 0);
    list->capacity = (uint32_t)capacity;
    memmove(rt_tag_at(list, 0), tags, list->length * sizeof *tags);
#else
    list->capacity = (uint32_t)capacity;
#endif
    return list;
}

/* Readies a list for a change, with room for `extra` more elements. The caller is `holders`
 * of its holders (1 for a variable's list, 0 for an operand); any others keep the old list. */
RT_CALLED List *rt_own(List *list, Count holders, Count extra, Site site)
{
    Count needed = list->length + extra, roomier = (Count)rt_roomier(list->capacity);
    if (needed > RT_LONGEST_LIST)
        rt_out_of_memory(site);
    if (extra > 0 && needed < 4)
        needed = 4;
    if (list->refs > holders) {
        List *copy = rt_new_list(needed, (Tag)list->kind, site);
        rt_place_run(copy, list, 0, list->length, site);
        copy->refs = (uint32_t)holders;
        list->refs -= (uint32_t)holders;
        return copy;
    }
    if (list->length + extra <= list->capacity)
        return list;
    return rt_make_room(list, needed > roomier ? needed : roomier < RT_LONGEST_LIST ? roomier : RT_LONGEST_LIST, site);
}

/* A new list with nothing in it. */
RT_INLINE List *rt_empty_list(Site site) { return rt_new_list(0, TAG_UNSET, site); }

/* A list with an element added, or with all of them if `more` is a list. */
RT_CALLED List *rt_list_plus(List *list, Count holders, Value more, Site site)
{
    if (more.tag != TAG_LIST) {
        if (list->refs > holders || list->length == list->capacity)
            list = rt_own(list, holders, 1, site);
        rt_place_last(list, more);
        return list;
    }
    rt_keep(more); /* first, since it may be this very list */
    list = rt_own(list, holders, more.as.list->length, site);
    rt_place_run(list, more.as.list, 0, more.as.list->length, site);
    rt_release(more);
    return list;
}

/* list + more: a list with an element added, or with all of them if `more` is a list. */
RT_INLINE List *rt_add_list(List *list, Value more, Site site)
{
    if (more.tag >= TAG_TEXT || list->refs > 0 || list->length == list->capacity)
        return rt_list_plus(list, 0, more, site);
    rt_place_last(list, more);
    return list;
}

/* Appends an element, or a list's elements, to a list variable: in place unless it is shared. */
RT_INLINE void rt_append(List **variable, Value more, Site site)
{
    List *list = *variable;
    if (RT_LIKELY(more.tag != TAG_LIST && list->refs == 1 && list->length < list->capacity))
        rt_place_last(list, more);
    else
        *variable = rt_list_plus(list, 1, more, site);
}

/* Appends an integer to a list variable. */
RT_INLINE void rt_append_int(List **variable, int64_t integer, Site site)
{
    rt_append(variable, rt_int(integer), site);
}

/* Appends a decimal to a list variable. */
RT_INLINE void rt_append_decimal(List **variable, double decimal, Site site)
{
    rt_append(variable, rt_decimal(decimal), site);
}

/* Appends anything to a list variable, as one element. */
RT_INLINE void rt_append_element(List **variable, Value element, Site site)
{
    rt_keep(element); /* first, since it may be this very list */
    if (RT_UNLIKELY((*variable)->refs > 1 || (*variable)->length == (*variable)->capacity))
        *variable = rt_own(*variable, 1, 1, site);
    rt_put(*variable, (*variable)->length++, element);
}

/* Appends a list to a list variable, as one element. */
RT_INLINE void rt_append_row(List **variable, List *row, Site site) { rt_append_element(variable, rt_list(row), site); }

/* The length of a list that a variable holds. */
RT_INLINE int64_t rt_list_length(const List *list) { return list->length; }

#endif
