/* Reading an element of a list that a variable holds. */
#ifndef RT_ELEMENT_C
#define RT_ELEMENT_C
#include "literal.c"

/* Whether an index is inside a list. As unsigned, a negative index is a huge one. */
RT_INLINE bool rt_is_inside(const List *list, int64_t index) { return RT_LIKELY((uint64_t)index < list->length); }

/* Checks that an index is inside a list. */
RT_INLINE void rt_check_index(List *list, int64_t index, Site site)
{
    if (!rt_is_inside(list, index))
        rt_fail_index(rt_list(list), index, list->length, site);
}

/* An element with its tag. */
RT_INLINE Value rt_get(List *list, int64_t index, Site site)
{
    rt_check_index(list, index, site);
    return rt_element(list, index);
}

/* An element without its tag: its type is known. */
RT_INLINE const Payload *rt_at(List *list, int64_t index, Site site)
{
    rt_check_index(list, index, site);
    return &list->items[index];
}

/* An element of a list of integers. */
RT_INLINE int64_t rt_get_int(List *list, int64_t index, Site site) { return rt_at(list, index, site)->integer; }

/* An element of a list of decimals. */
RT_INLINE double rt_get_decimal(List *list, int64_t index, Site site) { return rt_at(list, index, site)->decimal; }

/* An element of a list of booleans. */
RT_INLINE bool rt_get_bool(List *list, int64_t index, Site site)
{
    rt_check_index(list, index, site);
    return rt_is_true(rt_element_as(list, index, TAG_BOOL));
}

/* An element of a list of characters. */
RT_INLINE Char rt_get_char(List *list, int64_t index, Site site)
{
    rt_check_index(list, index, site);
    return rt_as_char(rt_element_as(list, index, TAG_CHAR));
}

/* An element of a list of texts. */
RT_INLINE Text *rt_get_text(List *list, int64_t index, Site site) { return rt_at(list, index, site)->text; }

/* An element of a list of lists. */
RT_INLINE List *rt_get_list(List *list, int64_t index, Site site) { return rt_at(list, index, site)->list; }

/* An element of a list of pointers. */
RT_INLINE Pointer *rt_get_pointer(List *list, int64_t index, Site site) { return rt_at(list, index, site)->pointer; }

/* table[row][column]. Going down a column, it spares fetching each row's length from memory. */
RT_INLINE const Payload *rt_at_2d(List *table, int64_t row, Site row_site, int64_t column, Site site)
{
    List *list = rt_at(table, row, row_site)->list;
#if !RT_LISTS_GROW
    if (RT_LIKELY((uint64_t)column < table->shortest_row))
        return &list->items[column];
#endif
    return rt_at(list, column, site);
}

/* table[row][column] with its tag. */
RT_INLINE Value rt_get_2d(List *table, int64_t row, Site row_site, int64_t column, Site site)
{
    return rt_get(rt_get_list(table, row, row_site), column, site);
}

/* table[row][column] in a table of booleans. */
RT_INLINE bool rt_get_bool_2d(List *table, int64_t row, Site row_site, int64_t column, Site site)
{
    return rt_get_bool(rt_get_list(table, row, row_site), column, site);
}

/* table[row][column] in a table of texts. */
RT_INLINE Text *rt_get_text_2d(List *table, int64_t row, Site row_site, int64_t column, Site site)
{
    return rt_get_text(rt_get_list(table, row, row_site), column, site);
}

/* table[row][column] in a table of lists. */
RT_INLINE List *rt_get_list_2d(List *table, int64_t row, Site row_site, int64_t column, Site site)
{
    return rt_get_list(rt_get_list(table, row, row_site), column, site);
}

/* table[row][column] in a table of integers. */
RT_INLINE int64_t rt_get_int_2d(List *table, int64_t row, Site row_site, int64_t column, Site site)
{
    return rt_at_2d(table, row, row_site, column, site)->integer;
}

/* table[row][column] in a table of decimals. */
RT_INLINE double rt_get_decimal_2d(List *table, int64_t row, Site row_site, int64_t column, Site site)
{
    return rt_at_2d(table, row, row_site, column, site)->decimal;
}

#endif
