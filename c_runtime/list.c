/* Lists: shared until someone changes them (copy on write), and grown in place. */
#ifndef RT_LIST_C
#define RT_LIST_C
#include "character.c"

#include <stdarg.h>
#include <string.h>

/* Gives a list, or NULL for a new one, room for this many elements. */
RT_CALLED List *rt_list_with_room(List *list, Count capacity, Site site)
{
    if (capacity > (Count)1 << 48)
        rt_out_of_memory(site);
    /* For a small block, a new one from malloc's cache is quicker than realloc. */
    List *moved = list && list->capacity < 64 ? list : NULL;
    list = rt_resize(moved ? NULL : list, sizeof(List) + (uint64_t)capacity * sizeof(Payload), site);
    if (moved) {
        memcpy(list, moved, sizeof(List) + (size_t)moved->length * sizeof(Payload));
        free(moved);
    }
    list->capacity = capacity;
    return list;
}

/* A new, floating list with room for this many elements; an empty one is likely to grow. */
RT_CALLED List *rt_new_list(int64_t capacity, Site site)
{
    List *list = rt_list_with_room(NULL, capacity ? capacity : 4, site);
    list->refs = list->length = 0;
    list->kind = TAG_UNSET;
    list->shortest_row = UINT32_MAX;
    list->tags = NULL;
    return list;
}

/* Records the tag of an element that is about to be stored. */
RT_CALLED void rt_record_tag(List *list, Count index, Tag tag, Site site)
{
    if (!list->tags && list->length == 0) {
        list->kind = tag;
    } else if (!list->tags && list->kind != tag) {
        list->tags = rt_resize(NULL, (uint64_t)list->capacity, site);
        memset(list->tags, (int)list->kind, (size_t)list->length);
        list->kind = TAG_UNSET;
    }
    if (list->tags)
        list->tags[index] = (unsigned char)tag;
}

/* Records the length of an element that is a list. In its place, it can only grow. */
RT_INLINE void rt_record_row(List *list, Value element)
{
    if (element.tag == TAG_LIST && element.as.list->length < list->shortest_row)
        list->shortest_row = (uint32_t)element.as.list->length;
}

/* Adds an element to a list that has room, and that no one else holds. */
RT_INLINE void rt_place_last(List *list, Value element, Site site)
{
    if (list->kind != element.tag)
        rt_record_tag(list, list->length, element.tag, site);
    rt_record_row(list, element);
    list->items[list->length++] = rt_keep(element).as;
}

/* Adds all the elements of another list in the same way. */
RT_CALLED void rt_place_all(List *list, const List *more, Site site)
{
    bool plain = !more->tags && more->kind < TAG_TEXT;
    if (plain && !list->tags && (list->length == 0 || list->kind == more->kind)) {
        memcpy(list->items + list->length, more->items, (size_t)more->length * sizeof(Payload));
        list->kind = more->kind;
        list->length += more->length;
        return;
    }
    for (Count i = 0; i < more->length; i++)
        rt_place_last(list, rt_element(more, i), site);
}

/* Readies a list for a change, with room for `extra` more elements. The caller is `holders`
 * of its holders (1 for a variable's list, 0 for an operand); any others keep the old list. */
RT_CALLED List *rt_own(List *list, Count holders, Count extra, Site site)
{
    Count needed = list->length + extra;
    if (list->refs > holders) {
        List *copy = rt_new_list(needed, site);
        rt_place_all(copy, list, site);
        copy->refs = holders;
        list->refs -= holders;
        return copy;
    }
    if (needed > list->capacity) {
        /* Doubling makes a run of appends cost a constant for each element. */
        Count doubled = list->capacity < 2 ? 4 : list->capacity * 2;
        list = rt_list_with_room(list, needed > doubled ? needed : doubled, site);
        if (list->tags)
            list->tags = rt_resize(list->tags, (uint64_t)list->capacity, site);
    }
    return list;
}

/* A new list of the `count` values that follow the site. */
RT_CALLED List *rt_list_of(int64_t count, Site site, ...)
{
    List *list = rt_new_list(count, site);
    va_list elements;
    va_start(elements, site);
    for (Count i = 0; i < count; i++)
        rt_place_last(list, va_arg(elements, Value), site);
    va_end(elements);
    return list;
}

/* A new list of these integers. */
RT_CALLED List *rt_list_of_ints(int64_t count, const int64_t *integers, Site site)
{
    List *list = rt_new_list(count, site);
    list->kind = TAG_INT;
    for (; list->length < count; list->length++)
        list->items[list->length].integer = integers[list->length];
    return list;
}

/* A list with an element added, or with all of them if `more` is a list. */
RT_CALLED List *rt_list_plus(List *list, Count holders, Value more, Site site)
{
    if (more.tag != TAG_LIST) {
        if (list->refs > holders || list->length == list->capacity)
            list = rt_own(list, holders, 1, site);
        rt_place_last(list, more, site);
        return list;
    }
    rt_keep(more); /* first, since it may be this very list */
    list = rt_own(list, holders, more.as.list->length, site);
    rt_place_all(list, more.as.list, site);
    rt_release(more);
    return list;
}

/* Appends an element, or a list's elements, to a list variable: in place unless it is shared. */
RT_INLINE void rt_append(List **variable, Value more, Site site)
{
    List *list = *variable;
    if (RT_LIKELY(more.tag != TAG_LIST && more.tag == list->kind && list->refs == 1 && list->length < list->capacity))
        list->items[list->length++] = rt_keep(more).as;
    else
        *variable = rt_list_plus(list, 1, more, site);
}

/* The length of a list that a variable holds. */
RT_INLINE int64_t rt_list_length(const List *list) { return list->length; }

/* Checks that an index is inside a list. As unsigned, a negative index is a huge one. */
RT_INLINE void rt_check_index(List *list, int64_t index, Site site)
{
    if (RT_UNLIKELY((uint64_t)index >= (uint64_t)list->length))
        rt_fail_index(rt_list(list), index, list->length, site);
}

/* An element of a list that a variable holds, without its tag: its type is known. */
RT_INLINE const Payload *rt_at(List *list, int64_t index, Site site)
{
    rt_check_index(list, index, site);
    return &list->items[index];
}

/* The same in a list of lists. Going down a column, it spares fetching each row's length from memory. */
RT_INLINE const Payload *rt_at_2d(List *table, int64_t row, int64_t column, Site row_site, Site site)
{
    List *list = rt_at(table, row, row_site)->list;
    return RT_LIKELY((uint64_t)column < table->shortest_row) ? &list->items[column] : rt_at(list, column, site);
}

/* An element of a list that a variable holds, with its tag. */
RT_INLINE Value rt_get(List *list, int64_t index, Site site)
{
    rt_check_index(list, index, site);
    return rt_element(list, index);
}

/* Where an element is stored, ready to be changed: the list is copied first if it is shared. */
RT_INLINE Payload *rt_slot(List **variable, int64_t index, Site site)
{
    rt_check_index(*variable, index, site);
    if (RT_UNLIKELY((*variable)->refs > 1))
        *variable = rt_own(*variable, 1, 0, site);
    return &(*variable)->items[index];
}

/* Stores an integer in a list of integers. */
RT_INLINE void rt_set_int(List **variable, int64_t index, int64_t integer, Site site)
{
    int64_t *slot = &rt_slot(variable, index, site)->integer;
    *slot = integer;
}

/* Stores a decimal in a list of decimals. */
RT_INLINE void rt_set_decimal(List **variable, int64_t index, double decimal, Site site)
{
    double *slot = &rt_slot(variable, index, site)->decimal;
    *slot = decimal;
}

/* Stores a value that lives on the heap or changes the element's kind. */
RT_CALLED List *rt_replace(List *list, int64_t index, Value value, Site site)
{
    rt_keep(value); /* first, since it may be this very list */
    Payload *slot = rt_slot(&list, index, site);
    Value old = rt_element(list, index);
    if (list->kind != value.tag)
        rt_record_tag(list, index, value.tag, site);
    rt_record_row(list, value);
    *slot = value.as;
    rt_release(old);
    return list;
}

/* Stores any value in a list. */
RT_INLINE void rt_set(List **variable, int64_t index, Value value, Site site)
{
    if (RT_LIKELY(value.tag == (*variable)->kind && value.tag < TAG_TEXT))
        *rt_slot(variable, index, site) = value.as;
    else
        *variable = rt_replace(*variable, index, value, site);
}

/* Stops because only a list has elements to assign to. */
RT_FATAL void rt_fail_not_a_list(Value found, Site site)
{
    rt_fail_on(site, found, rt_unset(),
               RT_SAY("only a list's elements can be changed, and this is %s",
                      "solo se pueden cambiar los elementos de una lista, y esto es %s"),
               rt_kind_name(found));
}

/* The list in a variable, on the way to changing an element. */
RT_INLINE List **rt_list_in(Value *variable, Site site)
{
    if (RT_UNLIKELY(variable->tag != TAG_LIST))
        rt_fail_not_a_list(*variable, site);
    return &variable->as.list;
}

/* The list inside a list of lists, on the way to changing one of its elements. */
RT_INLINE List **rt_row(List **variable, int64_t index, Site site) { return &rt_slot(variable, index, site)->list; }

/* The same where the element may not be a list. */
RT_INLINE List **rt_checked_row(List **variable, int64_t index, Site site)
{
    Value element = rt_get(*variable, index, site);
    if (RT_UNLIKELY(element.tag != TAG_LIST))
        rt_fail_on(site, rt_list(*variable), rt_int(index),
                   RT_SAY("element %lld is %s, not a list", "el elemento %lld es %s, no una lista"),
                   (long long)index, rt_kind_name(element));
    return rt_row(variable, index, site);
}

#endif
