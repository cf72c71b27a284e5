/* Changing a part of a value whose kind is not known. Each value on the way to it is made unshared in its turn:
 * l[i].x = 1 is rt_put_field(rt_inner(rt_unshared(&l), i), "x", 1). */
#ifndef RT_WAY_C
#define RT_WAY_C
#include "operator.c"
#include "dictionary.c"
#include "record.c"

/* A value that something holds, as one that only that holds. If it is shared, the holder has to take the copy. */
RT_INLINE Value rt_sole(Value value, Site site)
{
    if (!rt_has_parts(value) || RT_LIKELY(*RT_COUNT_OF(value) == 1))
        return value;
#if RT_HAS_DICTIONARY
    if (value.tag == TAG_DICTIONARY)
        return rt_dictionary(rt_own_dictionary(&value.as.dictionary, site));
#endif
#if RT_HAS_RECORD
    if (value.tag == TAG_RECORD)
        return rt_record(rt_own_record(&value.as.record, site));
#endif
    return rt_list(rt_own(value.as.list, 1, 0, site));
}

/* What a variable holds, ready to be changed. */
RT_INLINE Value rt_unshared(Value *variable, Site site) { return *variable = rt_sole(*variable, site); }

/* What a list variable holds, ready to be changed. */
RT_INLINE Value rt_unshared_list(List **variable, Site site)
{
    return rt_list(*variable = rt_sole(rt_list(*variable), site).as.list);
}

/* What a dictionary variable holds, ready to be changed. */
RT_INLINE Value rt_unshared_dictionary(Dictionary **variable, Site site)
{
    return rt_dictionary(rt_own_dictionary(variable, site));
}

/* What a record variable holds, ready to be changed. */
RT_INLINE Value rt_unshared_record(void *variable, Site site)
{
    Value record = rt_sole(rt_record(rt_exchange(variable, NULL)), site);
    rt_exchange(variable, record.as.record);
    return record;
}

/* An element of an unshared list, or a value of such a dictionary, ready to be changed. */
RT_CALLED Value rt_inner(Value whole, Value index, Site site)
{
#if RT_HAS_DICTIONARY
    if (whole.tag == TAG_DICTIONARY) {
        Entry *entry = rt_entry_for(whole.as.dictionary, index, site);
        entry->value = rt_sole(rt_entry_value(entry), site).as;
        return rt_entry_value(entry);
    }
#endif
    List *list = *rt_list_in(&whole, site);
    Value element = rt_sole(rt_get(list, rt_index(index, site), site), site);
    rt_write(list, index.as.integer, element);
    return element;
}

/* A part of a value that is going to be indexed, on the way to a change. */
RT_INLINE Value rt_inner_row(Value whole, Value index, Site site)
{
    Value row = rt_inner(whole, index, site);
#if RT_HAS_DICTIONARY
    if (row.tag == TAG_DICTIONARY)
        return row;
#endif
    if (RT_UNLIKELY(whole.tag == TAG_LIST && row.tag != TAG_LIST))
        rt_fail_row(whole.as.list, index.as.integer, site);
    return row;
}

/* A field of an unshared record, ready to be changed. */
RT_CALLED Value rt_inner_field(Value whole, const char *name, Site site)
{
    const Field *field = rt_find_field(whole, name, site);
    Value inner = rt_sole(rt_read_field(whole.as.record, field), site);
    rt_write_field(whole.as.record, field, inner);
    return inner;
}

/* whole[index] = value, in a list or a dictionary that is not shared. */
RT_CALLED void rt_put_part(Value whole, Value index, Value value, Site site)
{
#if RT_HAS_DICTIONARY
    if (whole.tag == TAG_DICTIONARY) {
        rt_put_key(whole.as.dictionary, index, rt_keep(value), site);
        return;
    }
#endif
    List **list = rt_list_in(&whole, site);
    rt_set(list, rt_index(index, site), value, site);
}

/* whole.name = value, in a record that is not shared. */
RT_CALLED void rt_put_field(Value whole, const char *name, Value value, Site site)
{
    const Field *field = rt_find_field(whole, name, site);
    Value old = rt_read_field(whole.as.record, field);
    rt_write_field(whole.as.record, field, rt_keep(value));
    rt_release(old);
}

/* variable[index] = value. */
RT_INLINE void rt_set_part(Value *variable, Value index, Value value, Site site)
{
    rt_keep(value); /* first, since it may be what the variable holds */
    rt_put_part(rt_unshared(variable, site), index, value, site);
    rt_release(value);
}

/* variable.name = value. */
RT_INLINE void rt_set_field(Value *variable, const char *name, Value value, Site site)
{
    rt_keep(value); /* first, since it may be what the variable holds */
    rt_put_field(rt_unshared(variable, site), name, value, site);
    rt_release(value);
}

/* Stores a record in a list of records. */
RT_INLINE void rt_set_record(List **variable, int64_t index, void *record, Site site)
{
    rt_keep_record(record); /* first, since it may be the one that is there */
    rt_release_record(rt_exchange(&rt_slot(variable, index, TAG_RECORD, site)->record, record));
}

#endif
