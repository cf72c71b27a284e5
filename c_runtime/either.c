/* Numbers that may be of either kind, in the fast style. A sum that starts at 0 and goes on in decimals is one. */
#ifndef RT_EITHER_C
#define RT_EITHER_C
#include "compare.c"

/* It always has its value as a decimal, so arithmetic with a decimal needs no test. */
typedef struct { double decimal; int64_t integer; bool is_int; } Number;

/* The number in a value that is known to hold one. */
RT_INLINE Number rt_as_number(Value value)
{
    Number number = {value.as.decimal, value.as.integer, value.tag == TAG_INT};
    if (RT_UNLIKELY(number.is_int))
        number.decimal = (double)number.integer;
    return number;
}

/* Tags a number. */
RT_INLINE Value rt_number(Number number) { return number.is_int ? rt_int(number.integer) : rt_decimal(number.decimal); }

/* Whether both are integers. Where that is usual, their type would say so. */
RT_INLINE bool rt_are_whole(Number a, Number b) { return RT_UNLIKELY(a.is_int && b.is_int); }

/* An integer as such a number. */
RT_INLINE Number rt_whole(int64_t integer) { return rt_as_number(rt_int(integer)); }

/* A decimal as such a number. */
RT_INLINE Number rt_fractional(double decimal)
{
    Number number = {decimal, 0, false};
    return number;
}

/* An element of a list of numbers, at an index that is inside it. */
RT_INLINE Number rt_number_at(const List *list, Count index)
{
    if (RT_UNLIKELY(rt_element(list, index).tag == TAG_INT))
        return rt_whole(*(const volatile int64_t *)&list->items[index].integer); /* or C would load all as integers */
    return rt_fractional(list->items[index].decimal);
}

/* An element of a list of integers and decimals. */
RT_INLINE Number rt_get_number(List *list, int64_t index, Site site)
{
    rt_check_index(list, index, site);
    return rt_number_at(list, index);
}

/* a + b. */
RT_INLINE Number rt_add_number(Number a, Number b, Site site)
{
    if (rt_are_whole(a, b))
        return rt_whole(rt_add_int(a.integer, b.integer, site));
    return rt_fractional(a.decimal + b.decimal);
}

/* a - b. */
RT_INLINE Number rt_subtract_number(Number a, Number b, Site site)
{
    if (rt_are_whole(a, b))
        return rt_whole(rt_subtract_int(a.integer, b.integer, site));
    return rt_fractional(a.decimal - b.decimal);
}

/* a * b. */
RT_INLINE Number rt_multiply_number(Number a, Number b, Site site)
{
    if (rt_are_whole(a, b))
        return rt_whole(rt_multiply_int(a.integer, b.integer, site));
    return rt_fractional(a.decimal * b.decimal);
}

/* a / b. */
RT_INLINE Number rt_divide_number(Number a, Number b, Site site)
{
    if (rt_are_whole(a, b))
        return rt_whole(rt_divide_int(a.integer, b.integer, site));
    if (RT_UNLIKELY(b.decimal == 0))
        return rt_fractional(rt_divide_numbers(rt_number(a), rt_number(b), site));
    return rt_fractional(a.decimal / b.decimal);
}

/* -a. */
RT_INLINE Number rt_negate_number(Number a, Site site)
{
    return rt_are_whole(a, a) ? rt_whole(rt_negate_int(a.integer, site)) : rt_fractional(-a.decimal);
}

/* Whether a number is less than another. */
RT_INLINE bool rt_less_number(Number a, Number b)
{
    return rt_are_whole(a, b) ? a.integer < b.integer : rt_decimal_less(a.decimal, b.decimal);
}

/* Whether a number is less than another, or equal to it. */
RT_INLINE bool rt_at_most_number(Number a, Number b)
{
    return rt_are_whole(a, b) ? a.integer <= b.integer : rt_decimal_at_most(a.decimal, b.decimal);
}

/* Whether a number is greater than another. */
RT_INLINE bool rt_greater_number(Number a, Number b) { return rt_less_number(b, a); }

/* Whether a number is greater than another, or equal to it. */
RT_INLINE bool rt_at_least_number(Number a, Number b) { return rt_at_most_number(b, a); }

/* Whether two numbers are equal. */
RT_INLINE bool rt_equal_number(Number a, Number b) { return rt_at_most_number(a, b) && rt_at_most_number(b, a); }

/* Whether two numbers differ. */
RT_INLINE bool rt_unequal_number(Number a, Number b) { return !rt_equal_number(a, b); }

#endif
