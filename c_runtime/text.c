/* Text: UTF-8 bytes, shared until someone changes them, and appended to in place. */
#ifndef RT_TEXT_C
#define RT_TEXT_C
#include "argument.c"

#include <string.h>

/* Most texts are short. They all get this capacity, so that they can grow a little in place. */
#define RT_SHORT_TEXT 24

/* How many bytes a text takes, with room for so many of its own. */
RT_INLINE uint64_t rt_text_size(uint64_t capacity, Site site)
{
    if (capacity > UINT32_MAX)
        rt_out_of_memory(site);
    return sizeof(Text) + capacity;
}

/* A new, empty, floating text with room for this many bytes. */
RT_INLINE Text *rt_text_with_room(uint64_t capacity, Site site)
{
    capacity = capacity > RT_SHORT_TEXT ? capacity : RT_SHORT_TEXT;
    Text *text = rt_allocate(rt_text_size(capacity, site), site);
    text->capacity = (uint32_t)capacity;
    text->refs = text->size = text->counted_size = text->counted_length = text->plain = 0;
    text->codes = NULL;
#if RT_HAS_GAPS
    text->bytes = (char *)(text + 1);
#endif
    return text;
}

/* A new, empty text with room for this many bytes, for where a call is quick enough. */
RT_CALLED Text *rt_new_text(uint64_t capacity, Site site) { return rt_text_with_room(capacity, site); }

/* A new text that holds a copy of these bytes. */
RT_CALLED Text *rt_copy_bytes(const char *bytes, size_t size, Site site)
{
    Text *text = rt_text_with_room(size, site);
    memcpy(text->bytes, bytes, size);
    text->size = (uint32_t)size;
    return text;
}

/* The one-letter texts of Latin-1, each made on first use and shared from then on. */
static Text *rt_letters[256];

/* Makes the text of one character, and keeps it if it is one of those. */
RT_CALLED Text *rt_new_letter(Char code, Site site)
{
    char bytes[4];
    Text *letter = rt_copy_bytes(bytes, (size_t)rt_spell_char(code, bytes), site);
    if (code < 256) {
        letter->refs = 2; /* so that it always counts as shared */
        rt_letters[code] = letter;
    }
    return letter;
}

/* The text of one character. */
RT_INLINE Text *rt_letter(Char code, Site site)
{
    return RT_LIKELY((uint64_t)code < 256 && rt_letters[code]) ? rt_letters[code] : rt_new_letter(code, site);
}

/* The text for these bytes. */
RT_INLINE Text *rt_text_of(const char *bytes, size_t size, Site site)
{
    if (size == 2 && (bytes[0] & 0xFE) == 0xC2)
        return rt_letter((bytes[0] & 3) << 6 | (bytes[1] & 0x3F), site);
    return size == 1 ? rt_letter(bytes[0] & 0x7F, site) : rt_copy_bytes(bytes, size, site);
}

/* A string literal as a text. It may contain NUL, so its size goes with it. */
#if RT_TAGGED
#define TEXT(literal) rt_text(rt_text_of(literal, sizeof literal - 1, NULL))
#else
#define TEXT(literal) rt_text_of(literal, sizeof literal - 1, NULL)
#endif

/* A string literal as a text, with its tag. */
#define TEXT_VALUE(literal) rt_text(rt_text_of(literal, sizeof literal - 1, NULL))

/* Appends when the text is shared or full. Copy on write: other holders keep the old text. */
RT_CALLED Text *rt_append_slowly(Text *text, Count holders, const char *bytes, size_t size, Site site)
{
    uint64_t needed = (uint64_t)text->size + size;
    if (text->refs > holders) {
        Text *copy = rt_new_text(needed, site);
        memcpy(copy->bytes, text->bytes, text->size);
        copy->size = text->size;
        copy->refs = (uint32_t)holders;
        text->refs -= (uint32_t)holders;
        text = copy;
    } else if (needed > text->capacity) {
        uint64_t capacity = needed < UINT32_MAX / 2 ? rt_roomier(needed) : needed;
#if RT_HAS_GAPS
        uint64_t room = rt_text_gap(text) + text->capacity;
        capacity = capacity > room ? capacity : room;
        memmove(text + 1, text->bytes, text->size);
        if (capacity > room)
            text = rt_enlarge(text, rt_text_size(room, site), rt_text_size(capacity, site), site);
        text->bytes = (char *)(text + 1);
#else
        text = rt_enlarge(text, rt_text_size(text->capacity, site), rt_text_size(capacity, site), site);
#endif
        text->capacity = (uint32_t)capacity;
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

/* The same with another text to append, which it does not free. */
RT_INLINE Text *rt_extend_with_held(Text *text, Count holders, const Text *more, Site site)
{
    uint32_t end = text->size, size = more->size, room = text->refs <= holders ? text->capacity - end : 0;
    if (size <= 16 && room >= 16) /* quicker than a size that varies, and both have the room */
        memcpy(text->bytes + end, more->bytes, 16);
    else if (size <= 8 && room >= 8)
        memcpy(text->bytes + end, more->bytes, 8);
    else
        return rt_extend(text, holders, more->bytes, size, site);
    text->size = end + size;
    return text;
}

/* The same with a text to append, which may be the text itself. */
RT_CALLED Text *rt_extend_with_text(Text *text, Count holders, Text *more, Site site)
{
    text = rt_extend_with_held(text, holders, rt_keep_text(more), site);
    rt_release_text(more);
    return text;
}

/* The same with a text, a number or a boolean to append. */
RT_CALLED Text *rt_extend_with(Text *text, Count holders, Value more, Site site)
{
    char buffer[RT_NUMBER_SIZE], *end = buffer + sizeof buffer;
    if (more.tag == TAG_TEXT)
        return rt_extend_with_text(text, holders, more.as.text, site);
#if RT_HAS_DECIMAL
    if (more.tag == TAG_DECIMAL)
        return rt_extend(text, holders, buffer, (size_t)rt_spell_decimal(more.as.decimal, buffer), site);
#endif
#if RT_HAS_BOOL
    if (more.tag == TAG_BOOL)
        return rt_extend(text, holders, rt_spell_bool(more), strlen(rt_spell_bool(more)), site);
#endif
    char *start = rt_spell_int(more.as.integer, end);
    return rt_extend(text, holders, start, (size_t)(end - start), site);
}

/* A text followed by a text or a number. */
RT_INLINE Text *rt_join(Text *text, Value more, Site site)
{
    if (more.tag == TAG_TEXT)
        return rt_extend_with_text(text, 0, more.as.text, site);
    return rt_extend_with(text, 0, more, site);
}

/* A text followed by a literal. */
RT_INLINE Text *rt_join_literal(Text *text, const char *literal, size_t size, Site site)
{
    return rt_extend(text, 0, literal, size, site);
}

/* Appends a text to a text variable, in place unless it is shared. */
RT_INLINE void rt_append_text(Text **variable, Text *more, Site site)
{
    if (more->size == 1 && more->refs > 1)
        *variable = rt_extend(*variable, 1, more->bytes, 1, site);
    else
        *variable = rt_extend_with_text(*variable, 1, more, site);
}

/* Appends a literal to a text variable, in place unless it is shared. */
RT_INLINE void rt_append_literal(Text **variable, const char *literal, size_t size, Site site)
{
    *variable = rt_extend(*variable, 1, literal, size, site);
}

/* Appends a character to a text variable, in place unless it is shared. */
RT_INLINE void rt_append_letter(Text **variable, Char code, Site site)
{
    char byte = (char)code;
    if (RT_LIKELY(code < 0x80))
        *variable = rt_extend(*variable, 1, &byte, 1, site);
    else
        *variable = rt_extend_with_text(*variable, 1, rt_letter(code, site), site);
}

/* Whether a character is white space. */
RT_INLINE bool rt_is_blank(Char code) { return code == ' ' || (code >= '\t' && code <= '\r'); }

/* Whether two texts are the same. Every text has room for 8 bytes, so the first 8 are compared in one step. */
RT_INLINE bool rt_same_text(const Text *a, const Text *b)
{
    static const unsigned char eight_ones[16] = {255, 255, 255, 255, 255, 255, 255, 255};
    uint64_t start, other_start, in_use;
    memcpy(&start, a->bytes, 8);
    memcpy(&other_start, b->bytes, 8);
    memcpy(&in_use, eight_ones + (b->size < 8 ? 8 - b->size : 0), 8);
    if (((start ^ other_start) & in_use) | (a->size ^ b->size))
        return false;
    if (a->size <= 8)
        return true;
    if (memcmp(a->bytes + a->size - 8, b->bytes + a->size - 8, 8) != 0) /* one step too, for 'Student 1' and 2 */
        return false;
    return a->size <= 16 || memcmp(a->bytes, b->bytes, a->size) == 0;
}

/* Orders two texts by code point, which for UTF-8 is the order of their bytes. */
RT_INLINE int rt_order_texts(const Text *a, const Text *b)
{
    if (a->size > 0 && b->size > 0 && a->bytes[0] != b->bytes[0])
        return (unsigned char)a->bytes[0] < (unsigned char)b->bytes[0] ? -1 : 1;
    int order = memcmp(a->bytes, b->bytes, a->size < b->size ? a->size : b->size);
    return order ? (order > 0) - (order < 0) : (a->size > b->size) - (a->size < b->size);
}

/* Below, at or above 0 as one text comes before, with or after another. Frees either if nothing holds it. */
RT_INLINE int rt_order_text_operands(Text *a, Text *b)
{
    int order = rt_order_texts(a, b);
    if (a != b)
        rt_discard(rt_text(a));
    rt_discard(rt_text(b));
    return order;
}

/* Whether two texts are the same. Frees either if nothing holds it. */
RT_INLINE bool rt_texts_equal(Text *a, Text *b) { return rt_order_text_operands(a, b) == 0; }

/* Whether a value of any kind is this literal. */
RT_INLINE bool rt_value_is(Value value, const char *literal, size_t size)
{
    const Text *text = value.tag == TAG_TEXT ? value.as.text : NULL;
    bool same = text && text->size == size && memcmp(text->bytes, literal, size) == 0;
    rt_discard(value);
    return same;
}

/* Whether a text is this literal. */
RT_INLINE bool rt_text_is(Text *text, const char *literal, size_t size)
{
    return rt_value_is(rt_text(text), literal, size);
}

#endif
