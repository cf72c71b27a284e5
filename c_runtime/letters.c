/* Texts that are made from others, and single characters. */
#ifndef RT_LETTERS_C
#define RT_LETTERS_C
#include "pieces.c"

#include <string.h>

/* A text without the white space at its ends. */
RT_CALLED Text *rt_trim(Value text, Site site)
{
    RT_CHECK_ARGUMENTS(rt_trim, text);
    const char *start = text.as.text->bytes, *end = start + text.as.text->size;
    while (start < end && rt_is_blank(*start))
        start++;
    while (start < end && rt_is_blank(end[-1]))
        end--;
    return rt_extract(rt_text(rt_text_of(start, (size_t)(end - start), site)), text).as.text;
}

/* A text with another in the place of each occurrence of a third, from left to right. */
RT_CALLED Text *rt_replace(Value text, Value old, Value replacement, Site site)
{
    RT_CHECK_ARGUMENTS(rt_replace, text, old, replacement);
    const Text *whole = text.as.text;
    Text *result = rt_new_text(whole->size, site);
    int64_t from = 0;
    for (int64_t to; (to = rt_find_text(whole, old.as.text, from)) >= 0; from = to + old.as.text->size) {
        result = rt_extend(result, 0, whole->bytes + from, (size_t)(to - from), site);
        result = rt_extend(result, 0, replacement.as.text->bytes, replacement.as.text->size, site);
    }
    result = rt_extend(result, 0, whole->bytes + from, (size_t)(whole->size - from), site);
    rt_keep(replacement); /* it may be one of the others */
    rt_conclude(rt_unset(), text, old);
    rt_release(replacement);
    return result;
}

/* A value as it prints, on one side of the spaces that fill it to a width. */
RT_CALLED Text *rt_pad(Value value, int64_t width, bool goes_right, Site site)
{
    Text *text = rt_to_text(value, site);
    uint64_t spaces = width > rt_text_length(text) ? (uint64_t)(width - rt_text_length(text)) : 0;
    Text *padded = rt_new_text(text->size + spaces, site);
    padded->size = (uint32_t)(text->size + spaces);
    memset(padded->bytes, ' ', padded->size);
    memcpy(padded->bytes + (goes_right ? spaces : 0), text->bytes, text->size);
    rt_discard(rt_text(text));
    return padded;
}

/* A value as it prints, and then spaces up to a width. */
RT_INLINE Text *rt_align_left(Value value, Value width, Site site)
{
    RT_CHECK_ARGUMENTS(rt_align_left, value, width);
    return rt_pad(value, width.as.integer, false, site);
}

/* A value as a text, with spaces before it up to a width. */
RT_INLINE Text *rt_align_right(Value value, Value width, Site site)
{
    RT_CHECK_ARGUMENTS(rt_align_right, value, width);
    return rt_pad(value, width.as.integer, true, site);
}

/* Whether a value is a text of one character. */
RT_INLINE bool rt_is_letter(Value value)
{
    return rt_is_text(value) && (value.as.text->size == 1 || rt_text_length(value.as.text) == 1);
}

/* The number of a character in Unicode. */
RT_INLINE int64_t rt_code_of(Value letter, Site site)
{
    RT_CHECK_ARGUMENTS(rt_code_of, letter);
    return rt_extract(rt_int(rt_decode(letter.as.text, 0)), letter).as.integer;
}

/* The character that has a number. */
RT_INLINE Text *rt_letter_of(Value code, Site site)
{
    RT_CHECK_ARGUMENTS(rt_letter_of, code);
    return rt_letter(code.as.integer, site);
}

#endif
