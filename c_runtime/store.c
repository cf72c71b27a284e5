/* Changing an element. A list that is shared is copied first, so that its other holders see no change. */
#ifndef RT_STORE_C
#define RT_STORE_C
#include "array.c"

/* Stops because a list has no element at an index to store into. */
RT_FATAL void rt_fail_store(List *list, int64_t index, Site site)
{
    rt_help = index >= 0 ? RT_SAY(UseAppend) : NULL;
    rt_fail_index(rt_list(list), index, list->length, site);
}

/* A list, ready for one of its elements to be changed to one of this kind. */
RT_INLINE List *rt_ready(List **variable, int64_t index, Tag kind, Site site)
{
#if RT_LISTS_GROW
    return rt_grown(variable, index, kind, site);
#else
    (void)kind;
    if (!rt_is_inside(*variable, index))
        rt_fail_store(*variable, index, site);
    if (RT_UNLIKELY((*variable)->refs > 1))
        *variable = rt_own(*variable, 1, 0, site);
    return *variable;
#endif
}

/* Whether a list can be changed with no copy. */
RT_INLINE bool rt_is_unshared(const List *list) { return RT_LIKELY(list->refs == 1); }

/* Where an element is stored, ready to be changed. */
RT_INLINE Payload *rt_slot(List **variable, int64_t index, Tag kind, Site site)
{
    return rt_ready(variable, index, kind, site)->items + index;
}

/* Stores an integer in a list of integers. */
RT_INLINE void rt_set_int(List **variable, int64_t index, int64_t integer, Site site)
{
    int64_t *slot = &rt_slot(variable, index, TAG_INT, site)->integer;
    *slot = integer;
}

/* Stores a decimal in a list of decimals. */
RT_INLINE void rt_set_decimal(List **variable, int64_t index, double decimal, Site site)
{
    double *slot = &rt_slot(variable, index, TAG_DECIMAL, site)->decimal;
    *slot = decimal;
}

/* Stores any value in a list. */
RT_INLINE void rt_set(List **variable, int64_t index, Value value, Site site)
{
    rt_keep(value); /* first, since it may be this very list */
    List *list = rt_ready(variable, index, value.tag, site);
#if RT_HAS_MIXED
    Value old = rt_element(list, index);
#else
    Value old = rt_element_as(list, index, value.tag);
#endif
    rt_put(list, index, value);
    rt_release(old);
}

/* Puts a number of either kind in the place of another. */
RT_INLINE void rt_put_number(List *list, Count index, Value number)
{
#if RT_HAS_MIXED
    *rt_tag_at(list, index) = (uint16_t)number.tag;
#endif
    list->items[index] = number.as;
}

/* Stores a number in a list of numbers of either kind. */
RT_INLINE void rt_set_number(List **variable, int64_t index, Value number, Site site)
{
    rt_put_number(rt_ready(variable, index, number.tag, site), index, number);
}

/* Stores a boolean in a list of booleans. */
RT_INLINE void rt_set_bool(List **variable, int64_t index, bool truth, Site site)
{
    rt_write(rt_ready(variable, index, TAG_BOOL, site), index, rt_bool(truth));
}

/* Stores a character in a list of characters. */
RT_INLINE void rt_set_char(List **variable, int64_t index, Char character, Site site)
{
    rt_write(rt_ready(variable, index, TAG_CHAR, site), index, rt_char(character));
}

/* Stores a text in a list of texts. */
RT_INLINE void rt_set_text(List **variable, int64_t index, Text *text, Site site)
{
    rt_assign_text(&rt_slot(variable, index, TAG_TEXT, site)->text, text);
}

/* Stores a list in a list of lists. */
RT_INLINE void rt_set_list(List **variable, int64_t index, List *row, Site site)
{
    rt_keep_list(row); /* first, since it may be this very list */
    List *list = rt_ready(variable, index, TAG_LIST, site), *old = list->items[index].list;
    rt_record_row(list, rt_list(row));
    list->items[index].list = row;
    rt_release_list(old);
}

/* Swaps two elements that are inside a list variable. */
RT_INLINE void rt_swap_list(List **variable, int64_t one, int64_t other, Site site)
{
    List *list = rt_is_unshared(*variable) ? *variable : (*variable = rt_own(*variable, 1, 0, site));
    Payload payload = list->items[one];
    list->items[one] = list->items[other];
    list->items[other] = payload;
#if RT_HAS_MIXED
    uint16_t tag = *rt_tag_at(list, one);
    *rt_tag_at(list, one) = *rt_tag_at(list, other);
    *rt_tag_at(list, other) = tag;
#endif
}

/* Where an element is stored, on the way to changing a part of it. */
RT_INLINE Payload *rt_way_to(List **variable, int64_t index, Site site)
{
#if !RT_LISTS_GROW
    rt_check_index(*variable, index, site);
#endif
    return rt_slot(variable, index, TAG_LIST, site);
}

/* Where a list keeps one of its rows, made ready to be changed. */
RT_INLINE List **rt_row(List **variable, int64_t index, Site site) { return &rt_way_to(variable, index, site)->list; }

/* A row made ready to be changed, in a list that is unshared and at an index that is inside it. */
RT_INLINE List *rt_unshared_row(List *list, int64_t index, Site site)
{
    List *row = list->items[index].list;
    return rt_is_unshared(row) ? row : (list->items[index].list = rt_own(row, 1, 0, site));
}

/* Stops because an element is no list. */
RT_FATAL void rt_fail_row(List *list, int64_t index, Site site)
{
    const char *kind = rt_kind_name(rt_element(list, index));
    rt_fail_on(site, rt_list(list), rt_int(index), RT_SAY(ElementIsNoList), (long long)index, kind);
}

/* Where a list keeps one of its rows, made ready to be changed, if the element is a list at all. */
RT_INLINE List **rt_checked_row(List **variable, int64_t index, Site site)
{
#if !RT_LISTS_GROW
    if (RT_UNLIKELY(rt_get(*variable, index, site).tag != TAG_LIST))
        rt_fail_row(*variable, index, site);
#endif
    return rt_row(variable, index, site);
}

/* table[row][column] = integer, in a table of integers. */
RT_INLINE void rt_set_int_2d(List **table, int64_t row, Site row_site, int64_t column, int64_t integer, Site site)
{
    rt_set_int(rt_row(table, row, row_site), column, integer, site);
}

/* table[row][column] = decimal, in a table of decimals. */
RT_INLINE void rt_set_decimal_2d(List **table, int64_t row, Site row_site, int64_t column, double decimal, Site site)
{
    rt_set_decimal(rt_row(table, row, row_site), column, decimal, site);
}

/* table[row][column] = number, in a table of numbers of either kind. */
RT_INLINE void rt_set_number_2d(List **table, int64_t row, Site row_site, int64_t column, Value number, Site site)
{
    rt_set_number(rt_row(table, row, row_site), column, number, site);
}

/* table[row][column] = value. */
RT_INLINE void rt_set_2d(List **table, int64_t row, Site row_site, int64_t column, Value value, Site site)
{
    rt_keep(value); /* first, since it may be the table or the row */
    rt_set(rt_checked_row(table, row, row_site), column, value, site);
    rt_release(value);
}

/* Stops because only a list has elements to assign to. */
RT_FATAL void rt_fail_not_a_list(Value found, Site site)
{
    rt_fail_on(site, found, rt_unset(), RT_SAY(OnlyListsChange), rt_kind_name(found));
}

/* Checks that a variable holds a list, on the way to changing an element. */
RT_INLINE List **rt_list_in(Value *variable, Site site)
{
    if (RT_UNLIKELY(variable->tag != TAG_LIST))
        rt_fail_not_a_list(*variable, site);
    return &variable->as.list;
}

/* variable[index] = value. */
RT_INLINE void rt_set_item(Value *variable, int64_t index, Value value, Site site)
{
    rt_set(rt_list_in(variable, site), index, value, site);
}

/* variable[row][column] = value. */
RT_INLINE void rt_set_item_2d(Value *variable, int64_t row, Site row_site, int64_t column, Value value, Site site)
{
    rt_set_2d(rt_list_in(variable, row_site), row, row_site, column, value, site);
}

#endif
