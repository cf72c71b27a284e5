/* Sines, logarithms and their kin, with no maths library. Each brings its argument near 0, and sums a series there.
 * That takes only + - * and /, which give the same bits on every machine. */
#ifndef RT_SERIES_C
#define RT_SERIES_C
#include "maths.c"

/* The number pi. */
RT_INLINE double rt_pi(void) { return 3.141592653589793; }

/* The integer nearest to a decimal. */
RT_INLINE int64_t rt_nearest(double x) { return (int64_t)(x < 0 ? x - 0.5 : x + 0.5); }

/* A vast angle without its whole turns. This is long division, so each subtraction is exact. */
RT_RARE double rt_without_turns(double angle)
{
    double size = rt_absolute_decimal(angle), turns = 2 * rt_pi();
    while (turns <= size / 2)
        turns *= 2;
    for (; turns >= 2 * rt_pi(); turns /= 2)
        if (size >= turns)
            size -= turns;
    return angle < 0 ? -size : size;
}

/* The sine of an angle and so many quarter turns more. */
RT_CALLED double rt_wave(double angle, int quarters)
{
    /* They add up to pi / 2. The first three are short enough for their multiples to be exact. */
    static const double parts[] = {1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21, 8.4784276603689e-32};
    if (RT_UNLIKELY(rt_absolute_decimal(angle) > 1.6e6))
        angle = rt_without_turns(angle);
    int64_t turned = rt_nearest(angle * 0.6366197723675814);
    for (int i = 0; i < 4; i++)
        angle -= (double)turned * parts[i];
    uint64_t quadrant = (uint64_t)(turned + quarters) % 4;
    double sum = 1; /* 1 - x^2 / 2! + x^4 / 4! - ... for a cosine, and 1 - x^2 / 3! + ... for a sine over x */
    for (int n = quadrant % 2 ? 16 : 17; n >= 2; n -= 2)
        sum = 1 - angle * angle * (1.0 / (n * (n - 1))) * sum;
    double size = quadrant % 2 ? sum : angle * sum;
    return quadrant < 2 ? size : -size;
}

/* The sine of an angle in radians. */
RT_INLINE double rt_sine(Value angle, Site site)
{
    RT_CHECK_ARGUMENTS(rt_sine, angle);
    return rt_wave(rt_as_double(angle), 0);
}

/* The cosine of an angle in radians. */
RT_INLINE double rt_cosine(Value angle, Site site)
{
    RT_CHECK_ARGUMENTS(rt_cosine, angle);
    return rt_wave(rt_as_double(angle), 1);
}

/* The tangent of an angle in radians. */
RT_INLINE double rt_tangent(Value angle, Site site)
{
    RT_CHECK_ARGUMENTS(rt_tangent, angle);
    return rt_wave(rt_as_double(angle), 0) / rt_wave(rt_as_double(angle), 1);
}

/* 1/3 + z/5 + z^2/7 + ..., as far as the term over `last`. */
RT_INLINE double rt_odd_series(double z, int last)
{
    double sum = 0;
    for (int n = last; n >= 3; n -= 2)
        sum = 1.0 / n + z * sum;
    return sum;
}

/* The angle that has a tangent. It starts from the nearest of 0, pi / 4 and pi / 2. */
RT_CALLED double rt_angle_of(double tangent)
{
    double size = rt_absolute_decimal(tangent);
    double start = size <= 0.4142 ? 0 : size <= 2.4142 ? rt_pi() / 4 : rt_pi() / 2;
    double t = size <= 0.4142 ? size : size <= 2.4142 ? (size - 1) / (size + 1) : -1 / size;
    double angle = start + (t - t * (t * t) * rt_odd_series(-(t * t), 41));
    return tangent < 0 ? -angle : angle;
}

/* The angle that has a tangent, in radians. */
RT_INLINE double rt_arctangent(Value tangent, Site site)
{
    RT_CHECK_ARGUMENTS(rt_arctangent, tangent);
    return rt_angle_of(rt_as_double(tangent));
}

/* The angle that has a sine, in radians. */
RT_INLINE double rt_arcsine(Value sine, Site site)
{
    RT_CHECK_ARGUMENTS(rt_arcsine, sine);
    double x = rt_as_double(sine);
    return x == 1 || x == -1 ? x * (rt_pi() / 2) : rt_angle_of(x / rt_root((1 - x) * (1 + x)));
}

/* The angle that has a cosine, in radians. */
RT_INLINE double rt_arccosine(Value cosine, Site site)
{
    RT_CHECK_ARGUMENTS(rt_arccosine, cosine);
    double x = rt_as_double(cosine);
    return x == -1 ? rt_pi() : 2 * rt_angle_of(rt_root((1 - x) / (1 + x)));
}

/* What rounding takes from a * b. Each is cut into two halves, whose products are exact (Dekker's method). */
RT_INLINE double rt_product_error(double a, double b)
{
    double a_high = a * 134217729 - (a * 134217729 - a), a_low = a - a_high;
    double b_high = b * 134217729 - (b * 134217729 - b), b_low = b - b_high;
    return a_high * b_high - a * b + a_high * b_low + a_low * b_high + a_low * b_low;
}

/* A power of 2, from its bits. */
RT_INLINE double rt_two_to_the(int64_t exponent) { return rt_tagged(TAG_DECIMAL, (exponent + 1023) << 52).as.decimal; }

/* They add up to the logarithm of 2. The first is short enough for its multiples to be exact. */
static const double rt_ln_2[] = {0.6931471804855391, 7.440617110012397e-11};

/* The logarithm of a positive, finite number, and what rounding has taken from it. For x = m * 2^exponent and
 * s = (m - 1) / (m + 1), it is exponent * ln 2 + 2 * (s + s^3 / 3 + s^5 / 5 + ...). */
RT_CALLED double rt_exact_logarithm(double x, double *error)
{
    int64_t boost = x < 1e-300 ? 100 : 0, one = (int64_t)1 << 52;
    int64_t bits = rt_decimal(x * rt_two_to_the(boost)).as.integer;
    double exponent = (double)(bits / one - 1023 - boost);
    double m = rt_tagged(TAG_DECIMAL, bits % one + 1023 * one).as.decimal;
    if (m > 1.4142135623730951) {
        m /= 2;
        exponent++;
    }
    double divisor = m + 1, s = (m - 1) / divisor;
    double s_error = (m - 1 - s * divisor - rt_product_error(s, divisor) - s * (m - (divisor - 1))) / divisor;
    double whole = exponent * rt_ln_2[0], high = whole + 2 * s;
    double tail = 2 * (s_error + s * (s * s) * rt_odd_series(s * s, 25));
    double low = whole - high + 2 * s + (exponent * rt_ln_2[1] + tail);
    *error = low - (high + low - high);
    return high + low;
}

/* The logarithm to the base e. */
RT_INLINE double rt_logarithm(Value n, Site site)
{
    RT_CHECK_ARGUMENTS(rt_logarithm, n);
    double error;
    return rt_is_finite(n) ? rt_exact_logarithm(rt_as_double(n), &error) : n.as.decimal;
}

/* e to the x + error. That is a power of 2, times 1 + r + r^2 / 2! + ... for a small r. */
RT_CALLED double rt_exact_exponential(double x, double error)
{
    if (!(x >= -746 && x <= 710))
        return x < 0 ? 0 : x * 1.7976931348623157e308;
    int64_t twos = rt_nearest(x * 1.4426950408889634);
    double rest = x - (double)twos * rt_ln_2[0] + (error - (double)twos * rt_ln_2[1]), sum = 1;
    for (int n = 14; n >= 3; n--)
        sum = 1 + rest * (1.0 / n) * sum;
    return (1 + (rest + rest * rest * 0.5 * sum)) * rt_two_to_the(twos / 2) * rt_two_to_the(twos - twos / 2);
}

/* e to a power. */
RT_INLINE double rt_exponential(Value n, Site site)
{
    RT_CHECK_ARGUMENTS(rt_exponential, n);
    return rt_exact_exponential(rt_as_double(n), 0);
}

/* Whether a decimal has something after its point. */
RT_INLINE bool rt_has_fraction(double x) { return rt_fits_int(x) && x != (double)(int64_t)x; }

/* Whether a value is a number, with no fraction if another is negative. */
RT_INLINE bool rt_is_exponent_of_first(Value value, Value first)
{
    return rt_is_number(value) && !(rt_as_double(first) < 0 && rt_has_fraction(rt_as_double(value)));
}

/* A decimal that is not negative, to a decimal power. */
RT_INLINE double rt_power_of_size(double size, double exponent)
{
    if (size != size || exponent != exponent)
        return size + exponent;
    if (size == 1)
        return 1;
    if (size == 0 || !rt_is_finite(rt_decimal(size)))
        return exponent > 0 ? size : 0;
    if (exponent == 0.5)
        return rt_root(size);
    double low, high = rt_exact_logarithm(size, &low);
    return rt_exact_exponential(exponent * high, rt_product_error(exponent, high) + exponent * low);
}

/* Any number to a decimal power. A small whole one is multiplied out, which keeps 10 to the 2.0 exact. */
RT_CALLED double rt_real_power(Value base, double exponent, Site site)
{
    double x = rt_as_double(base);
    if (exponent < 0 && x == 0)
        rt_fail_division(base, rt_decimal(exponent), site);
    if (exponent >= 0 && exponent <= 64 && !rt_has_fraction(exponent))
        return rt_any_power(base, (int64_t)exponent, site);
    double power = rt_power_of_size(rt_absolute_decimal(x), exponent);
    return x < 0 && rt_has_fraction(exponent / 2) ? -power : power;
}

/* A number to a power: an integer if both are, and the exponent is not negative. */
RT_INLINE Value rt_power(Value base, Value exponent, Site site)
{
    RT_CHECK_ARGUMENTS(rt_power, base, exponent);
#if RT_HAS_DECIMAL
    if (exponent.tag == TAG_DECIMAL)
        return rt_decimal(rt_real_power(base, exponent.as.decimal, site));
#endif
    if (rt_is_int(base) && exponent.as.integer >= 0)
        return rt_int(rt_power_int(base.as.integer, exponent.as.integer, site));
    return rt_decimal(rt_any_power(base, exponent.as.integer, site));
}

#endif
