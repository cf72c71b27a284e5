/* Arithmetic on plain integers and decimals, with the checks that C leaves out. */
#ifndef RT_NUMBER_C
#define RT_NUMBER_C
#include "count.c"

/* Whether the C compiler can read the processor's overflow flag. */
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 5)
#define RT_OVERFLOW_BUILTINS 1
#else
#define RT_OVERFLOW_BUILTINS 0
#endif

/* Whether the run has had its warning about overflow. */
static bool rt_overflow_seen;

/* Warns of the first overflow. */
RT_RARE void rt_warn_of_overflow(Site site)
{
    rt_overflow_seen = true;
    rt_warn(site, RT_SAY(Overflow));
}

/* Notes whether an operation overflowed. */
RT_INLINE void rt_note_overflow(bool overflowed, Site site)
{
    if (RT_UNLIKELY(overflowed) && !rt_overflow_seen)
        rt_warn_of_overflow(site);
}

/* Adds with wrap-around, and says whether it wrapped. */
RT_INLINE bool rt_add_wraps(int64_t a, int64_t b, int64_t *sum)
{
#if RT_OVERFLOW_BUILTINS
    return __builtin_add_overflow(a, b, sum);
#else
    *sum = (int64_t)((uint64_t)a + (uint64_t)b);
    return ((a ^ *sum) & (b ^ *sum)) < 0;
#endif
}

/* a + b, wrapping on overflow. */
RT_INLINE int64_t rt_add_int(int64_t a, int64_t b, Site site)
{
    int64_t sum;
    rt_note_overflow(rt_add_wraps(a, b, &sum), site);
    return sum;
}

/* a - b, wrapping on overflow. */
RT_INLINE int64_t rt_subtract_int(int64_t a, int64_t b, Site site)
{
    int64_t difference;
#if RT_OVERFLOW_BUILTINS
    rt_note_overflow(__builtin_sub_overflow(a, b, &difference), site);
#else
    difference = (int64_t)((uint64_t)a - (uint64_t)b);
    rt_note_overflow(((a ^ b) & (a ^ difference)) < 0, site);
#endif
    return difference;
}

/* a * b, wrapping on overflow. */
RT_INLINE int64_t rt_multiply_int(int64_t a, int64_t b, Site site)
{
    int64_t product;
#if RT_OVERFLOW_BUILTINS
    rt_note_overflow(__builtin_mul_overflow(a, b, &product), site);
#else
    product = (int64_t)((uint64_t)a * (uint64_t)b);
    rt_note_overflow(a == -1 ? b == INT64_MIN : a != 0 && product / a != b, site);
#endif
    return product;
}

/* -a, wrapping on overflow. */
RT_INLINE int64_t rt_negate_int(int64_t a, Site site) { return rt_subtract_int(0, a, site); }

/* Whether an integer fits in 32 bits. A sum or a product of two such cannot overflow. */
RT_INLINE bool rt_is_small(int64_t a) { return RT_LIKELY(a >= INT32_MIN && a <= INT32_MAX); }

/* Stops because of a division by zero. */
RT_FATAL void rt_fail_division(Value a, Value b, Site site)
{
    rt_fail_on(site, a, b, RT_SAY(DivisionByZero));
}

/* Whether both are in 0 .. 2^32 - 1, where many processors divide much faster. */
RT_INLINE bool rt_both_small(int64_t a, int64_t b) { return (uint64_t)(a | b) >> 32 == 0; }

/* a / b, truncated toward zero. */
RT_INLINE int64_t rt_divide_int(int64_t a, int64_t b, Site site)
{
    if (RT_UNLIKELY(b == 0))
        rt_fail_division(rt_int(a), rt_int(b), site);
    if (RT_LIKELY(rt_both_small(a, b)))
        return (uint32_t)a / (uint32_t)b;
    return b == -1 ? rt_negate_int(a, site) : a / b;
}

/* What is left of a after dividing by b; it has the sign of a. */
RT_INLINE int64_t rt_remainder_int(int64_t a, int64_t b, Site site)
{
    if (RT_UNLIKELY(b == 0))
        rt_fail_division(rt_int(a), rt_int(b), site);
    if (RT_LIKELY(rt_both_small(a, b)))
        return (uint32_t)a % (uint32_t)b;
    return b == -1 ? 0 : a % b;
}

/* Reports a division by zero once for its site, and lets the program go on with NaN. */
RT_RARE double rt_complain_of_division(double a, double b, Site site)
{
    if (rt_first_report(site)) {
        rt_begin_report(site, "error");
        fputs(RT_SAY(DivisionByZero), stderr);
        rt_show_operands(site, rt_decimal(a), rt_decimal(b));
    }
    rt_status = RT_FAILURE;
    return rt_nan();
}

/* a / b for decimals, where dividing by zero is an error too. */
RT_INLINE double rt_divide_decimal(double a, double b, Site site)
{
    if (RT_UNLIKELY(b == 0))
#if RT_CARRY_ON
        return rt_complain_of_division(a, b, site);
#else
        rt_fail_division(rt_decimal(a), rt_decimal(b), site);
#endif
    return a / b;
}

/* a / b for two numbers, of which at least one is a decimal. */
RT_INLINE double rt_divide_numbers(Value a, Value b, Site site)
{
#if !RT_CARRY_ON
    if (RT_UNLIKELY(rt_as_double(b) == 0))
        rt_fail_division(a, b, site);
#endif
    return rt_divide_decimal(rt_as_double(a), rt_as_double(b), site);
}

/* Warns, once for its site, of a factorial that had to change its operand. */
RT_RARE void rt_warn_of_factorial(double n, const char *message, Site site)
{
    if (rt_first_report(site)) {
        rt_begin_report(site, RT_SAY(Warning));
        fputs(message, stderr);
        rt_show_operands(site, rt_decimal(n), rt_unset());
    }
}

/* 1 x 2 x ... x n. */
RT_CALLED double rt_factorial(double n, Site site)
{
    double product = 1;
    if (n != n)
        return n;
    if (n < 0)
        rt_warn_of_factorial(n, RT_SAY(NegativeFactorial), site);
    else if (n < 1e18 && n != (double)(int64_t)n)
        rt_warn_of_factorial(n, RT_SAY(FractionalFactorial), site);
    for (int factor = 2; factor <= n && factor <= 171; factor++)
        product *= factor;
    return product;
}

/* Whether a decimal's whole part fits in an integer. */
RT_INLINE bool rt_fits_int(double decimal)
{
    return decimal >= -9223372036854775808.0 && decimal < 9223372036854775808.0;
}

/* A number's whole part. */
RT_INLINE int64_t rt_to_int(Value number, Site site)
{
    if (rt_expect_number(number, site).tag == TAG_INT)
        return number.as.integer;
    if (RT_UNLIKELY(!rt_fits_int(number.as.decimal)))
        rt_fail_on(site, number, rt_unset(), RT_SAY(TooLargeForInteger));
    return (int64_t)number.as.decimal;
}

/* A number as a decimal. */
RT_INLINE double rt_to_decimal(Value number, Site site) { return rt_as_double(rt_expect_number(number, site)); }

#endif
