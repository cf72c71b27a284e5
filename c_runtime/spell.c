/* Spelling: how each kind of value is written out. */
#ifndef RT_SPELL_C
#define RT_SPELL_C
#include "parts.c"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Room for any number: the largest double has 309 digits before the point. */
#define RT_NUMBER_SIZE 328

/* Writes an integer backwards from `end`, two digits at a time, and returns where it starts. */
RT_CALLED char *rt_spell_int(int64_t integer, char *end)
{
    uint64_t rest = integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer;
    for (; rest >= 100; rest /= 100) {
        unsigned pair = (unsigned)(rest % 100);
        *--end = (char)('0' + pair % 10);
        *--end = (char)('0' + pair / 10);
    }
    *--end = (char)('0' + rest % 10);
    if (rest >= 10)
        *--end = (char)('0' + rest / 10);
    if (integer < 0)
        *--end = '-';
    return end;
}

/* Whether digits x 10^exponent reads back as exactly this decimal. */
RT_CALLED bool rt_reads_back(int64_t digits, int exponent, double decimal)
{
    char spelling[48];
    snprintf(spelling, sizeof spelling, "%llde%d", (long long)digits, exponent);
    return strtod(spelling, NULL) == decimal;
}

/* Finds the fewest digits for a positive, finite decimal, which is digits x 10^*exponent. */
RT_CALLED int64_t rt_shortest_digits(double decimal, int *exponent)
{
    *exponent = 0;
    if (decimal < 1e15 && decimal == (double)(int64_t)decimal)
        return (int64_t)decimal;
    /* Above the subnormals, a spelling of under 15 digits is the 15-digit one less its zeros. */
    for (int count = decimal < 1e-307 ? 1 : 15;; count++) {
        char rounded[48], *at = rounded;
        int64_t digits = 0;
        snprintf(rounded, sizeof rounded, "%.*e", (count - 1) % 17, decimal);
        for (; *at != 'e'; at++)
            if (*at != '.')
                digits = digits * 10 + (*at - '0');
        *exponent = atoi(at + 1) - (count - 1);
        if (count == 17 || strtod(rounded, NULL) == decimal)
            return digits;
        /* At a power of two the gap above is the wider one, so the next spelling up may fit. */
        if (rt_reads_back(digits + 1, *exponent, decimal))
            return digits + 1;
    }
}

/* Writes a decimal as 3.0 or 1.25E-4, in the fewest digits that read back the same. */
RT_CALLED int rt_spell_shortest(double decimal, char *out)
{
    char buffer[24] = "", *at = out;
    int exponent;
    if (decimal != decimal)
        return sprintf(out, "NaN");
    if (rt_decimal(decimal).as.integer < 0) {
        *at++ = '-';
        decimal = -decimal;
    }
    if (decimal == 0 || decimal > 1.7976931348623157e308)
        return (int)(at - out) + sprintf(at, "%s", decimal == 0 ? "0.0" : "Infinity");

    const char *digits = rt_spell_int(rt_shortest_digits(decimal, &exponent), buffer + 23);
    int count = (int)strlen(digits), magnitude = count + exponent - 1;
    while (digits[count - 1] == '0')
        count--;
    bool plain = magnitude >= -3 && magnitude < 7;
    int point = plain ? magnitude + 1 : 1;
    for (int i = point > 0 ? 0 : point - 1; i < count || i <= point; i++) {
        if (i == point)
            *at++ = '.';
        *at++ = i >= 0 && i < count ? digits[i] : '0';
    }
    return (int)(at - out) + (plain ? 0 : sprintf(at, "E%d", magnitude));
}

/* Writes a decimal into RT_NUMBER_SIZE bytes, and returns how many it took. */
RT_CALLED int rt_spell_decimal(double decimal, char *out)
{
#if RT_SHORTEST_DECIMALS
    return rt_spell_shortest(decimal, out);
#else
    if (decimal != decimal) /* its sign would depend on the processor */
        return sprintf(out, "nan");
#if RT_FIXED_DECIMALS
    return snprintf(out, RT_NUMBER_SIZE, "%f", decimal);
#else
    int size = snprintf(out, RT_NUMBER_SIZE, "%.15g", decimal);
    if (out[strspn(out, "-0123456789")] == '\0') {
        out[size++] = '.';
        out[size++] = '0';
    }
    return size;
#endif
#endif
}

/* Writes a character as UTF-8, and returns how many bytes it took. */
RT_CALLED int rt_spell_char(Char character, char *out)
{
    int size = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (int i = size - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(size == 1 ? character : ((0xF00 >> size) & 0xF0) | character);
    return size;
}

/* Whether a byte starts a character; the others are 10xxxxxx. */
RT_INLINE bool rt_starts_character(char byte) { return (byte & 0xC0) != 0x80; }

/* How many bytes the UTF-8 character here takes; 0 if it is not UTF-8. If it may not be, a NUL follows the bytes. */
RT_INLINE size_t rt_valid_size(const char *bytes)
{
    unsigned char lead = (unsigned char)bytes[0];
    size_t size = lead < 0x80 ? 1 : lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : lead < 0xF5 ? 4 : 0;
    for (size_t i = 1; i < size; i++)
        if (rt_starts_character(bytes[i]))
            return 0;
    /* These would be a needlessly long form, half of a UTF-16 pair, or past the end of Unicode. */
    unsigned char next = (unsigned char)bytes[size > 1];
    bool too_low = (lead == 0xE0 && next < 0xA0) || (lead == 0xF0 && next < 0x90);
    bool too_high = (lead == 0xED && next > 0x9F) || (lead == 0xF4 && next > 0x8F);
    return too_low || too_high ? 0 : size;
}

/* The code of the UTF-8 character here. */
RT_INLINE Char rt_code_from(const char *bytes)
{
    unsigned char lead = (unsigned char)bytes[0];
    int more = lead < 0x80 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    Char code = more ? lead & 0x3F >> more : lead;
    for (int i = 1; i <= more; i++)
        code = code << 6 | (bytes[i] & 0x3F);
    return code;
}

/* The word for a boolean. */
RT_INLINE const char *rt_spell_bool(Value truth)
{
    return rt_is_true(truth) ? RT_SAY(True) : RT_SAY(False);
}

/* Takes spelled bytes somewhere, and says whether it wants more. */
typedef bool Sink(const char *bytes, size_t size, Site site);

/* Spells a value that has no parts. */
RT_CALLED bool rt_spell_scalar(Value value, Sink *sink, Site site)
{
    char buffer[RT_NUMBER_SIZE], *end = buffer + sizeof buffer;
#if RT_HAS_TEXT
    if (value.tag == TAG_TEXT)
        return sink(value.as.text->bytes, value.as.text->size, site);
#endif
#if RT_HAS_DECIMAL
    if (value.tag == TAG_DECIMAL)
        return sink(buffer, (size_t)rt_spell_decimal(value.as.decimal, buffer), site);
#endif
#if RT_HAS_CHAR
    if (value.tag == TAG_CHAR)
        return sink(buffer, (size_t)rt_spell_char(value.as.integer, buffer), site);
#endif
#if RT_HAS_POINTER
    if (value.tag == TAG_POINTER)
        return value.as.pointer ? sink("pointer", 7, site) : sink("null", 4, site);
#endif
#if RT_HAS_RECORD
    if (value.tag == TAG_RECORD)
        return sink(RT_SAY(Nil), strlen(RT_SAY(Nil)), site);
#endif
#if RT_HAS_BOOL
#if !RT_BOOLS_AS_DIGITS
    if (value.tag == TAG_BOOL)
        return sink(rt_spell_bool(value), strlen(rt_spell_bool(value)), site);
#endif
#endif
    char *start = rt_spell_int(value.as.integer, end);
    return sink(start, (size_t)(end - start), site);
}

/* Spells the bracket before the parts of a value, or the one after them. */
RT_INLINE bool rt_spell_bracket(Value whole, bool closes, Sink *sink, Site site)
{
#if RT_HAS_DICTIONARY
    if (whole.tag == TAG_DICTIONARY)
        return sink(closes ? "}" : "{", 1, site);
#endif
#if RT_HAS_RECORD
    if (whole.tag == TAG_RECORD) {
        const char *name = rt_layout(whole.as.record)->name;
        return closes ? sink(")", 1, site) : sink(name, strlen(name), site) && sink("(", 1, site);
    }
#endif
    (void)whole;
    return sink(closes ? "]" : "[", 1, site);
}

/* Spells what comes before a part. */
RT_INLINE void rt_spell_separator(WalkLevel at, bool is_first, Sink *sink, Site site)
{
#if RT_HAS_DICTIONARY
    if (at.whole.tag == TAG_DICTIONARY && at.next % 2) {
        sink(": ", 2, site);
        return;
    }
#endif
    if (!is_first)
        sink(", ", 2, site);
#if RT_HAS_RECORD
    if (at.whole.tag == TAG_RECORD) {
        const char *name = rt_layout(at.whole.as.record)->fields[at.next].name;
        sink(name, strlen(name), site);
        sink(": ", 2, site);
    }
#endif
    (void)at;
}

/* Spells a value such as [1, two, [3]], however deeply it nests. */
RT_CALLED void rt_spell_parts(Value whole, Sink *sink, Site site)
{
    Walk outer = {NULL, 0, 0};
    WalkLevel at = {whole, whole, 0};
    bool is_first = true;
    for (bool more = rt_spell_bracket(whole, false, sink, site); more; at.next++) {
        if (at.next == rt_part_count(at.whole)) {
            more = rt_spell_bracket(at.whole, true, sink, site) && outer.depth > 0;
            if (more)
                at = outer.levels[--outer.depth];
            is_first = false;
            continue;
        }
        Value part = rt_part(at.whole, at.next);
#if RT_HAS_DICTIONARY
        if (part.tag == TAG_UNSET)
            continue;
#endif
        rt_spell_separator(at, is_first, sink, site);
        is_first = rt_has_parts(part);
        if (is_first) {
            rt_walk_push(&outer, at, site);
            at = (WalkLevel){part, part, -1};
        }
        more = is_first ? rt_spell_bracket(part, false, sink, site) : rt_spell_scalar(part, sink, site);
    }
    free(outer.levels);
}

/* Spells any value. */
RT_INLINE void rt_spell(Value value, Sink *sink, Site site)
{
#if RT_HAS_LIST
    if (rt_has_parts(value)) {
        rt_spell_parts(value, sink, site);
        return;
    }
#endif
    rt_spell_scalar(value, sink, site);
}

#endif
