/* Taking an element out of a list, and putting one in. The elements on the shorter side make way,
 * so at either end it takes constant time. */
#ifndef RT_EDIT_C
#define RT_EDIT_C
#include "operator.c"
#include "dictionary.c"

#include <string.h>

/* Copies some elements of a list one place on or back. */
RT_INLINE void rt_shift(List *list, Count start, Count count, Count distance)
{
    if (count == 0)
        return;
    memmove(list->items + start + distance, list->items + start, (size_t)count * sizeof(Payload));
#if RT_HAS_MIXED
    memmove(rt_tag_at(list, start + distance), rt_tag_at(list, start), (size_t)count * sizeof(uint16_t));
#endif
}

/* Whether it is less work to move the elements before an index than those after it. */
RT_INLINE bool rt_is_near_front(const List *list, Count index) { return index + 2 < list->length / 2; }

/* Takes an element out of a list variable. */
RT_INLINE void rt_remove_list(List **variable, int64_t index, Site site)
{
    rt_check_index(*variable, index, site);
    List *list = rt_is_unshared(*variable) ? *variable : rt_own(*variable, 1, 0, site);
    Value removed = rt_element(list, index);
    if (rt_is_near_front(list, index)) {
        rt_shift(list, 0, index, 1);
        list = rt_move_start(list, 1);
    } else {
        rt_shift(list, index + 1, list->length - index - 1, -1);
        list->length--;
    }
    *variable = list;
    rt_release(removed);
}

/* A list that one variable holds, with one more place at its front. That is still to be filled. */
RT_INLINE List *rt_open_front(List *list, Site site)
{
    if (RT_UNLIKELY(!list->has_gap)) {
        Count roomier = (Count)rt_roomier(list->length) + 1;
        list = rt_relocate(list, roomier - list->length, list->capacity < roomier ? list->capacity : roomier, site);
    }
    return rt_move_start(list, -1);
}

/* Puts an element into a list variable, at an index from 0 to its length. */
RT_CALLED void rt_insert_list(List **variable, int64_t index, Value element, Site site)
{
    List *list = *variable;
    if (RT_UNLIKELY((uint64_t)index > list->length))
        rt_fail_on(site, rt_list(list), rt_int(index), RT_SAY(CannotInsertThere), (long long)index,
                   (long long)list->length);
    rt_keep(element); /* first, since it may be this very list */
    if (rt_is_near_front(list, index)) {
        list = rt_open_front(rt_own(list, 1, 0, site), site);
        rt_shift(list, 1, index, -1);
    } else {
        list = rt_own(list, 1, 1, site);
        rt_shift(list, index, list->length++ - index, 1);
    }
    rt_put(list, index, element);
    *variable = list;
}

/* Takes a part out of what a variable holds. */
RT_INLINE void rt_remove(Value *variable, Value index, Site site)
{
#if RT_HAS_DICTIONARY
    if (variable->tag == TAG_DICTIONARY) {
        rt_remove_dictionary(&variable->as.dictionary, index, site);
        return;
    }
#endif
    if (RT_UNLIKELY(variable->tag != TAG_LIST))
        rt_fail_not_a_list(*variable, site);
    rt_remove_list(&variable->as.list, rt_index(index, site), site);
}

/* Puts an element into the list that a variable holds. */
RT_INLINE void rt_insert(Value *variable, Value index, Value element, Site site)
{
    rt_expect_list(*variable, site);
    rt_insert_list(&variable->as.list, rt_index(index, site), element, site);
}

/* A value with a part taken out. If nothing holds it, it changes in place. */
RT_INLINE Value rt_removed(Value whole, Value index, Site site)
{
    rt_keep(whole);
    rt_remove(&whole, index, site);
    return rt_hand_over(whole);
}

/* A list with an element put in, in the same way. */
RT_INLINE Value rt_inserted(Value list, Value index, Value element, Site site)
{
    rt_keep(list);
    rt_insert(&list, index, element, site);
    return rt_hand_over(list);
}

#endif
