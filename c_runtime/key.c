/* Finding a key in a dictionary, by its hash and linear probing.
 *
 * The first bits of a hash choose a bucket. A bucket is 0 if it is free. Otherwise it has the rest of an entry's hash,
 * and then that entry's number, from 1. So a wrong entry is nearly always passed over without being fetched. */
#ifndef RT_KEY_C
#define RT_KEY_C
#include "near.c"

#include <stdlib.h>
#include <string.h>

/* The bucket of an entry that has been removed. A search has to go on past it. */
#define RT_VACATED UINT32_MAX

/* Stirs some bits into a hash. Each of them affects all of the result, so regular keys do not collide. */
RT_INLINE uint64_t rt_stir(uint64_t hash, uint64_t bits)
{
    hash = (hash ^ bits ^ bits >> 32) * 0xD6E8FEB86659FD93u;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93u;
    return hash ^ hash >> 32;
}

/* Stirs in an integer, a boolean or a text. Every text has room for 8 bytes. */
RT_INLINE uint64_t rt_stir_scalar(uint64_t hash, Value key)
{
    static const unsigned char eight_ones[16] = {255, 255, 255, 255, 255, 255, 255, 255};
    if (key.tag != TAG_TEXT)
        return rt_stir(hash, (uint64_t)key.as.integer);
    uint32_t size = key.as.text->size;
    uint64_t bits, in_use;
    for (uint32_t at = 0; size - at > 8; at += 8) {
        memcpy(&bits, key.as.text->bytes + at, 8);
        hash = rt_stir(hash, bits);
    }
    memcpy(&bits, key.as.text->bytes + (size > 8 ? size - 8 : 0), 8);
    memcpy(&in_use, eight_ones + (size < 8 ? 8 - size : 0), 8);
    return rt_stir(hash + size, bits & in_use);
}

/* Whether a value is a key that has no parts. */
RT_INLINE bool rt_is_scalar_key(Value key) { return key.tag == TAG_INT || key.tag == TAG_TEXT || key.tag == TAG_BOOL; }

/* Stops because a value cannot be a key. */
RT_FATAL void rt_fail_no_key(Value key, Site site)
{
    rt_begin_error(site);
    fputs(RT_SAY(NoKey), stderr);
    rt_show_value(key, site);
    rt_quote_source(site);
    rt_abort(site);
}

/* Stirs in a list of keys, however deeply it nests. Anything else is an error. */
RT_CALLED uint64_t rt_stir_list(uint64_t hash, Value key, Site site)
{
    Walk outer = {NULL, 0, 0};
    if (key.tag != TAG_LIST)
        rt_fail_no_key(key, site);
    for (WalkLevel at = {key, key, 0};;) {
        if (at.next == at.whole.as.list->length) {
            if (outer.depth == 0)
                break;
            hash = rt_stir(hash, (uint64_t)at.next + 1);
            at = outer.levels[--outer.depth];
            continue;
        }
        Value part = rt_element(at.whole.as.list, at.next++);
        if (rt_is_scalar_key(part)) {
            hash = rt_stir_scalar(hash + part.tag, part);
        } else if (part.tag == TAG_LIST) {
            rt_walk_push(&outer, at, site);
            at = (WalkLevel){part, part, 0};
        } else {
            rt_fail_no_key(key, site);
        }
    }
    if (outer.levels)
        free(outer.levels);
    return hash;
}

/* A search that is longer than this shows that the quick hash does not suit a dictionary's keys. */
#define RT_LONGEST_SEARCH 32

/* The hash of a key. Multiplying by the golden ratio spreads most progressions of integers more evenly than chance
 * would. The slower hash starts from an address, which most systems change at each run. */
RT_INLINE uint32_t rt_hash(const Dictionary *dictionary, Value key, Site site)
{
    uint64_t seed = (uintptr_t)&rt_status;
    if (key.tag == TAG_INT && !dictionary->is_stirred)
        return (uint32_t)((uint64_t)key.as.integer * 0x9E3779B97F4A7C15u >> 32);
    if (key.tag == TAG_TEXT && key.as.text->size == 1) /* letters are such a progression */
        return (uint32_t)((unsigned char)key.as.text->bytes[0] * 0x9E3779B97F4A7C15u >> 32);
    return (uint32_t)(RT_LIKELY(rt_is_scalar_key(key)) ? rt_stir_scalar(seed, key) : rt_stir_list(seed, key, site));
}

RT_CALLED int rt_order_nested(Value a, Value b, int levels, Site site);

/* Whether an entry has this key. */
RT_INLINE bool rt_has_key(const Entry *entry, Value key, Site site)
{
    if (entry->key_tag != key.tag)
        return false;
    if (key.tag == TAG_LIST)
        return rt_order_nested(rt_entry_key(entry), key, RT_SAFE_LEVELS, site) == 0;
    if (key.tag == TAG_TEXT)
        return entry->key.text == key.as.text || rt_same_text(entry->key.text, key.as.text);
    return entry->key.integer == key.as.integer;
}

/* The bits of a bucket that have its entry's number. */
RT_INLINE uint32_t rt_bucket_mask(const Dictionary *dictionary) { return dictionary->capacity * 2 - 1; }

/* A hash in two halves: its bucket, and what is left of it. */
RT_INLINE uint64_t rt_split_hash(const Dictionary *dictionary, uint32_t hash)
{
    return (uint64_t)hash * dictionary->capacity * 2;
}

/* The entry that a bucket leads to. */
RT_INLINE Entry *rt_entry_of(const Dictionary *dictionary, uint32_t bucket)
{
    return &dictionary->entries[(bucket & rt_bucket_mask(dictionary)) - 1];
}

/* The bucket of a key, or NULL if the dictionary does not have it. */
RT_INLINE uint32_t *rt_find_bucket(const Dictionary *dictionary, Value key, uint32_t hash, Site site)
{
    uint64_t halves = rt_split_hash(dictionary, hash);
    uint32_t mask = rt_bucket_mask(dictionary), at = (uint32_t)(halves >> 32), rest = (uint32_t)halves;
    for (uint32_t steps = 0, bucket; (bucket = dictionary->buckets[at]) != 0; at = (at + 1) & mask) {
        if ((bucket ^ rest) <= mask && bucket != RT_VACATED && rt_has_key(rt_entry_of(dictionary, bucket), key, site))
            return &dictionary->buckets[at];
        if (++steps > RT_LONGEST_SEARCH && key.tag == TAG_INT && !dictionary->is_stirred)
            break;
    }
    return NULL;
}

/* The entry of a key, or NULL. */
RT_INLINE Entry *rt_find_entry(const Dictionary *dictionary, Value key, Site site)
{
    const uint32_t *bucket = rt_find_bucket(dictionary, key, rt_hash(dictionary, key, site), site);
    return bucket ? rt_entry_of(dictionary, *bucket) : NULL;
}

/* Stops because a dictionary does not have a key. */
RT_FATAL void rt_fail_missing_key(Dictionary *dictionary, Value key, Site site)
{
    rt_begin_error(site);
    fputs(RT_SAY(MissingKey), stderr);
    rt_show_value(key, site);
    rt_show_operands(site, rt_dictionary(dictionary), key);
    rt_suggest_near(rt_dictionary(dictionary), key, site);
    rt_abort(site);
}

/* The entry of a key that has to be there, and is done with the key. */
RT_INLINE Entry *rt_entry_for(Dictionary *dictionary, Value key, Site site)
{
    Entry *entry = rt_find_entry(dictionary, key, site);
    if (RT_UNLIKELY(!entry))
        rt_fail_missing_key(dictionary, key, site);
    rt_discard(key);
    return entry;
}

/* Comparing dictionaries finds keys, and finding a key compares lists. */
#include "compare.c"
#endif
