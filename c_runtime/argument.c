/* The tests of a built-in function's arguments. */
#ifndef RT_ARGUMENT_C
#define RT_ARGUMENT_C
#include "number.c"

/* Whether a value is a number, and not below zero. */
RT_INLINE bool rt_is_not_negative(Value value) { return rt_is_number(value) && !(rt_as_double(value) < 0); }

/* Whether a value is a number, and neither infinite nor NaN. */
RT_INLINE bool rt_is_finite(Value value) { return rt_is_number(value) && rt_as_double(value) * 0 == 0; }

/* Whether a value is a number whose nearest integer fits in 64 bits. */
RT_INLINE bool rt_is_roundable(Value value)
{
    return value.tag == TAG_DECIMAL ? rt_fits_int(value.as.decimal) && rt_fits_int(-value.as.decimal) : rt_is_int(value);
}

/* Whether a value is an integer, and not below zero. */
RT_INLINE bool rt_is_natural(Value value) { return rt_is_int(value) && value.as.integer >= 0; }

/* Whether a value is a number of decimal places. */
RT_INLINE bool rt_is_places(Value value) { return rt_is_natural(value) && value.as.integer <= 15; }

/* Whether a value is an integer, and not below another. */
RT_INLINE bool rt_is_int_from_first(Value value, Value first)
{
    return rt_is_int(value) && value.as.integer >= first.as.integer;
}

/* Whether a value is a text. */
RT_INLINE bool rt_is_text(Value value) { return value.tag == TAG_TEXT; }

/* Whether a value is a text with something in it. */
RT_INLINE bool rt_is_non_empty_text(Value value) { return rt_is_text(value) && value.as.text->size > 0; }

/* Whether a value is a list. */
RT_INLINE bool rt_is_list(Value value) { return value.tag == TAG_LIST; }

/* Whether a value is a text or a list. */
RT_INLINE bool rt_is_sequence(Value value) { return rt_is_text(value) || rt_is_list(value); }

/* Whether a value could be found in another: in a text, only a text can. */
RT_INLINE bool rt_is_part_of_first(Value value, Value first) { return rt_is_text(value) || !rt_is_text(first); }

/* Whether a value is a list of only numbers, or of only texts. */
RT_CALLED bool rt_is_sortable(Value value)
{
    Count count = rt_is_list(value) ? value.as.list->length : 0, texts = 0, numbers = 0;
#if !RT_HAS_MIXED
    count = count > 0; /* all are of the kind of the first */
#endif
    for (Count at = 0; at < count; at++) {
        texts += rt_is_text(rt_element(value.as.list, at));
        numbers += rt_is_number(rt_element(value.as.list, at));
    }
    return rt_is_list(value) && (texts == count || numbers == count);
}

/* Whether a value is a list that can be sorted, with at least one element. */
RT_INLINE bool rt_is_non_empty_sortable(Value value) { return rt_is_sortable(value) && value.as.list->length > 0; }

/* Whether a value is a list of only numbers. */
RT_INLINE bool rt_is_numbers(Value value)
{
    return rt_is_sortable(value) && (value.as.list->length == 0 || rt_is_number(rt_element(value.as.list, 0)));
}

/* Whether a value is a number or a text. */
RT_INLINE bool rt_is_number_or_text(Value value) { return rt_is_number(value) || rt_is_text(value); }

/* Whether a value is a text if another is, and otherwise a number. */
RT_INLINE bool rt_is_sortable_with_first(Value value, Value first)
{
    return rt_is_text(first) ? rt_is_text(value) : rt_is_number(value);
}

/* Whether a value is an integer other than 0. */
RT_INLINE bool rt_is_non_zero_int(Value value) { return rt_is_int(value) && value.as.integer != 0; }

/* Whether a value is the number of a character in Unicode. */
RT_INLINE bool rt_is_code_point(Value value)
{
    return rt_is_natural(value) && value.as.integer < 0x110000 && value.as.integer >> 11 != 0xD800 >> 11;
}

/* Whether a value is a number above zero. */
RT_INLINE bool rt_is_positive(Value value) { return rt_is_number(value) && rt_as_double(value) > 0; }

/* Whether a value is a number from -1 to 1. */
RT_INLINE bool rt_is_up_to_one(Value value)
{
    return rt_is_number(value) && rt_as_double(value) >= -1 && rt_as_double(value) <= 1;
}

#endif
