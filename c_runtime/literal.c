/* List literals. */
#ifndef RT_LITERAL_C
#define RT_LITERAL_C
#include "list.c"

#include <stdarg.h>

/* A new list of this length, whose elements rt_with is about to fill in. */
RT_INLINE List *rt_new_tuple(Count length, Site site)
{
    List *tuple = rt_list_with_room(length, TAG_UNSET, site);
    tuple->length = (uint32_t)length;
    return tuple;
}

/* A new list of this length, for rt_with to fill in, with room for about `rounds + more` elements that a loop is going
 * to append. Room for very many is not made in advance, since the loop may fail before it needs it. */
RT_INLINE List *rt_new_roomy(Count length, int64_t rounds, int64_t more, Site site)
{
    Count most = 65536, room = (rounds < -most ? -most : rounds > most ? most : rounds) + more;
    List *list = rt_list_with_room(length + (room > 0 ? room : 1), TAG_UNSET, site);
    list->length = (uint32_t)length;
    return list;
}

/* Fills in one element of such a list. */
RT_INLINE List *rt_with(List *tuple, Count index, Value element)
{
    rt_put(tuple, index, rt_keep(element));
    return tuple;
}

/* A new list of the values that follow, up to an unset one. */
RT_CALLED List *rt_list_of(Site site, ...)
{
    va_list elements;
    Count count = 0;
    va_start(elements, site);
    while (va_arg(elements, Value).tag != TAG_UNSET)
        count++;
    va_end(elements);
    List *list = rt_new_list(count, TAG_UNSET, site);
    va_start(elements, site);
    while (list->length < count)
        rt_place_last(list, va_arg(elements, Value));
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
    List *table = rt_empty_list(site);
    va_start(rows, site);
    for (List *row; (row = va_arg(rows, List *)) != NULL;) {
        table = rt_own(table, 0, 1, site);
        rt_place_last(table, rt_list(row));
    }
    va_end(rows);
    return table;
}

/* TABLE(a, b) is [a, b], where those are lists. */
#define TABLE(...) rt_list_of_rows(HERE(#__VA_ARGS__), __VA_ARGS__, (List *)NULL)

/* A new list of texts, from the C strings that follow, up to NULL. */
RT_CALLED List *rt_list_of_texts(Site site, ...)
{
    va_list strings;
    List *list = rt_empty_list(site);
    va_start(strings, site);
    for (const char *string; (string = va_arg(strings, const char *)) != NULL;) {
        list = rt_own(list, 0, 1, site);
        rt_place_last(list, rt_text(rt_text_of(string, strlen(string), site)));
    }
    va_end(strings);
    return list;
}

/* TEXT_LIST("a", "b") is ['a', 'b']. */
#if RT_TAGGED
#define TEXT_LIST(...) rt_list(rt_list_of_texts(HERE(#__VA_ARGS__), __VA_ARGS__, (const char *)NULL))
#else
#define TEXT_LIST(...) rt_list_of_texts(HERE(#__VA_ARGS__), __VA_ARGS__, (const char *)NULL)
#endif

/* A new list of the integers in an array of this many bytes. */
RT_CALLED List *rt_list_of_ints(const int64_t *integers, size_t size, Site site)
{
    List *list = rt_new_list((int64_t)(size / sizeof *integers), TAG_INT, site);
    while (list->length < size / sizeof *integers)
        rt_place_last(list, rt_int(integers[list->length]));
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

#endif
