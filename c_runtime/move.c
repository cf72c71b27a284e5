/* Moving a value out of an element that is about to be overwritten, so that it can change in place. */
#ifndef RT_MOVE_C
#define RT_MOVE_C
#include "operator.c"

/* Leaves a hole where a value was held, and makes the value a result. */
RT_INLINE Value rt_move_out(Payload *slot, Value value)
{
    if (value.tag >= TAG_TEXT)
        slot->text = NULL;
    return rt_hand_over(value);
}

/* sequence[index] at its last use. It is moved out, unless others hold the list too. */
RT_INLINE Value rt_take_item(Value sequence, Value index, Site site)
{
    bool alone = sequence.tag == TAG_LIST && sequence.as.list->refs == 1;
    Value item = rt_item(sequence, index, site);
    return alone ? rt_move_out(&sequence.as.list->items[index.as.integer], item) : item;
}

/* The same for a list inside a list that something holds. */
RT_INLINE List *rt_take_row(List *list, int64_t index, Site site)
{
    List *row = rt_get_list(list, index, site);
    return rt_is_unshared(list) ? rt_take_list(&list->items[index].list) : row;
}

/* A list that others can see, as a copy whose elements are all shared and so stay where they are. */
RT_CALLED Value rt_shielded(Value row, Site site)
{
    return row.tag == TAG_LIST ? rt_list(rt_own(row.as.list, 0, 0, site)) : row;
}

/* sequence[index], on the way to an element that is moved out. */
RT_INLINE Value rt_way_to_item(Value sequence, Value index, Site site)
{
    bool alone = sequence.tag == TAG_LIST && sequence.as.list->refs == 1;
    Value row = rt_item(sequence, index, site);
    return alone ? row : rt_shielded(row, site);
}

/* What a pointer leads to, on the way to an element that is moved out. No array around it stays shared. */
RT_INLINE Value rt_way_behind(Pointer *pointer, Site site)
{
    Value value = rt_load(rt_keep_pointer(pointer), site);
    rt_target(pointer, site);
    return rt_extract(value, rt_hand_over(rt_pointer(pointer)));
}

/* What a pointer leads to, at its last use. It is moved out. */
RT_INLINE Value rt_take_behind(Pointer *pointer, Site site)
{
    Value value = rt_load(rt_keep_pointer(pointer), site);
    value = rt_keep(rt_move_out(rt_target(pointer, site), value));
    rt_release_pointer(pointer);
    return rt_hand_over(value);
}

#endif
