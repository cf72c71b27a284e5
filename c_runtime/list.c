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

/* A new list with nothing in it. */
RT_INLINE List *rt_empty_list(Site site) { return rt_new_list(0, site); }

/* A new list of the values that follow, up to an unset one. */
RT_CALLED List *rt_list_of(Site site, ...)
{
    va_list elements;
    Count count = 0;
    va_start(elements, site);
    while (va_arg(elements, Value).tag != TAG_UNSET)
        count++;
    va_end(elements);
    List *list = rt_new_list(count, site);
    va_start(elements, site);
    while (list->length < count)
        rt_place_last(list, va_arg(elements, Value), site);
    va_end(elements);
    return list;
}

/* LIST(a, b, c) is [a, b, c]. */
#if RT_TAGGED
#define LIST(...) rt_list(rt_list_of(HERE(#__VA_ARGS__), __VA_ARGS__, rt_unset()))
#else
#define LIST(...) rt_list_of(HERE(#__VA_ARGS__), __VA_ARGS__, rt_unset())
#endif

/* A new list of the lists that follow, up to NULL. */
RT_CALLED List *rt_list_of_rows(Site site, ...)
{
    va_list rows;
    List *table = rt_new_list(0, site);
    va_start(rows, site);
    for (List *row; (row = va_arg(rows, List *)) != NULL;) {
        table = rt_own(table, 0, 1, site);
        rt_place_last(table, rt_list(row), site);
    }
    va_end(rows);
    return table;
}

/* TABLE(a, b) is [a, b], where those are lists. */
#define TABLE(...) rt_list_of_rows(HERE(#__VA_ARGS__), __VA_ARGS__, (List *)NULL)

/* A new list of the integers in an array of this many bytes. */
RT_CALLED List *rt_list_of_ints(const int64_t *integers, size_t size, Site site)
{
    List *list = rt_new_list((int64_t)(size / sizeof *integers), site);
    list->kind = TAG_INT;
    for (; (size_t)list->length < size / sizeof *integers; list->length++)
        list->items[list->length].integer = integers[list->length];
    return list;
}

/* INT_LIST(1, 2, 3) is [1, 2, 3]. */
#define INT_LIST(...) rt_list_of_ints((int64_t[]){__VA_ARGS__}, sizeof (int64_t[]){__VA_ARGS__}, HERE(#__VA_ARGS__))

/* A long list of integers, from a table at the end of the file. */
#if RT_TAGGED
#define LIST_FROM(table) rt_list(rt_list_of_ints(table, sizeof table, HERE(#table)))
#else
#define LIST_FROM(table) rt_list_of_ints(table, sizeof table, HERE(#table))
#endif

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

/* list + more: a list with an element added, or with all of them if `more` is a list. */
RT_INLINE List *rt_add_list(List *list, Value more, Site site) { return rt_list_plus(list, 0, more, site); }

/* Appends an element, or a list's elements, to a list variable: in place unless it is shared. */
RT_INLINE void rt_append(List **variable, Value more, Site site)
{
    List *list = *variable;
    if (RT_LIKELY(more.tag != TAG_LIST && more.tag == list->kind && list->refs == 1 && list->length < list->capacity))
        list->items[list->length++] = rt_keep(more).as;
    else
        *variable = rt_list_plus(list, 1, more, site);
}

/* Appends an integer to a list variable. */
RT_INLINE void rt_append_int(List **variable, int64_t integer, Site site) { rt_append(variable, rt_int(integer), site); }

/* Appends a decimal to a list variable. */
RT_INLINE void rt_append_decimal(List **variable, double decimal, Site site)
{
    rt_append(variable, rt_decimal(decimal), site);
}

/* Appends a list to a list variable, as one element. */
RT_INLINE void rt_append_row(List **variable, List *row, Site site)
{
    rt_keep_list(row); /* first, since it may be this very list */
    if (RT_UNLIKELY((*variable)->refs > 1 || (*variable)->length == (*variable)->capacity))
        *variable = rt_own(*variable, 1, 1, site);
    rt_place_last(*variable, rt_hand_over(rt_list(row)), site);
}

/* The length of a list that a variable holds. */
RT_INLINE int64_t rt_list_length(const List *list) { return list->length; }

#endif
