/* Absolute values, sums, roots and powers, with no maths library. */
#ifndef RT_MATHS_C
#define RT_MATHS_C
#include "either.c"
#include "operator.c"

/* An integer without its sign. */
RT_INLINE int64_t rt_absolute_int(int64_t n, Site site) { return n < 0 ? rt_negate_int(n, site) : n; }

/* A decimal without its sign, which is its first bit. */
RT_INLINE double rt_absolute_decimal(double n)
{
#if defined(__GNUC__)
    return __builtin_fabs(n);
#else
    return rt_tagged(TAG_DECIMAL, rt_decimal(n).as.integer & INT64_MAX).as.decimal;
#endif
}

/* A number without its sign. */
RT_INLINE Value rt_absolute(Value n, Site site)
{
    RT_CHECK_ARGUMENTS(rt_absolute, n);
    return rt_is_int(n) ? rt_int(rt_absolute_int(n.as.integer, site)) : rt_decimal(rt_absolute_decimal(n.as.decimal));
}

/* An integer or a decimal without its sign. */
RT_INLINE Number rt_absolute_number(Number n, Site site)
{
    return n.is_int ? rt_whole(rt_absolute_int(n.integer, site)) : rt_fractional(rt_absolute_decimal(n.decimal));
}

/* The sum of a list of numbers, from the left. */
RT_CALLED Value rt_total(Value list, Site site)
{
    RT_CHECK_ARGUMENTS(rt_total, list);
    Value total = rt_int(0);
    Count at = 0, length = list.as.list->length;
    for (; at < length && rt_is_int(total); at++)
        total = rt_add(total, rt_element(list.as.list, at), site);
    for (; at < length; at++) /* once a decimal, always one */
        total.as.decimal += rt_as_double(rt_element(list.as.list, at));
    rt_discard(list);
    return total;
}

/* The sum of a list of integers. */
RT_INLINE int64_t rt_total_ints(List *list, Site site)
{
    int64_t total = 0;
    for (Count at = 0; at < list->length; at++)
        total = rt_add_int(total, list->items[at].integer, site);
    rt_discard(rt_list(list));
    return total;
}

/* The sum of a list of decimals, which is the integer 0 if there are none. */
RT_INLINE Value rt_total_decimals(List *list)
{
    double total = 0;
    for (Count at = 0; at < list->length; at++)
        total += list->items[at].decimal;
    Value result = list->length > 0 ? rt_decimal(total) : rt_int(0);
    rt_discard(rt_list(list));
    return result;
}

/* What is left of a after dividing by b; it has the sign of b. */
RT_INLINE int64_t rt_modulo_int(int64_t a, int64_t b, Site site)
{
    RT_CHECK_ARGUMENTS(rt_modulo, rt_int(a), rt_int(b));
    int64_t rest = rt_remainder_int(a, b, site);
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

/* The modulo of two values of any kind, which have to be integers. */
RT_INLINE int64_t rt_modulo(Value a, Value b, Site site)
{
    RT_CHECK_ARGUMENTS(rt_modulo, a, b);
    return rt_modulo_int(a.as.integer, b.as.integer, site);
}

/* The greatest integer that is not above a number. */
RT_INLINE int64_t rt_floor(Value n, Site site)
{
    RT_CHECK_ARGUMENTS(rt_floor, n);
    return rt_is_int(n) ? n.as.integer : (int64_t)n.as.decimal - (n.as.decimal < (double)(int64_t)n.as.decimal);
}

/* The least integer that is not below a number. */
RT_INLINE int64_t rt_ceiling(Value n, Site site)
{
    RT_CHECK_ARGUMENTS(rt_ceiling, n);
    return rt_is_int(n) ? n.as.integer : (int64_t)n.as.decimal + (n.as.decimal > (double)(int64_t)n.as.decimal);
}

/* The correctly rounded root of a decimal that is not negative. Without an instruction for it, one bit at a time. */
RT_INLINE double rt_root(double n)
{
#if defined(__GNUC__) && defined(__x86_64__)
    __asm__("sqrtsd %0, %0" : "+x"(n));
    return n;
#elif defined(__GNUC__) && defined(__aarch64__)
    __asm__("fsqrt %d0, %d0" : "+w"(n));
    return n;
#else
    int64_t one = (int64_t)1 << 52, bits = rt_decimal(n).as.integer, exponent = bits / one, root = 0;
    if (!(n > 0) || exponent == 0x7FF)
        return n;
    int64_t rest = exponent ? bits % one + one : bits * 2;
    for (; rest < one || exponent % 2 == 0; exponent--) /* until the exponent, less its bias of 1023, is even */
        rest *= 2;
    for (int64_t bit = one * 2; bit > 0; bit /= 2) {
        rest *= 2;
        if (2 * root + bit <= rest) {
            rest -= 2 * root + bit;
            root += bit;
        }
    }
    return rt_tagged(TAG_DECIMAL, ((exponent + 1023) / 2 - 1) * one + (root + 1) / 2).as.decimal;
#endif
}

/* The square root of a number. */
RT_INLINE double rt_square_root(Value n, Site site)
{
    RT_CHECK_ARGUMENTS(rt_square_root, n);
    return rt_root(rt_as_double(n));
}

/* The square root of an integer. */
RT_INLINE double rt_square_root_int(int64_t n, Site site) { return rt_square_root(rt_int(n), site); }

/* The square root of a decimal. */
RT_INLINE double rt_square_root_decimal(double n, Site site) { return rt_square_root(rt_decimal(n), site); }

/* The square root of a number of either kind. */
RT_INLINE double rt_square_root_number(Number n, Site site)
{
    return RT_UNLIKELY(n.decimal < 0) ? rt_square_root(rt_number(n), site) : rt_root(n.decimal);
}

/* An integer to a power that is not negative, by repeated squaring. */
RT_INLINE int64_t rt_power_int(int64_t base, int64_t exponent, Site site)
{
    int64_t power = exponent % 2 ? base : 1;
    while ((exponent /= 2) > 0) {
        base = rt_multiply_int(base, base, site);
        if (exponent % 2)
            power = rt_multiply_int(power, base, site);
    }
    return power;
}

/* Any number to any whole power, as a decimal. */
RT_INLINE double rt_any_power(Value number, int64_t exponent, Site site)
{
    double base = rt_as_double(number), power = exponent % 2 ? base : 1;
    if (RT_UNLIKELY(exponent < 0 && base == 0))
        rt_fail_division(number, rt_int(exponent), site);
    for (int64_t rest = exponent / 2; rest != 0; rest /= 2) {
        base *= base;
        if (rest % 2)
            power *= base;
    }
    return exponent < 0 ? 1 / power : power;
}

/* A decimal to a whole power. */
RT_INLINE double rt_power_decimal(double base, int64_t exponent, Site site)
{
    return rt_any_power(rt_decimal(base), exponent, site);
}

#endif
