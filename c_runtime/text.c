/* Text: UTF-8 bytes, counted and indexed by character, appended to in place. */
#ifndef RT_TEXT_C
#define RT_TEXT_C
#include "number.c"

#include <string.h>

/* Gives a text, or NULL for a new one, room for this many bytes. */
RT_CALLED Text *rt_text_with_room(Text *text, uint64_t capacity, Site site)
{
    if (capacity > UINT32_MAX)
        rt_out_of_memory(site);
    text = rt_resize(text, sizeof(Text) + capacity, site);
    text->capacity = (uint32_t)capacity;
    return text;
}

/* A new, empty, floating text with room for this many bytes. */
RT_CALLED Text *rt_new_text(uint64_t capacity, Site site)
{
    Text *text;
    if (capacity > RT_SHORT_TEXT)
        text = rt_text_with_room(NULL, capacity, site);
    else if (rt_spare_text_count > 0)
        text = rt_spare_texts[--rt_spare_text_count];
    else
        text = rt_text_with_room(NULL, RT_SHORT_TEXT, site);
    text->refs = 0;
    text->size = text->counted_size = text->counted_length = text->cursor_offset = text->cursor_index = 0;
    return text;
}

/* A new text that holds a copy of these bytes. */
RT_CALLED Text *rt_copy_bytes(const char *bytes, size_t size, Site site)
{
    Text *text = rt_new_text(size, site);
    memcpy(text->bytes, bytes, size);
    text->size = (uint32_t)size;
    return text;
}

/* The one-letter texts, each made on first use and shared from then on. */
static Text *rt_letters[128];

/* The text for these bytes. */
RT_INLINE Text *rt_text_of(const char *bytes, size_t size, Site site)
{
    if (size != 1)
        return rt_copy_bytes(bytes, size, site);
    Text **letter = &rt_letters[bytes[0] & 0x7F];
    if (RT_UNLIKELY(!*letter)) {
        *letter = rt_copy_bytes(bytes, 1, site);
        (*letter)->refs = 2; /* so that it always counts as shared */
    }
    return *letter;
}

/* A string literal as its bytes and their number, since it may contain NUL. */
#define BYTES(literal) literal, sizeof literal - 1

/* A string literal as a text. */
#define TEXT(literal) rt_text_of(literal, sizeof literal - 1, 0)

/* Appends when the text is shared or full. Copy on write: other holders keep the old text. */
RT_CALLED Text *rt_append_slowly(Text *text, Count holders, const char *bytes, size_t size, Site site)
{
    uint64_t needed = (uint64_t)text->size + size;
    if (text->refs > holders) {
        Text *copy = rt_new_text(needed, site);
        memcpy(copy->bytes, text->bytes, text->size);
        copy->size = text->size;
        copy->refs = holders;
        text->refs -= holders;
        text = copy;
    } else if (needed > text->capacity) {
        /* Doubling makes a run of appends cost a constant for each byte. */
        text = rt_text_with_room(text, needed < UINT32_MAX / 2 ? needed * 2 : needed, site);
    }
    memcpy(text->bytes + text->size, bytes, size);
    text->size = (uint32_t)needed;
    return text;
}

/* Appends to a text of which the caller is `holders` of the holders: 1 for a variable's
 * text, 0 for an operand. If there are no others, the text changes in place. */
RT_INLINE Text *rt_extend(Text *text, Count holders, const char *bytes, size_t size, Site site)
{
    if (RT_UNLIKELY(text->refs > holders || size > text->capacity - text->size))
        return rt_append_slowly(text, holders, bytes, size, site);
    uint32_t end = text->size;
    memcpy(text->bytes + end, bytes, size);
    text->size = end + (uint32_t)size;
    return text;
}

/* The same with a text to append, which may be the text itself. */
RT_CALLED Text *rt_extend_with_text(Text *text, Count holders, Text *more, Site site)
{
    rt_keep_text(more);
    if (more->size == 1)
        text = rt_extend(text, holders, more->bytes, 1, site);
    else
        text = rt_extend(text, holders, more->bytes, more->size, site);
    rt_release_text(more);
    return text;
}

/* The same with a text or a number to append. */
RT_CALLED Text *rt_extend_with(Text *text, Count holders, Value more, Site site)
{
    char buffer[RT_NUMBER_SIZE], *end = buffer + sizeof buffer;
    if (more.tag == TAG_TEXT)
        return rt_extend_with_text(text, holders, more.as.text, site);
#if RT_HAS_DECIMAL
    if (more.tag == TAG_DECIMAL)
        return rt_extend(text, holders, buffer, (size_t)rt_spell_decimal(more.as.decimal, buffer), site);
#endif
    char *start = rt_spell_int(more.as.integer, end);
    return rt_extend(text, holders, start, (size_t)(end - start), site);
}

/* A text followed by a text or a number. */
RT_INLINE Text *rt_join(Text *text, Value more, Site site) { return rt_extend_with(text, 0, more, site); }

/* A text followed by a literal. */
RT_INLINE Text *rt_join_bytes(Text *text, const char *bytes, size_t size, Site site)
{
    return rt_extend(text, 0, bytes, size, site);
}

/* Appends a text or a number to a text variable, in place unless it is shared. */
RT_INLINE void rt_append_text(Text **variable, Value more, Site site)
{
    if (more.tag == TAG_TEXT && more.as.text->size == 1 && more.as.text->refs > 1)
        *variable = rt_extend(*variable, 1, more.as.text->bytes, 1, site);
    else if (more.tag == TAG_TEXT)
        *variable = rt_extend_with_text(*variable, 1, more.as.text, site);
    else
        *variable = rt_extend_with(*variable, 1, more, site);
}

/* Appends a literal to a text variable, in place unless it is shared. */
RT_INLINE void rt_append_bytes(Text **variable, const char *bytes, size_t size, Site site)
{
    *variable = rt_extend(*variable, 1, bytes, size, site);
}

/* Whether a byte starts a character; the others are 10xxxxxx. */
RT_INLINE bool rt_starts_character(char byte) { return (byte & 0xC0) != 0x80; }

/* Counts the characters that were appended since the last count. */
RT_CALLED void rt_count_characters(Text *text)
{
    uint32_t length = text->counted_length;
    for (uint32_t at = text->counted_size; at < text->size; at++)
        length += rt_starts_character(text->bytes[at]);
    text->counted_length = length;
    text->counted_size = text->size;
}

/* How many characters a text has. */
RT_INLINE int64_t rt_text_length(Text *text)
{
    if (text->counted_size != text->size)
        rt_count_characters(text);
    return text->counted_length;
}

/* Where the character after the one at this offset starts. */
RT_INLINE uint32_t rt_next_character(const Text *text, uint32_t offset)
{
    do
        offset++;
    while (offset < text->size && !rt_starts_character(text->bytes[offset]));
    return offset;
}

/* Finds a character from the last one found, so that a walk costs a constant for each step. */
RT_CALLED Text *rt_seek_character(Text *text, int64_t index, Site site)
{
    if (index < text->cursor_index / 2)
        text->cursor_index = text->cursor_offset = 0;
    for (; text->cursor_index < index; text->cursor_index++)
        text->cursor_offset = rt_next_character(text, text->cursor_offset);
    for (; text->cursor_index > index; text->cursor_index--)
        while (!rt_starts_character(text->bytes[--text->cursor_offset]))
            continue;
    uint32_t start = text->cursor_offset;
    return rt_text_of(text->bytes + start, rt_next_character(text, start) - start, site);
}

/* Stops because an index is outside a text or a list. */
RT_FATAL void rt_fail_index(Value sequence, int64_t index, int64_t length, Site site)
{
    rt_fail_on(site, sequence, rt_int(index),
               RT_SAY("index %lld is out of range: the length is %lld, and indices count from 0",
                      "el índice %lld está fuera de rango: el largo es %lld y se cuenta desde 0"),
               (long long)index, (long long)length);
}

/* A character of a text that a variable holds, as a text. */
RT_INLINE Text *rt_character(Text *text, int64_t index, Site site)
{
    int64_t length = rt_text_length(text);
    if (RT_UNLIKELY((uint64_t)index >= (uint64_t)length))
        rt_fail_index(rt_text(text), index, length, site);
    if (RT_LIKELY(length == text->size)) /* all ASCII */
        return rt_text_of(text->bytes + index, 1, site);
    return rt_seek_character(text, index, site);
}

/* Orders two texts by code point, which for UTF-8 is the order of their bytes. */
RT_INLINE int rt_order_texts(const Text *a, const Text *b)
{
    int order = memcmp(a->bytes, b->bytes, a->size < b->size ? a->size : b->size);
    return order ? (order > 0) - (order < 0) : (a->size > b->size) - (a->size < b->size);
}

/* Whether a text is this literal. */
RT_INLINE bool rt_text_is(Text *text, const char *bytes, size_t size)
{
    bool same = text->size == size && memcmp(text->bytes, bytes, size) == 0;
    rt_discard(rt_text(text));
    return same;
}

#endif
