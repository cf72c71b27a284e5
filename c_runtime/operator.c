/* Operators on tagged values. Each tests the tags for the common case, inline, so that the
 * C compiler can drop the test where it knows the answer; the rest is a call. */
#ifndef RT_OPERATOR_C
#define RT_OPERATOR_C
#include "sequence.c"

/* a + b where they are not both numbers. The caller is `holders` of the holders of a. */
RT_CALLED Value rt_add_others(Value a, Count holders, Value b, Site site)
{
#if RT_HAS_LIST
    if (a.tag == TAG_LIST)
        return rt_list(rt_list_plus(a.as.list, holders, b, site));
#endif
#if RT_HAS_TEXT
    if (a.tag == TAG_TEXT && b.tag <= TAG_TEXT)
        return rt_text(rt_extend_with(a.as.text, holders, b, site));
    if (b.tag == TAG_TEXT && a.tag <= TAG_TEXT) {
        Text *joined = rt_join(rt_join(rt_new_text(0, site), a, site), b, site);
        joined->refs = (uint32_t)holders;
        return rt_text(joined);
    }
#endif
    (void)holders;
    rt_fail_kinds(site, a, b, RT_SAY(Add));
    return a;
}

/* a + b, where the caller is `holders` of the holders of a, and then of the result. */
RT_INLINE Value rt_add_held(Value a, Count holders, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return rt_int(rt_add_int(a.as.integer, b.as.integer, site));
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal(rt_as_double(a) + rt_as_double(b));
#endif
    return rt_add_others(a, holders, b, site);
}

/* a + b: adds numbers, joins texts, or extends a list. */
RT_INLINE Value rt_add(Value a, Value b, Site site) { return rt_add_held(a, 0, b, site); }

/* Adds to a variable; a text or list grows in place unless it is shared. */
RT_INLINE void rt_add_to(Value *variable, Value more, Site site)
{
#if RT_HAS_LIST
    if (variable->tag == TAG_LIST) {
        rt_append(&variable->as.list, more, site);
        return;
    }
#endif
    *variable = rt_add_held(*variable, 1, more, site);
}

/* Appends a text or a number to a text variable. */
RT_INLINE void rt_append_to_text(Text **variable, Value more, Site site)
{
    if (RT_UNLIKELY(more.tag > TAG_TEXT))
        rt_fail_kinds(site, rt_text(*variable), more, RT_SAY(Add));
    *variable = rt_extend_with(*variable, 1, more, site);
}

/* a - b where they are not both numbers. */
RT_CALLED Value rt_subtract_others(Value a, Value b, Site site)
{
#if RT_HAS_REMOVAL
#if RT_HAS_LIST
    if (a.tag == TAG_LIST)
        return rt_conclude(rt_list(rt_list_without(a.as.list, b, site)), a, b);
#endif
#if RT_HAS_TEXT
    if (a.tag == TAG_TEXT && b.tag == TAG_TEXT)
        return rt_conclude(rt_text(rt_text_without(a.as.text, b.as.text, site)), a, b);
#endif
#endif
    rt_fail_kinds(site, a, b, RT_SAY(Subtract));
    return a;
}

/* a - b: subtracts numbers, or removes from a text or a list. */
RT_INLINE Value rt_subtract(Value a, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return rt_int(rt_subtract_int(a.as.integer, b.as.integer, site));
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal(rt_as_double(a) - rt_as_double(b));
#endif
    return rt_subtract_others(a, b, site);
}

/* a * b where they are not both numbers. */
RT_CALLED Value rt_multiply_others(Value a, Value b, Site site)
{
#if RT_HAS_REPETITION
    Value times = rt_is_number(a) ? a : b, repeated = rt_is_number(a) ? b : a;
    if (rt_is_number(times) && rt_is_sequence(repeated) && rt_as_count(times) < 0)
        rt_fail_on(site, a, b, RT_SAY(NegativeRepetition), rt_kind_name(repeated));
#if RT_HAS_LIST
    if (rt_is_number(times) && repeated.tag == TAG_LIST)
        return rt_conclude(rt_list(rt_repeat_list(repeated.as.list, rt_as_count(times), site)), a, b);
#endif
#if RT_HAS_TEXT
    if (rt_is_number(times) && repeated.tag == TAG_TEXT)
        return rt_conclude(rt_text(rt_repeat_text(repeated.as.text, rt_as_count(times), site)), a, b);
#endif
#endif
    rt_fail_kinds(site, a, b, RT_SAY(Multiply));
    return a;
}

/* list * times. */
RT_INLINE List *rt_repeat(List *list, int64_t times, Site site)
{
    return rt_multiply_others(rt_list(list), rt_int(times), site).as.list;
}

/* a * b: multiplies numbers, or repeats a text or a list. */
RT_INLINE Value rt_multiply(Value a, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return rt_int(rt_multiply_int(a.as.integer, b.as.integer, site));
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal(rt_as_double(a) * rt_as_double(b));
#endif
    return rt_multiply_others(a, b, site);
}

/* a / b where they are not both numbers. */
RT_CALLED Value rt_divide_others(Value a, Value b, Site site)
{
#if RT_HAS_SPLITTING
    if (a.tag == TAG_TEXT && rt_is_number(b)) {
        if (rt_as_count(b) < 1)
            rt_fail_on(site, a, b, RT_SAY(PiecesTooShort));
        return rt_conclude(rt_list(rt_split(a.as.text, rt_as_count(b), site)), a, b);
    }
#endif
    rt_fail_kinds(site, a, b, RT_SAY(Divide));
    return a;
}

/* a / b: divides numbers, or cuts a text into pieces. */
RT_INLINE Value rt_divide(Value a, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return rt_int(rt_divide_int(a.as.integer, b.as.integer, site));
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal(rt_divide_numbers(a, b, site));
#endif
    return rt_divide_others(a, b, site);
}

/* What is left of one integer after dividing by another. */
RT_INLINE Value rt_remainder(Value a, Value b, Site site)
{
    if (RT_UNLIKELY(!rt_both_ints(a, b))) {
        rt_suggest_number(a), rt_suggest_number(b);
        rt_fail_on(site, a, b, RT_SAY(RemainderOfOthers), rt_kind_name(a), rt_kind_name(b));
    }
    return rt_int(rt_remainder_int(a.as.integer, b.as.integer, site));
}

/* -a. */
RT_INLINE Value rt_negate(Value a, Site site)
{
    if (rt_expect_number(a, site).tag == TAG_INT)
        return rt_int(rt_negate_int(a.as.integer, site));
    return rt_decimal(-a.as.decimal);
}

/* A value as an index, which has to be an integer. */
RT_INLINE int64_t rt_index(Value index, Site site)
{
    if (RT_UNLIKELY(index.tag != TAG_INT)) {
        rt_suggest_number(index);
        rt_fail_on(site, rt_unset(), index, RT_SAY(IndexIsNoInteger), rt_kind_name(index));
    }
    return index.as.integer;
}

/* sequence[index] for anything but a list that something holds, or an error. */
RT_CALLED Value rt_item_of_others(Value sequence, Value index, Site site)
{
#if RT_HAS_CHARACTERS
    if (sequence.tag == TAG_TEXT)
        return rt_extract(rt_text(rt_character(sequence.as.text, rt_index(index, site), site)), sequence);
#endif
#if RT_HAS_DICTIONARY
    if (sequence.tag == TAG_DICTIONARY)
        return rt_extract(rt_entry_value(rt_entry_for(sequence.as.dictionary, index, site)), sequence);
#endif
    if (sequence.tag != TAG_LIST)
        rt_fail_on(site, sequence, index, RT_SAY(CannotIndex), rt_kind_name(sequence), rt_kind_name(index));
    return rt_extract(rt_get(sequence.as.list, rt_index(index, site), site), sequence);
}

/* sequence[index]: an element of a list, or a character of a text. */
RT_INLINE Value rt_item(Value sequence, Value index, Site site)
{
    if (RT_LIKELY(sequence.tag == TAG_LIST && index.tag == TAG_INT && sequence.as.list->refs > 0))
        return rt_get(sequence.as.list, index.as.integer, site);
    return rt_item_of_others(sequence, index, site);
}

/* How many elements a list has, or characters a text. */
RT_INLINE int64_t rt_length(Value sequence, Site site)
{
#if RT_HAS_DICTIONARY
    if (sequence.tag == TAG_DICTIONARY)
        return rt_extract(rt_int(sequence.as.dictionary->length), sequence).as.integer;
#endif
    rt_expect_sequence(sequence, site);
#if RT_HAS_TEXT
    int64_t length = sequence.tag == TAG_LIST ? sequence.as.list->length : rt_text_length(sequence.as.text);
#else
    int64_t length = sequence.as.list->length;
#endif
    rt_discard(sequence);
    return length;
}

#endif
