/* The characters of a text: counting them, and finding one by its index. */
#ifndef RT_CHARACTER_C
#define RT_CHARACTER_C
#include "text.c"

#include <string.h>

/* Counts the characters that were appended since the last count. */
RT_CALLED void rt_count_characters(Text *text)
{
    uint32_t length = text->counted_length, at = text->counted_size;
    for (uint64_t eight; text->size - at >= 8; at += 8, length += 8) { /* while they are ASCII */
        memcpy(&eight, text->bytes + at, 8);
        if (eight & 0x8080808080808080u)
            break;
    }
    for (; at < text->size; at++)
        length += rt_starts_character(text->bytes[at]);
    text->counted_length = length;
    if (length == text->size)
        text->plain = length;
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

/* How many characters there are from one bookmark to the next. */
#define RT_MARK_EVERY 16

/* Adds bookmarks to a text, as far as the one numbered `wanted`. */
RT_CALLED struct Bookmarks *rt_mark_text(Text *text, uint32_t wanted, Site site)
{
    struct Bookmarks *marks = text->codes->bookmarks;
    if (!marks) {
        marks = rt_allocate(rt_bookmarks_size(wanted * 2), site);
        marks->last_index = marks->last_offset = marks->offsets[0] = 0;
        marks->count = 1;
        marks->capacity = wanted * 2;
    } else if (wanted >= marks->capacity) {
        marks = rt_enlarge(marks, rt_bookmarks_size(marks->capacity), rt_bookmarks_size(wanted * 2), site);
        marks->capacity = wanted * 2;
    }
    while (marks->count <= wanted) {
        uint32_t offset = marks->offsets[marks->count - 1];
        for (int step = 0; step < RT_MARK_EVERY; step++)
            offset = rt_next_character(text, offset);
        marks->offsets[marks->count++] = offset;
    }
    return text->codes->bookmarks = marks;
}

/* Whether a character is one of the last few of a long text that has been counted. */
RT_INLINE bool rt_is_near_end(const Text *text, uint32_t index)
{
    return index > 64 && text->counted_length - index <= 8;
}

/* Where a character starts: a few steps from the end, from a bookmark, or from the last one found. */
RT_CALLED uint32_t rt_seek_character(Text *text, uint32_t index, Site site)
{
    struct Bookmarks *marks = text->codes->bookmarks;
    uint32_t at = 0, offset = 0, mark = index / RT_MARK_EVERY;
    if (rt_is_near_end(text, index)) {
        at = text->counted_length;
        offset = text->counted_size;
    } else if (marks && marks->last_index / RT_MARK_EVERY == mark) {
        at = marks->last_index;
        offset = marks->last_offset;
    } else if (index >= RT_SHORT_TEXT) {
        if (!marks || mark >= marks->count)
            marks = rt_mark_text(text, mark, site);
        at = mark * RT_MARK_EVERY;
        offset = marks->offsets[mark];
    }
    for (; at < index; at++)
        offset = rt_next_character(text, offset);
    for (; at > index; at--)
        while (!rt_starts_character(text->bytes[--offset]))
            continue;
    if (marks) {
        marks->last_index = index;
        marks->last_offset = offset;
    }
    return offset;
}

/* Stops because an index is out of range, and shows two values. */
RT_FATAL void rt_fail_range(Value first, Value second, int64_t index, int64_t length, Site site)
{
    rt_fail_on(site, first, second, RT_SAY(OutOfRange), (long long)index, (long long)length);
}

/* Stops because an index is outside a text or a list. */
RT_FATAL void rt_fail_index(Value sequence, int64_t index, int64_t length, Site site)
{
    rt_fail_range(sequence, rt_int(index), index, length, site);
}

/* The code of the character that starts at an offset. */
RT_INLINE Char rt_decode(const Text *text, uint32_t offset) { return rt_code_from(text->bytes + offset); }

/* Gives a text its codes as far as an index, and as far again, so that a walk seldom has to come back for more. */
RT_INLINE void rt_list_codes(Text *text, uint32_t index, Site site)
{
    struct Codes *codes = text->codes;
    uint32_t room = index < UINT32_MAX / 4 ? index * 2 + RT_SHORT_TEXT : UINT32_MAX;
    if (!codes) {
        codes = rt_allocate(sizeof *codes + (uint64_t)room, site);
        codes->bookmarks = NULL;
        codes->count = codes->covered = 0;
        codes->room = room;
    } else if (index >= codes->room) {
        codes = rt_enlarge(codes, sizeof *codes + (uint64_t)codes->room, sizeof *codes + (uint64_t)room, site);
        codes->room = room;
    }
    while (codes->count < codes->room && codes->covered < text->size) {
        Char code = rt_decode(text, codes->covered);
        codes->latin[codes->count++] = code < 256 ? (unsigned char)code : 0;
        codes->covered = rt_next_character(text, codes->covered);
    }
    text->codes = codes;
}

/* The code of a character that is not at hand. */
RT_CALLED Char rt_find_code(Text *text, int64_t index, Site site)
{
    int64_t length = rt_text_length(text);
    if (RT_UNLIKELY((uint64_t)index >= (uint64_t)length))
        rt_fail_index(rt_text(text), index, length, site);
    if (length == text->size)
        return text->bytes[index];
    if (!text->codes || index >= text->codes->count)
        rt_list_codes(text, rt_is_near_end(text, (uint32_t)index) ? 0 : (uint32_t)index, site);
    Char code = index < text->codes->count ? text->codes->latin[index] : 0;
    return code ? code : rt_decode(text, rt_seek_character(text, (uint32_t)index, site));
}

/* Whether a text is known to be ASCII as far as an index. */
RT_INLINE bool rt_is_inside_text(const Text *text, int64_t index) { return RT_LIKELY((uint64_t)index < text->plain); }

/* The code of a character there. */
RT_INLINE Char rt_plain_code(const Text *text, int64_t index) { return (unsigned char)text->bytes[index]; }

/* The code of a character of a text that a variable holds. */
RT_INLINE Char rt_code_at(Text *text, int64_t index, Site site)
{
    if (rt_is_inside_text(text, index))
        return rt_plain_code(text, index);
    if (RT_LIKELY(text->codes && (uint64_t)index < text->codes->count && text->codes->latin[index]))
        return text->codes->latin[index];
    return rt_find_code(text, index, site);
}

/* The code of the character at an index of a text. Frees the text if nothing holds it. */
RT_INLINE Char rt_code_of_operand(Text *text, int64_t index, Site site)
{
    Char code = rt_code_at(text, index, site);
    rt_discard(rt_text(text));
    return code;
}

/* A character of a text that a variable holds, as a text. */
RT_INLINE Text *rt_character(Text *text, int64_t index, Site site)
{
    return rt_letter(rt_code_at(text, index, site), site);
}

#endif
