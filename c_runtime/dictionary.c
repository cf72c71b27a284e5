/* Dictionaries: shared until someone changes them, as lists are. */
#ifndef RT_DICTIONARY_C
#define RT_DICTIONARY_C
#include "sequence.c"

#include <stdarg.h>
#include <string.h>

/* Counts one more holder of a dictionary. */
RT_INLINE Dictionary *rt_keep_dictionary(Dictionary *dictionary)
{
    return rt_keep(rt_dictionary(dictionary)).as.dictionary;
}

/* Counts one holder less of a dictionary, and frees it if that was the last. */
RT_INLINE void rt_release_dictionary(Dictionary *dictionary)
{
    if (dictionary && --dictionary->refs == 0)
        rt_free_dictionary(dictionary);
}

/* Stops holding a dictionary without freeing it, so that it can be a result. */
RT_INLINE Dictionary *rt_hand_over_dictionary(Dictionary *dictionary)
{
    return rt_hand_over(rt_dictionary(dictionary)).as.dictionary;
}

/* Empties a dictionary variable, so that the dictionary can be changed in place. */
RT_INLINE Dictionary *rt_take_dictionary(Dictionary **variable)
{
    Dictionary *dictionary = *variable;
    *variable = NULL;
    return rt_hand_over_dictionary(dictionary);
}

/* Gives a dictionary variable a new value, and lets go of the old one. */
RT_INLINE void rt_assign_dictionary(Dictionary **variable, Dictionary *dictionary)
{
    Dictionary *old = *variable;
    *variable = rt_keep_dictionary(dictionary);
    rt_release_dictionary(old);
}

/* Empties a dictionary variable that is not used again. */
RT_INLINE void rt_clear_dictionary(Dictionary **variable) { rt_assign_dictionary(variable, NULL); }

/* Gives an entry a bucket, and says whether that is near enough to its own. */
RT_INLINE bool rt_give_bucket(Dictionary *dictionary, uint32_t entry)
{
    uint64_t halves = rt_split_hash(dictionary, dictionary->entries[entry].hash);
    uint32_t mask = rt_bucket_mask(dictionary), at = (uint32_t)(halves >> 32), steps = 0;
    for (; dictionary->buckets[at] != 0 && dictionary->buckets[at] != RT_VACATED; steps++)
        at = (at + 1) & mask;
    dictionary->buckets[at] = (uint32_t)halves | (entry + 1);
    return steps <= RT_LONGEST_SEARCH || dictionary->entries[entry].key_tag != TAG_INT || dictionary->is_stirred;
}

/* Changes to the slower hash, for good. */
RT_RARE void rt_stir_keys(Dictionary *dictionary)
{
    dictionary->is_stirred = true;
    memset(dictionary->buckets, 0, (size_t)dictionary->capacity * 2 * sizeof(uint32_t));
    for (uint32_t at = 0; at < dictionary->used; at++) {
        Entry *entry = &dictionary->entries[at];
        if (entry->key_tag == TAG_INT)
            entry->hash = rt_hash(dictionary, rt_int(entry->key.integer), NULL);
        if (entry->key_tag != TAG_UNSET)
            rt_give_bucket(dictionary, at);
    }
}

/* Adds an entry whose key is new to a dictionary that has room. */
RT_INLINE void rt_place_entry(Dictionary *dictionary, Entry entry)
{
    dictionary->entries[dictionary->used] = entry;
    dictionary->length++;
    if (RT_UNLIKELY(!rt_give_bucket(dictionary, dictionary->used++)))
        rt_stir_keys(dictionary);
}

/* The capacity for so many entries, and half as many spare. */
RT_INLINE uint32_t rt_capacity_for(uint32_t length, Site site)
{
    uint64_t capacity = 4;
    while (capacity < (uint64_t)length + length / 2)
        capacity *= 2;
    if (capacity > 1 << 30)
        rt_out_of_memory(site);
    return (uint32_t)capacity;
}

/* Moves a dictionary to a block with this capacity, with the entries of another that have not been removed. */
RT_CALLED void rt_fill_from(Dictionary *dictionary, Dictionary old, Entry *entries, uint32_t capacity)
{
    for (uint32_t at = 0, kept = 0; entries != old.entries && at < old.used; at++)
        if (old.entries[at].key_tag != TAG_UNSET)
            entries[kept++] = old.entries[at];
    dictionary->entries = entries;
    dictionary->buckets = memset(entries + capacity, 0, (size_t)capacity * 2 * sizeof(uint32_t));
    dictionary->capacity = capacity;
    dictionary->is_stirred = old.is_stirred;
    dictionary->length = dictionary->used = old.length;
    for (uint32_t at = 0; at < old.length; at++) {
        if (RT_UNLIKELY(!rt_give_bucket(dictionary, at))) {
            rt_stir_keys(dictionary);
            break;
        }
    }
}

/* Makes a dictionary's room fit what it has now. One that has only grown stays where it is, if it can. */
RT_CALLED void rt_rebuild(Dictionary *dictionary, Site site)
{
    Dictionary old = *dictionary;
    uint32_t capacity = rt_capacity_for(old.length, site);
    if (old.length == old.capacity) {
        old.entries = rt_enlarge(old.entries, rt_entries_size(old.capacity), rt_entries_size(capacity), site);
        rt_fill_from(dictionary, old, old.entries, capacity);
    } else {
        rt_fill_from(dictionary, old, rt_allocate(rt_entries_size(capacity), site), capacity);
        rt_recycle(old.entries, rt_entries_size(old.capacity));
    }
}

/* A floating copy of a dictionary. */
RT_CALLED Dictionary *rt_copy_dictionary(Dictionary old, Site site)
{
    Dictionary *copy = rt_allocate(sizeof *copy, site);
    copy->refs = 0;
    uint32_t capacity = rt_capacity_for(old.length, site);
    rt_fill_from(copy, old, rt_allocate(rt_entries_size(capacity), site), capacity);
    for (uint32_t at = 0; at < copy->used; at++) {
        rt_keep(rt_entry_key(&copy->entries[at]));
        rt_keep(rt_entry_value(&copy->entries[at]));
    }
    return copy;
}

/* A new dictionary with nothing in it. */
RT_INLINE Dictionary *rt_empty_dictionary(Site site)
{
    return rt_copy_dictionary((Dictionary){0, 0, 0, 0, false, NULL, NULL}, site);
}

/* The dictionary of a variable, ready to be changed. If it is shared, the other holders keep the old one. */
RT_INLINE Dictionary *rt_own_dictionary(Dictionary **variable, Site site)
{
    if (RT_UNLIKELY((*variable)->refs > 1))
        rt_assign_dictionary(variable, rt_copy_dictionary(**variable, site));
    return *variable;
}

/* Gives a key a value that has been kept, in a dictionary that is not shared. */
RT_INLINE void rt_put_key(Dictionary *dictionary, Value key, Value value, Site site)
{
    uint32_t hash = rt_hash(dictionary, key, site), *bucket = rt_find_bucket(dictionary, key, hash, site);
    if (bucket) {
        Entry *entry = rt_entry_of(dictionary, *bucket);
        Value old = rt_entry_value(entry);
        entry->value = value.as;
        entry->value_tag = (uint16_t)value.tag;
        rt_discard(key); /* first, since it may be the old value */
        rt_release(old);
        return;
    }
    if (RT_UNLIKELY(dictionary->used == dictionary->capacity)) {
        rt_rebuild(dictionary, site);
        hash = key.tag == TAG_INT ? rt_hash(dictionary, key, site) : hash;
    }
    rt_place_entry(dictionary, (Entry){rt_keep(key).as, value.as, hash, (uint16_t)key.tag, (uint16_t)value.tag});
}

/* variable[key] = value. */
RT_INLINE void rt_set_key(Dictionary **variable, Value key, Value value, Site site)
{
    rt_keep(value); /* first, since it may be this very dictionary */
    rt_put_key(rt_own_dictionary(variable, site), key, value, site);
}

/* dictionary[key] = value, where the key is an integer. */
RT_INLINE void rt_set_key_int(Dictionary **variable, int64_t key, Value value, Site site)
{
    rt_set_key(variable, rt_int(key), value, site);
}

/* dictionary[key] = value, where the key is a text. */
RT_INLINE void rt_set_key_text(Dictionary **variable, Text *key, Value value, Site site)
{
    rt_set_key(variable, rt_text(key), value, site);
}

/* A new dictionary of the keys and values that follow, up to an unset one. */
RT_CALLED Dictionary *rt_dictionary_of(Site site, ...)
{
    va_list parts;
    Dictionary *dictionary = rt_empty_dictionary(site);
    va_start(parts, site);
    for (Value part; (part = va_arg(parts, Value)).tag != TAG_UNSET;)
        rt_keep(part); /* a key that comes twice lets go of its first value, which may come again */
    va_end(parts);
    va_start(parts, site);
    for (Value key; (key = va_arg(parts, Value)).tag != TAG_UNSET; rt_release(key))
        rt_put_key(dictionary, key, va_arg(parts, Value), site);
    va_end(parts);
    return dictionary;
}

/* DICTIONARY(k, v, l, w) is {k: v, l: w}. */
#if RT_TAGGED
#define DICTIONARY(...) rt_dictionary(rt_dictionary_of(HERE(#__VA_ARGS__), __VA_ARGS__, rt_unset()))
#else
#define DICTIONARY(...) rt_dictionary_of(HERE(#__VA_ARGS__), __VA_ARGS__, rt_unset())
#endif

/* The value of a key, in a dictionary that a variable holds. */
RT_INLINE Value rt_look_up(Dictionary *dictionary, Value key, Site site)
{
    return rt_entry_value(rt_entry_for(dictionary, key, site));
}

/* dictionary[key] without its tag: its type is known. */
RT_INLINE const Payload *rt_at_key(Dictionary *dictionary, Value key, Site site)
{
    return &rt_entry_for(dictionary, key, site)->value;
}

/* The value of a key that is an integer. */
RT_INLINE const Payload *rt_at_key_int(Dictionary *dictionary, int64_t key, Site site)
{
    return rt_at_key(dictionary, rt_int(key), site);
}

/* The value of a key that is a text. */
RT_INLINE const Payload *rt_at_key_text(Dictionary *dictionary, Text *key, Site site)
{
    return rt_at_key(dictionary, rt_text(key), site);
}

/* Where the value of a key is stored, on the way to changing a part of it. */
RT_INLINE Payload *rt_key_slot(Dictionary **variable, Value key, Site site)
{
    return &rt_entry_for(rt_own_dictionary(variable, site), key, site)->value;
}

/* Takes a key out of a dictionary variable. */
RT_CALLED void rt_remove_dictionary(Dictionary **variable, Value key, Site site)
{
    Dictionary *dictionary = rt_own_dictionary(variable, site);
    uint32_t *bucket = rt_find_bucket(dictionary, key, rt_hash(dictionary, key, site), site);
    if (RT_UNLIKELY(!bucket))
        rt_fail_missing_key(dictionary, key, site);
    Entry *entry = rt_entry_of(dictionary, *bucket);
    rt_discard(key);
    rt_release(rt_entry_key(entry));
    rt_release(rt_entry_value(entry));
    entry->key_tag = entry->value_tag = TAG_UNSET;
    *bucket = RT_VACATED;
    if (RT_UNLIKELY(--dictionary->length < dictionary->used / 16)) /* or a walk would be mostly over gaps */
        rt_rebuild(dictionary, site);
}

/* How many keys a dictionary has that a variable holds. */
RT_INLINE int64_t rt_dictionary_length(const Dictionary *dictionary) { return dictionary->length; }

/* Whether a value is a dictionary. */
RT_INLINE bool rt_is_dictionary(Value value) { return value.tag == TAG_DICTIONARY; }

/* A list of the keys of a dictionary, or of its values. */
RT_CALLED List *rt_column(Value dictionary, bool of_values, Site site)
{
    List *column = rt_new_list(dictionary.as.dictionary->length, TAG_UNSET, site);
    const Entry *entry = dictionary.as.dictionary->entries;
    for (const Entry *end = entry + dictionary.as.dictionary->used; entry < end; entry++)
        if (entry->key_tag != TAG_UNSET)
            rt_place_last(column, of_values ? rt_entry_value(entry) : rt_entry_key(entry));
    rt_discard(dictionary);
    return column;
}

/* The keys of a dictionary, in order. */
RT_INLINE List *rt_keys(Value dictionary, Site site)
{
    RT_CHECK_ARGUMENTS(rt_keys, dictionary);
    return rt_column(dictionary, false, site);
}

/* The keys of a dictionary, as a list. */
RT_INLINE List *rt_keys_dictionary(Dictionary *dictionary, Site site)
{
    return rt_keys(rt_dictionary(dictionary), site);
}

/* The values of a dictionary, in order. */
RT_INLINE List *rt_values(Value dictionary, Site site)
{
    RT_CHECK_ARGUMENTS(rt_values, dictionary);
    return rt_column(dictionary, true, site);
}

/* The values of a dictionary, as a list. */
RT_INLINE List *rt_values_dictionary(Dictionary *dictionary, Site site)
{
    return rt_values(rt_dictionary(dictionary), site);
}

/* The value of a key, or another if the dictionary does not have it. */
RT_INLINE Value rt_get_or(Value dictionary, Value key, Value otherwise, Site site)
{
    RT_CHECK_ARGUMENTS(rt_get_or, dictionary, key, otherwise);
    const Entry *entry = rt_find_entry(dictionary.as.dictionary, key, site);
    Value result = rt_keep(entry ? rt_entry_value(entry) : otherwise);
    rt_keep(otherwise); /* it may be one of the others, or a part of one */
    rt_conclude(result, dictionary, key);
    rt_release(otherwise);
    return rt_hand_over(result);
}

/* The value at a key that is an integer, or an integer in its place if the key is absent. */
RT_INLINE Value rt_get_or_dictionary_int_int(Dictionary *dictionary, int64_t key, int64_t otherwise, Site site)
{
    return rt_get_or(rt_dictionary(dictionary), rt_int(key), rt_int(otherwise), site);
}

/* The value at a key that is a text, or an integer in its place if the key is absent. */
RT_INLINE Value rt_get_or_dictionary_text_int(Dictionary *dictionary, Text *key, int64_t otherwise, Site site)
{
    return rt_get_or(rt_dictionary(dictionary), rt_text(key), rt_int(otherwise), site);
}

/* What a loop walks through: a list, a text, or the keys of a dictionary. */
RT_INLINE Value rt_items(Value whole, Site site)
{
    return rt_is_dictionary(whole) ? rt_list(rt_column(whole, false, site)) : rt_expect_sequence(whole, site);
}

#endif
