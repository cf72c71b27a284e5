/* Rounding. It goes by the 15 digits that a decimal prints as, so 2.675 gives 2.68, though it is stored as less. */
#ifndef RT_ROUND_C
#define RT_ROUND_C
#include "text.c"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* 10 to a small power, which is exact. */
RT_INLINE double rt_ten_to_the(int exponent)
{
    double power = 1;
    for (; exponent > 0; exponent--)
        power *= 10;
    return power;
}

/* The size of a decimal in units of its last place, rounded. -1 if it is too large or too near a half to be sure. */
RT_INLINE int64_t rt_in_last_places(double number, int places)
{
    double size = number < 0 ? -number : number, unit = rt_ten_to_the(places);
    if (!(size * unit < 1e9))
        return -1;
    int64_t nearest = (int64_t)(size * unit + 0.5);
    double gap = (double)nearest - size * unit;
    return gap == 0.5 || (gap < 0.49999 && gap > -0.49999) ? nearest : -1;
}

/* Writes a finite number with so many places, halves away from zero. Gives where in `out` it starts. */
RT_CALLED char *rt_spell_rounded(Value number, int places, char *out)
{
    char buffer[32] = "", *digits = buffer + 1, *end = out + 2;
    int point; /* how many of the digits come before it */
    int64_t units = number.tag == TAG_INT ? -1 : rt_in_last_places(number.as.decimal, places);
    if (units >= 0) {
        digits = rt_spell_int(units, buffer + 31);
        point = (int)strlen(digits) - places;
    } else if (number.tag == TAG_INT) {
        digits = rt_spell_int(number.as.integer, buffer + 31) + (number.as.integer < 0);
        point = (int)strlen(digits);
    } else {
        snprintf(buffer, sizeof buffer, "%.14e", number.as.decimal);
        digits += buffer[0] == '-';
        digits[0] = digits[-1];
        digits[15] = '\0';
        point = atoi(digits + 16) + 1;
    }
    int count = (int)strlen(digits), next = point + places;
    out[1] = '0'; /* room for a carry */
    for (int at = point > 0 ? 0 : point; at < next; at++)
        *end++ = at >= 0 && at < count ? digits[at] : '0';
    if (next >= 0 && next < count && digits[next] >= '5')
        for (char *digit = end - 1; ++*digit > '9'; digit--)
            *digit = '0';
    *end = end[1] = '\0';

    char *start = out + 1 + (out[1] == '0' && point > 0);
    if (rt_as_double(number) < 0 && strpbrk(start, "123456789"))
        *--start = '-';
    if (places > 0) {
        memmove(end - places + 1, end - places, (size_t)places);
        end[-places] = '.';
    }
    return start;
}

/* The nearest integer. */
RT_CALLED int64_t rt_round(Value number, Site site)
{
    RT_CHECK_ARGUMENTS(rt_round, number);
    char buffer[RT_NUMBER_SIZE + 8];
    return rt_is_int(number) ? number.as.integer : strtoll(rt_spell_rounded(number, 0, buffer), NULL, 10);
}

/* The integer nearest to a decimal. Only a large one, or one near a half, needs its digits. */
RT_INLINE int64_t rt_round_decimal(double number, Site site)
{
    if (RT_LIKELY(number > -1e9 && number < 1e9)) {
        int64_t nearest = (int64_t)(number < 0 ? number - 0.5 : number + 0.5);
        if (RT_LIKELY(number - (double)nearest < 0.49999 && (double)nearest - number < 0.49999))
            return nearest;
    }
    return rt_round(rt_decimal(number), site);
}

/* The decimal that a number's rounded digits spell. */
RT_CALLED double rt_round_by_digits(Value number, int places)
{
    char buffer[RT_NUMBER_SIZE + 8];
    return strtod(rt_spell_rounded(number, places, buffer), NULL);
}

/* The nearest decimal with so many places. Both sides of the division are exact, so it gives what the digits would. */
RT_INLINE double rt_round_to(Value number, Value places, Site site)
{
    RT_CHECK_ARGUMENTS(rt_round_to, number, places);
    int64_t units = rt_is_int(number) ? -1 : rt_in_last_places(number.as.decimal, (int)places.as.integer);
    if (RT_UNLIKELY(units < 0))
        return rt_round_by_digits(number, (int)places.as.integer);
    return (double)(number.as.decimal < 0 ? -units : units) / rt_ten_to_the((int)places.as.integer);
}

/* A number as a text with exactly so many places. */
RT_CALLED Text *rt_with_places(Value number, Value places, Site site)
{
    RT_CHECK_ARGUMENTS(rt_with_places, number, places);
    char buffer[RT_NUMBER_SIZE + 8];
    const char *digits = rt_spell_rounded(number, (int)places.as.integer, buffer);
    return rt_text_of(digits, strlen(digits), site);
}

#endif
