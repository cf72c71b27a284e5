/* Whole texts and lists: removing, repeating and cutting. */
#ifndef RT_SEQUENCE_C
#define RT_SEQUENCE_C
#include "compare.c"

#include <string.h>

/* A text without any occurrence of another, taken from left to right. */
RT_CALLED Text *rt_text_without(const Text *text, const Text *part, Site site)
{
    Text *rest = rt_new_text(text->size, site);
    for (uint32_t at = 0; at < text->size;) {
        bool may_match = part->size > 0 && part->size <= text->size - at && text->bytes[at] == part->bytes[0];
        if (may_match && memcmp(text->bytes + at, part->bytes, part->size) == 0)
            at += part->size;
        else
            rest->bytes[rest->size++] = text->bytes[at++];
    }
    return rest;
}

/* Whether an element equals a value, or any of its elements if it is a list. */
RT_INLINE bool rt_is_among(Value element, Value others, Site site)
{
    if (others.tag != TAG_LIST)
        return rt_order_values(element, others, site) == 0;
    for (Count i = 0; i < others.as.list->length; i++)
        if (rt_order_values(element, rt_element(others.as.list, i), site) == 0)
            return true;
    return false;
}

/* A hash table of the elements of a list. A bucket has an element's index, from 1, or else 0.
 * If they are dense, that is, integers that lie close together, each has a bucket of its own. */
typedef struct { const List *list; uint32_t *buckets; uint64_t mask; bool is_dense; } Members;

/* The bucket that has an integer or a text, or else the one where it would go. */
RT_INLINE uint32_t *rt_bucket_for(Members members, Value value, Site site)
{
    if (members.is_dense)
        return &members.buckets[value.tag == TAG_INT ? (uint64_t)value.as.integer & members.mask : 0];
    uint64_t at = rt_stir_scalar(0, value) & members.mask;
    while (members.buckets[at] && rt_order_values(rt_element(members.list, members.buckets[at] - 1), value, site) != 0)
        at = (at + 1) & members.mask;
    return &members.buckets[at];
}

/* Whether such a table has an integer or a text. */
RT_INLINE bool rt_is_member(Members members, Value value, Site site)
{
    uint32_t bucket = *rt_bucket_for(members, value, site);
    return bucket && rt_order_values(rt_element(members.list, bucket - 1), value, site) == 0;
}

/* Such a table, unless the list is short or has other things. Decimals can be equal and yet differ in their hashes. */
RT_CALLED Members rt_members_of(const List *list, Site site)
{
    Members members = {list, NULL, 15, true};
    int64_t least = INT64_MAX, greatest = INT64_MIN;
    for (Count i = 0; i < list->length; i++) {
        Value element = rt_element(list, i);
        if (list->length < 8 || !rt_is_scalar_key(element))
            return members;
        members.is_dense = members.is_dense && element.tag == TAG_INT;
        least = members.is_dense && element.as.integer < least ? element.as.integer : least;
        greatest = members.is_dense && element.as.integer > greatest ? element.as.integer : greatest;
    }
    while (members.mask < (uint64_t)list->length * 2)
        members.mask = members.mask * 2 + 1;
    members.is_dense = members.is_dense && (uint64_t)greatest - (uint64_t)least <= members.mask;
    uint64_t size = (members.mask + 1) * sizeof *members.buckets;
    members.buckets = memset(rt_allocate(size, site), 0, (size_t)size);
    for (Count i = 0; i < list->length; i++)
        *rt_bucket_for(members, rt_element(list, i), site) = (uint32_t)i + 1;
    return members;
}

/* A list without the elements equal to a value, or to any of its elements if it is a list. */
RT_CALLED List *rt_list_without(const List *list, Value unwanted, Site site)
{
    Members members = {NULL, NULL, 0, false};
    if (unwanted.tag == TAG_LIST && list->length >= 8)
        members = rt_members_of(unwanted.as.list, site);
    List *rest = rt_new_list(list->length, (Tag)list->kind, site);
    for (Count i = 0; i < list->length; i++) {
        Value element = rt_element(list, i);
        bool is_hashed = members.buckets && rt_is_scalar_key(element);
        if (!(is_hashed ? rt_is_member(members, element, site) : rt_is_among(element, unwanted, site)))
            rt_place_last(rest, element);
    }
    if (members.buckets)
        rt_recycle(members.buckets, (members.mask + 1) * sizeof *members.buckets);
    return rest;
}

/* A number as a count: truncated, at most the largest integer, and -1 if negative or NaN. */
RT_INLINE int64_t rt_as_count(Value number)
{
    if (!(rt_as_double(number) >= 0))
        return -1;
    if (number.tag == TAG_INT)
        return number.as.integer;
    return rt_fits_int(number.as.decimal) ? (int64_t)number.as.decimal : INT64_MAX;
}

/* How many units some repetitions take. */
RT_INLINE int64_t rt_repeated_size(int64_t size, int64_t times, Site site)
{
    if (size > 0 && times > INT64_MAX / size)
        rt_out_of_memory(site);
    return size * times;
}

/* A text repeated. */
RT_CALLED Text *rt_repeat_text(const Text *text, int64_t times, Site site)
{
    int64_t size = rt_repeated_size(text->size, times, site);
    Text *result = rt_new_text((uint64_t)size, site);
    /* After the first copy, all that there is so far is copied, again and again. */
    for (const Text *from = text; result->size < size; from = result) {
        uint32_t more = from->size < size - result->size ? from->size : (uint32_t)size - result->size;
        memcpy(result->bytes + result->size, from->bytes, more);
        result->size += more;
    }
    return result;
}

/* A list repeated. */
RT_CALLED List *rt_repeat_list(const List *list, int64_t times, Site site)
{
    int64_t length = rt_repeated_size(list->length, times, site);
    List *result = rt_new_list(length, (Tag)list->kind, site);
    if (list->length == 1 && length <= 64) { /* as in [0] * 10, where a copy would take longer to start than to do */
        Value element = rt_element(list, 0);
        for (Count at = 0; at < length; at++)
            rt_put(result, at, rt_keep(element));
        result->length = (uint32_t)length;
    }
    for (const List *from = list; result->length < length; from = result) {
        Count wanted = length - result->length;
        rt_place_run(result, from, 0, from->length < wanted ? from->length : wanted, site);
    }
    return result;
}

/* A text cut into a list of pieces. */
RT_CALLED List *rt_split(Text *text, int64_t n, Site site)
{
#if RT_SPLITS_INTO_PARTS
    int64_t piece_length = rt_text_length(text) / n > 1 ? rt_text_length(text) / n : 1;
#else
    int64_t piece_length = n;
#endif
    List *pieces = rt_new_list(text->size ? (rt_text_length(text) - 1) / piece_length + 1 : 0, TAG_TEXT, site);
    for (uint32_t start = 0, end = 0; start < text->size; start = end) {
        for (int64_t taken = 0; taken < piece_length && end < text->size; taken++)
            end = rt_next_character(text, end);
        rt_place_last(pieces, rt_text(rt_text_of(text->bytes + start, end - start, site)));
    }
    return pieces;
}

/* The text that rt_to_text is building. */
static Text *rt_spelled;

/* A sink that appends to that text. */
RT_CALLED bool rt_to_spelled(const char *bytes, size_t size, Site site)
{
    rt_spelled = rt_extend(rt_spelled, 0, bytes, size, site);
    return true;
}

/* A value as the text that it prints as. */
RT_CALLED Text *rt_to_text(Value value, Site site)
{
    if (value.tag == TAG_TEXT)
        return value.as.text;
    if (rt_is_number(value))
        return rt_join(rt_new_text(0, site), value, site);
    rt_spelled = rt_new_text(0, site);
    rt_spell(value, rt_to_spelled, site);
    rt_discard(value);
    return rt_spelled;
}

#endif
