/* Moving a value out of an element that is about to be overwritten, so that it can change in place. */
#ifndef RT_MOVE_C
#define RT_MOVE_C
#include "way.c"

/* Leaves a hole where a value was held, and makes the value a result. */
RT_INLINE Value rt_move_out(Payload *slot, Value value)
{
    if (value.tag >= TAG_TEXT)
        slot->text = NULL;
    return rt_hand_over(value);
}

/* Whether a value has parts, and only one holder. */
RT_INLINE bool rt_is_alone(Value whole) { return rt_has_parts(whole) && *RT_COUNT_OF(whole) == 1; }

/* sequence[index] at its last use. It is moved out, unless others hold the list too. */
RT_INLINE Value rt_take_item(Value sequence, Value index, Site site)
{
#if RT_HAS_DICTIONARY
    if (sequence.tag == TAG_DICTIONARY && rt_is_alone(sequence)) {
        Entry *entry = rt_entry_for(sequence.as.dictionary, index, site);
        return rt_move_out(&entry->value, rt_entry_value(entry));
    }
#endif
    bool alone = sequence.tag == TAG_LIST && rt_is_alone(sequence);
    Value item = rt_item(sequence, index, site);
    return alone ? rt_move_out(&sequence.as.list->items[index.as.integer], item) : item;
}

/* Takes a list out of a list that something holds, so that it can be changed in place. */
RT_INLINE List *rt_take_row(List *list, int64_t index, Site site)
{
    List *row = rt_get_list(list, index, site);
    return rt_is_unshared(list) ? rt_take_list(&list->items[index].list) : row;
}

/* whole.name at its last use, in the same way. */
RT_CALLED Value rt_take_field(Value whole, const char *name, Site site)
{
    if (!rt_is_alone(whole))
        return rt_field(whole, name, site);
    const Field *field = rt_find_field(whole, name, site);
    Value value = rt_read_field(whole.as.record, field), hole = value;
    rt_move_out(&hole.as, value);
    rt_write_field(whole.as.record, field, hole);
    return value;
}

/* A value that others can see, as a floating copy. Nothing moves out of that. */
RT_CALLED Value rt_shielded(Value whole, Site site) { return rt_hand_over(rt_sole(rt_keep(whole), site)); }

/* sequence[index], on the way to a part that is moved out. */
RT_INLINE Value rt_way_to_item(Value sequence, Value index, Site site)
{
    bool alone = rt_is_alone(sequence);
    Value inner = rt_item(sequence, index, site);
    return alone ? inner : rt_shielded(inner, site);
}

/* whole.name, in the same way. */
RT_INLINE Value rt_way_to_field(Value whole, const char *name, Site site)
{
    bool alone = rt_is_alone(whole);
    Value inner = rt_field(whole, name, site);
    return alone ? inner : rt_shielded(inner, site);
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
