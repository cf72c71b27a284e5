/* The parts of a text or a list: finding one, taking one, cutting into them and joining them. */
#ifndef RT_PIECES_C
#define RT_PIECES_C
#include "ends.c"

#include <string.h>

/* The offset of the first occurrence of `part` from some offset on, or -1. */
RT_CALLED int64_t rt_find_text(const Text *text, const Text *part, int64_t from)
{
    if (part->size == 0)
        return from;
    for (int64_t at = from; at + part->size <= text->size; at++)
        if (text->bytes[at] == part->bytes[0] &&
            (part->size == 1 || memcmp(text->bytes + at, part->bytes, part->size) == 0))
            return at;
    return -1;
}

/* The first index of an element in a list, or of a text in a text; -1 if there is none. */
RT_CALLED int64_t rt_position(Value whole, Value wanted, Site site)
{
    RT_CHECK_ARGUMENTS(rt_position, whole, wanted);
    int64_t index = -1;
    if (whole.tag == TAG_LIST) {
        for (Count at = 0; index < 0 && at < whole.as.list->length; at++)
            if (rt_order_values(rt_element(whole.as.list, at), wanted, site) == 0)
                index = at;
    } else {
        int64_t offset = index = rt_find_text(whole.as.text, wanted.as.text, 0);
        for (int64_t at = 0; at < offset; at++)
            index -= !rt_starts_character(whole.as.text->bytes[at]);
    }
    return rt_conclude(rt_int(index), whole, wanted).as.integer;
}

/* The first index of an integer in a list of integers, or -1. */
RT_INLINE int64_t rt_position_ints_int(List *list, int64_t wanted)
{
    Count at = 0, length = list->length;
    while (at < length && list->items[at].integer != wanted)
        at++;
    rt_discard(rt_list(list));
    return at < length ? at : -1;
}

/* The first index of a text in a list of texts, or -1. */
RT_INLINE int64_t rt_position_texts_text(List *list, Text *wanted)
{
    Count at = 0, length = list->length;
    while (at < length && !rt_same_text(list->items[at].text, wanted))
        at++;
    return rt_conclude(rt_int(at < length ? at : -1), rt_list(list), rt_text(wanted)).as.integer;
}

/* The first index of a list of integers in a list of lists, or -1. */
RT_INLINE int64_t rt_position_lists_ints(List *rows, List *wanted, Site site)
{
    Count at = 0, length = rows->length;
    while (at < length && rt_order_values(rt_list(rows->items[at].list), rt_list(wanted), site) != 0)
        at++;
    return rt_conclude(rt_int(at < length ? at : -1), rt_list(rows), rt_list(wanted)).as.integer;
}

/* The first index of a character in a text, or -1. */
RT_INLINE int64_t rt_position_text_char(Text *text, Char wanted, Site site)
{
    if (RT_UNLIKELY(rt_text_length(text) != text->size || wanted >= 0x80))
        return rt_position(rt_text(text), rt_text(rt_letter(wanted, site)), site);
    const char *found = memchr(text->bytes, (int)wanted, text->size);
    int64_t index = found ? found - text->bytes : -1;
    rt_discard(rt_text(text));
    return index;
}

/* Whether an integer is in a list of integers. */
RT_INLINE bool rt_is_in_int_ints(int64_t wanted, List *list) { return rt_position_ints_int(list, wanted) >= 0; }

/* Whether a text is in a list of texts. */
RT_INLINE bool rt_is_in_text_texts(Text *wanted, List *list) { return rt_position_texts_text(list, wanted) >= 0; }

/* Whether a list of integers is in a list of lists. */
RT_INLINE bool rt_is_in_ints_lists(List *wanted, List *rows, Site site)
{
    return rt_position_lists_ints(rows, wanted, site) >= 0;
}

/* Whether a record is in a list that holds each of its records as so many integers. */
RT_INLINE bool rt_is_stretch_of(List *wanted, List *list, int64_t width)
{
    Count same = 0;
    for (Count start = 0; wanted->length == width && same < width && start < list->length; start += width)
        for (same = 0; same < width && list->items[start + same].integer == wanted->items[same].integer;)
            same++;
    return rt_is_true(rt_conclude(rt_bool(same == width), rt_list(wanted), rt_list(list)));
}

/* Whether a character is in a text. No byte of another character is ASCII, so 'aeiouáéíóú' needs no decoding. */
RT_INLINE bool rt_is_in_char_text(Char wanted, Text *text, Site site)
{
    if (RT_UNLIKELY(wanted >= 0x80))
        return rt_position_text_char(text, wanted, site) >= 0;
    bool is_found = memchr(text->bytes, (int)wanted, text->size) != NULL;
    rt_discard(rt_text(text));
    return is_found;
}

/* Whether a value is a text, a list or a dictionary. */
RT_INLINE bool rt_is_collection(Value value)
{
#if RT_HAS_DICTIONARY
    if (value.tag == TAG_DICTIONARY)
        return true;
#endif
    return rt_is_sequence(value);
}

/* Whether a value is an element of a list, a piece of a text or a key of a dictionary. */
RT_INLINE bool rt_is_in(Value wanted, Value whole, Site site)
{
    RT_CHECK_ARGUMENTS(rt_is_in, wanted, whole);
#if RT_HAS_DICTIONARY
    if (whole.tag == TAG_DICTIONARY)
        return rt_is_true(rt_conclude(rt_bool(rt_find_entry(whole.as.dictionary, wanted, site)), whole, wanted));
#endif
    if (RT_UNLIKELY(!rt_is_part_of_first(wanted, whole)))
        rt_fail_kind(site, wanted, RT_SAY(AText));
    return rt_position(whole, wanted, site) >= 0;
}

/* Where the character at an index starts, or the text ends. */
RT_CALLED uint32_t rt_offset_of(Text *text, int64_t index, Site site)
{
    if (index == rt_text_length(text))
        return text->size;
    if (rt_text_length(text) == text->size)
        return (uint32_t)index;
    if (!text->codes)
        rt_list_codes(text, 0, site);
    return rt_seek_character(text, (uint32_t)index, site);
}

/* So many elements or characters from an index on, or as many as there are. */
RT_CALLED Value rt_slice(Value whole, Value start, Value count, Site site)
{
    RT_CHECK_ARGUMENTS(rt_slice, whole, start, count);
    int64_t length = whole.tag == TAG_LIST ? whole.as.list->length : rt_text_length(whole.as.text);
    int64_t first = start.as.integer < length ? start.as.integer : length;
    int64_t taken = count.as.integer < length - first ? count.as.integer : length - first;
    if (whole.tag == TAG_TEXT) {
        uint32_t from = rt_offset_of(whole.as.text, first, site), to = rt_offset_of(whole.as.text, first + taken, site);
#if RT_HAS_GAPS
        uint64_t room = rt_text_gap(whole.as.text) + whole.as.text->capacity;
        if (whole.as.text->refs == 0 && to - from >= RT_SHORT_TEXT && !rt_is_wasteful(to - from, room))
            return rt_text(rt_cut_text(whole.as.text, from, to, taken));
#endif
        return rt_extract(rt_text(rt_text_of(whole.as.text->bytes + from, to - from, site)), whole);
    }
#if RT_HAS_GAPS
    uint64_t room = (uint64_t)rt_gap(whole.as.list) + whole.as.list->capacity;
    if (whole.as.list->refs == 0 && !rt_is_wasteful((uint64_t)taken, room))
        return rt_list(rt_cut_list(whole.as.list, first, taken));
#endif
    List *part = rt_new_list(taken, (Tag)whole.as.list->kind, site);
    rt_place_run(part, whole.as.list, first, taken, site);
    return rt_extract(rt_list(part), whole);
}

/* `count` elements of a list, from `start`. Most often that only takes a few off an end. */
RT_INLINE List *rt_slice_list(List *list, int64_t start, int64_t count, Site site)
{
#if RT_HAS_GAPS
    bool is_inside = (uint64_t)start <= list->length && (uint64_t)count <= list->length - (uint64_t)start;
    if (list->refs == 0 && is_inside && !rt_is_wasteful((uint64_t)count, (uint64_t)rt_gap(list) + list->capacity))
        return rt_cut_list(list, start, count);
#endif
    return rt_slice(rt_list(list), rt_int(start), rt_int(count), site).as.list;
}

/* `count` characters of a text, from `start`. Most often they are a few, and ASCII. */
RT_INLINE Text *rt_slice_text(Text *text, int64_t start, int64_t count, Site site)
{
    bool is_plain = (uint64_t)start <= text->plain && (uint64_t)count <= text->plain - (uint64_t)start;
    if (is_plain && count == 1)
        return rt_extract(rt_text(rt_letter(rt_plain_code(text, start), site)), rt_text(text)).as.text;
    if (!is_plain || count > 16 || text->capacity - start < 16)
        return rt_slice(rt_text(text), rt_int(start), rt_int(count), site).as.text;
    Text *piece = rt_text_with_room(RT_SHORT_TEXT, site);
    memcpy(piece->bytes, text->bytes + start, 16); /* quicker than a size that varies, and both have the room */
    piece->size = piece->counted_size = piece->counted_length = piece->plain = (uint32_t)count;
    rt_discard(rt_text(text));
    return piece;
}

/* A text, backwards. The bytes of each character keep their order. */
RT_CALLED Text *rt_reverse_text(Text *text, Site site)
{
    Text *reversed = rt_new_text(text->size, site);
    reversed->size = text->size;
    for (uint32_t end = text->size, start; end > 0; end = start) {
        start = end - 1;
        while (start > 0 && !rt_starts_character(text->bytes[start]))
            start--;
        for (uint32_t at = start; at < end; at++)
            reversed->bytes[text->size - end + at - start] = text->bytes[at];
    }
    rt_discard(rt_text(text));
    return reversed;
}

/* A list or a text, backwards. */
RT_CALLED Value rt_reverse(Value whole, Site site)
{
    RT_CHECK_ARGUMENTS(rt_reverse, whole);
    if (whole.tag == TAG_TEXT)
        return rt_text(rt_reverse_text(whole.as.text, site));
    List *reversed = rt_new_list(whole.as.list->length, (Tag)whole.as.list->kind, site);
    for (Count left = whole.as.list->length; left > 0; left--)
        rt_place_last(reversed, rt_element(whole.as.list, left - 1));
    return rt_extract(rt_list(reversed), whole);
}

/* A list with some bytes of a text added, as one more text. */
RT_CALLED List *rt_add_piece(List *pieces, const Text *text, int64_t from, int64_t to, Site site)
{
    return rt_add_list(pieces, rt_text(rt_text_of(text->bytes + from, (size_t)(to - from), site)), site);
}

/* The pieces of a text between the occurrences of a separator, empty ones too. */
RT_CALLED List *rt_pieces(Value text, Value separator, Site site)
{
    RT_CHECK_ARGUMENTS(rt_pieces, text, separator);
    List *pieces = rt_empty_list(site);
    for (int64_t from = 0, to = 0; to >= 0; from = to + separator.as.text->size) {
        to = rt_find_text(text.as.text, separator.as.text, from);
        pieces = rt_add_piece(pieces, text.as.text, from, to < 0 ? (int64_t)text.as.text->size : to, site);
    }
    return rt_conclude(rt_list(pieces), text, separator).as.list;
}

/* The words of a text: what stands between its runs of white space. */
RT_CALLED List *rt_words(Value text, Site site)
{
    RT_CHECK_ARGUMENTS(rt_words, text);
    List *words = rt_empty_list(site);
    for (int64_t from = 0, at = 0; at <= text.as.text->size; at++) {
        char byte = at < text.as.text->size ? text.as.text->bytes[at] : ' ';
        if (!rt_is_blank(byte))
            continue;
        if (at > from)
            words = rt_add_piece(words, text.as.text, from, at, site);
        from = at + 1;
    }
    rt_discard(text);
    return words;
}

/* The elements of a list as they print, with a separator between them. */
RT_CALLED Text *rt_join_all(Value list, Value separator, Site site)
{
    RT_CHECK_ARGUMENTS(rt_join_all, list, separator);
    rt_spelled = rt_new_text(0, site);
    for (Count at = 0; at < list.as.list->length; at++) {
        Value element = rt_element(list.as.list, at);
        if (at > 0 && separator.as.text->size > 0)
            rt_spelled = rt_extend_with_held(rt_spelled, 0, separator.as.text, site);
        if (rt_is_text(element))
            rt_spelled = rt_extend_with_held(rt_spelled, 0, element.as.text, site);
        else
            rt_spell(element, rt_to_spelled, site);
    }
    return rt_conclude(rt_text(rt_spelled), list, separator).as.text;
}

#endif
