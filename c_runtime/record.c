/* Records: structs of the program's own, shared until someone changes them. `void *` stands for a pointer to any. */
#ifndef RT_RECORD_C
#define RT_RECORD_C
#include "element.c"

#include <string.h>

/* Counts one more holder of a record. */
RT_INLINE void *rt_keep_record(void *record) { return rt_keep(rt_record(record)).as.record; }

/* Counts one holder less of a record, and frees it if that was the last. */
RT_INLINE void rt_release_record(void *record)
{
    if (record && --((Record *)record)->refs == 0)
        rt_free_record(record);
}

/* Stops holding a record without freeing it, so that it can be a result. */
RT_INLINE void *rt_hand_over_record(void *record) { return rt_hand_over(rt_record(record)).as.record; }

/* Puts a pointer into a variable of any kind of record, and gives the one that was there. */
RT_INLINE void *rt_exchange(void *variable, void *record)
{
    void *old;
    memcpy(&old, variable, sizeof old);
    memcpy(variable, &record, sizeof record);
    return old;
}

/* Empties a record variable, so that the record can be changed in place. */
RT_INLINE void *rt_take_record(void *variable) { return rt_hand_over_record(rt_exchange(variable, NULL)); }

/* Gives a record variable a new value, and lets go of the old one. */
RT_INLINE void rt_assign_record(void *variable, void *record)
{
    rt_release_record(rt_exchange(variable, rt_keep_record(record)));
}

/* Empties a record variable that is not used again. */
RT_INLINE void rt_clear_record(void *variable) { rt_assign_record(variable, NULL); }

/* A floating record on the heap, with the fields of a struct. They are copied a word at a time: a processor is slow
 * to read in one piece what it has just written in two. */
RT_INLINE void *rt_new_record(uint32_t layout, const void *fields, uint64_t bytes, Site site)
{
    Record *record = rt_allocate(bytes, site);
    size_t at = sizeof *record;
    RT_UNROLLED
    for (; at + 8 <= bytes; at += 8)
        memcpy((char *)record + at, (const char *)fields + at, 8);
    if (at < bytes)
        memcpy((char *)record + at, (const char *)fields + at, (size_t)bytes - at);
    *record = (Record){0, layout};
    return record;
}

/* NEW(Point, .x = 1, .y = 2) makes a record on the heap. */
#if RT_TAGGED
#define NEW(Kind, ...) \
    rt_record(rt_new_record(rt_layout_for_##Kind, &(Kind){__VA_ARGS__}, sizeof(Kind), HERE(#Kind #__VA_ARGS__)))
#else
#define NEW(Kind, ...) \
    ((Kind *)rt_new_record(rt_layout_for_##Kind, &(Kind){__VA_ARGS__}, sizeof(Kind), HERE(#Kind #__VA_ARGS__)))
#endif

/* A floating copy of a record. */
RT_CALLED void *rt_copy_record(void *record, Site site)
{
    for (int at = 0; !rt_layout(record)->is_plain && at < rt_layout(record)->field_count; at++)
        rt_keep(rt_part(rt_record(record), at));
    return rt_new_record(((Record *)record)->layout, record, rt_layout(record)->size, site);
}

/* Stops because a value does not have the field that the source names. */
RT_FATAL void rt_fail_field(Value whole, Site site)
{
    bool is_record = whole.tag == TAG_RECORD && whole.as.record;
    const char *name = rt_site_info(site)->operands[1];
    rt_fail_on(site, whole, rt_unset(), RT_SAY(MissingField),
               is_record ? rt_layout(whole.as.record)->name : rt_kind_name(whole), name ? name : "?");
}

/* Checks that a record is not nada. */
RT_INLINE void *rt_check_record(void *record, Site site)
{
    if (RT_UNLIKELY(!record))
        rt_fail_field(rt_record(NULL), site);
    return record;
}

/* FIELD(Node, p, next) is p->next, where p may be NULL. That is an error. */
#define FIELD(Kind, record, field) ((Kind *)rt_check_record(record, HERE(#Kind #record #field)))->field

/* The record of a variable, ready to be changed. */
RT_INLINE void *rt_own_record(void *variable, Site site)
{
    void *record;
    memcpy(&record, variable, sizeof record);
    if (RT_UNLIKELY(((Record *)rt_check_record(record, site))->refs > 1))
        rt_assign_record(variable, record = rt_copy_record(record, site));
    return record;
}

/* OWN(Point, &p)->x = 1 changes a field. If others hold the record too, p gets a copy of its own first. */
#define OWN(Kind, variable) ((Kind *)rt_own_record(variable, HERE(#Kind #variable)))

/* An element of a list of records. */
RT_INLINE void *rt_get_record(List *list, int64_t index, Site site) { return rt_at(list, index, site)->record; }

/* The field of this name, which a value has to have. C compilers mostly keep equal literals at one address. */
RT_CALLED const Field *rt_find_field(Value whole, const char *name, Site site)
{
    if (whole.tag == TAG_RECORD && whole.as.record) {
        const Layout *layout = rt_layout(whole.as.record);
        for (const Field *field = layout->fields; field < layout->fields + layout->field_count; field++)
            if (field->name == name || (field->name[0] == name[0] && strcmp(field->name, name) == 0))
                return field;
    }
    rt_fail_field(whole, site);
    return NULL;
}

/* A field of a value whose kind is not known. */
RT_INLINE Value rt_field(Value whole, const char *name, Site site)
{
    const Field *field = rt_find_field(whole, name, site);
    return rt_extract(rt_read_field(whole.as.record, field), whole);
}

/* Writes a field, and nothing else. The value is of a kind that the field can hold. */
RT_INLINE void rt_write_field(void *record, const Field *field, Value value)
{
    char *address = (char *)record + field->offset;
    if (field->tag == TAG_UNSET)
        memcpy(address, &value, sizeof value);
    else if (field->tag == TAG_BOOL)
        *(bool *)address = rt_is_true(value);
    else
        memcpy(address, &value.as, field->tag >= TAG_TEXT ? sizeof(void *) : sizeof value.as);
}

#endif
