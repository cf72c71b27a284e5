/* The parts of a value that has others inside it, and a way to walk through them at any depth. */
#ifndef RT_PARTS_C
#define RT_PARTS_C
#include "memory.c"

#include <string.h>

/* The program defines a row for each of its kinds of record. */
extern const Layout rt_layouts[];

/* The layout of a record that is not nada. */
RT_INLINE const Layout *rt_layout(const void *record) { return &rt_layouts[((const Record *)record)->layout]; }

/* The value of a field. */
RT_INLINE Value rt_read_field(const void *record, const Field *field)
{
    const char *address = (const char *)record + field->offset;
    Value value = rt_tagged(field->tag, 0);
    if (field->tag >= TAG_TEXT)
        memcpy(&value.as, address, sizeof(void *));
    else if (field->tag == TAG_UNSET)
        memcpy(&value, address, sizeof value);
    else if (field->tag == TAG_BOOL)
        value.as.integer = *(const bool *)address;
    else
        memcpy(&value.as, address, sizeof value.as);
    return value;
}

/* The key of an entry. */
RT_INLINE Value rt_entry_key(const Entry *entry) { return rt_value((Tag)entry->key_tag, entry->key); }

/* The value of an entry. */
RT_INLINE Value rt_entry_value(const Entry *entry) { return rt_value((Tag)entry->value_tag, entry->value); }

/* Whether a value has others inside it. */
RT_INLINE bool rt_has_parts(Value value)
{
#if RT_HAS_DICTIONARY
    if (value.tag == TAG_DICTIONARY)
        return true;
#endif
#if RT_HAS_RECORD
    if (value.tag == TAG_RECORD)
        return value.as.record != NULL;
#endif
    return value.tag == TAG_LIST;
}

/* How many parts such a value has. */
RT_INLINE Count rt_part_count(Value whole)
{
#if RT_HAS_DICTIONARY
    if (whole.tag == TAG_DICTIONARY) /* a key and a value for each entry */
        return (Count)whole.as.dictionary->used * 2;
#endif
#if RT_HAS_RECORD
    if (whole.tag == TAG_RECORD)
        return rt_layout(whole.as.record)->field_count;
#endif
    return whole.as.list->length;
}

/* One of those parts. */
RT_INLINE Value rt_part(Value whole, Count position)
{
#if RT_HAS_DICTIONARY
    if (whole.tag == TAG_DICTIONARY) { /* both parts of a removed entry are unset */
        const Entry *entry = &whole.as.dictionary->entries[position / 2];
        return position % 2 ? rt_entry_value(entry) : rt_entry_key(entry);
    }
#endif
#if RT_HAS_RECORD
    if (whole.tag == TAG_RECORD)
        return rt_read_field(whole.as.record, &rt_layout(whole.as.record)->fields[position]);
#endif
    return rt_element(whole.as.list, position);
}

/* How deep a recursion through nested values may go. Any deeper, it takes a walk. */
#define RT_SAFE_LEVELS 8

/* Where a walk through nested values has got to, at one level. */
typedef struct {
    Value whole, other;
    Count next;
} WalkLevel;

/* The levels of a walk. They live on the heap: values can nest deeper than the C stack. */
typedef struct {
    WalkLevel *levels;
    Count depth, capacity;
} Walk;

/* Remembers a level, to come back to after the value inside it. */
RT_CALLED void rt_walk_push(Walk *walk, WalkLevel level, Site site)
{
    if (walk->depth == walk->capacity) {
        walk->capacity = walk->capacity * 2 + 8;
        walk->levels = rt_resize(walk->levels, (uint64_t)walk->capacity * sizeof level, site);
    }
    walk->levels[walk->depth++] = level;
}

#endif
