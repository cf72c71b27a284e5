/* Capitals, small letters, and the order of the alphabet. */
#ifndef RT_ALPHABET_C
#define RT_ALPHABET_C
#include "character.c"

/* Capitals from `first` to `last`, `stride` apart, whose small letters are `distance` further on. */
static const struct {
    int first, last, stride, distance;
} rt_capitals[] = {
    {'A', 'Z', 1, 32}, {0xC0, 0xD6, 1, 32}, {0xD8, 0xDE, 1, 32},           /* Latin-1 */
    {0x100, 0x12E, 2, 1}, {0x132, 0x136, 2, 1}, {0x139, 0x147, 2, 1},      /* Latin Extended-A */
    {0x14A, 0x176, 2, 1}, {0x178, 0x178, 1, -121}, {0x179, 0x17D, 2, 1},
    {0x391, 0x3A1, 1, 32}, {0x3A3, 0x3AB, 1, 32}, {0x386, 0x386, 1, 38},   /* Greek */
    {0x388, 0x38A, 1, 37}, {0x38C, 0x38C, 1, 64}, {0x38E, 0x38F, 1, 63},
    {0x410, 0x42F, 1, 32}, {0x400, 0x40F, 1, 80},                          /* Cyrillic */
    /* These go one way only, since an earlier row wins the way back. */
    {0x130, 0x130, 1, 'i' - 0x130}, {'I', 'I', 1, 0x131 - 'I'}, {'S', 'S', 1, 0x17F - 'S'},
    {0x3A3, 0x3A3, 1, 0x3C2 - 0x3A3},
};

/* A character as a capital, or as a small letter. */
RT_INLINE Char rt_in_case(Char character, bool upper)
{
    size_t rows = character < 0x80 ? 1 : sizeof rt_capitals / sizeof *rt_capitals;
    for (size_t i = 0; i < rows; i++) {
        Char capital = upper ? character - rt_capitals[i].distance : character;
        Char offset = capital - rt_capitals[i].first;
        if (offset >= 0 && capital <= rt_capitals[i].last && offset % rt_capitals[i].stride == 0)
            return upper ? capital : capital + rt_capitals[i].distance;
    }
    return character;
}

/* A text in one case. All letters that change take one or two bytes, and none gets longer. */
RT_CALLED Text *rt_change_case(Text *text, bool upper, Site site)
{
    Text *result = rt_new_text(text->size, site);
    char *end = result->bytes;
    for (uint32_t at = 0; at < text->size; at++) {
        Char byte = (unsigned char)text->bytes[at];
        if (byte < 0x80)
            *end++ = (char)rt_in_case(byte, upper);
        else if ((byte & 0xE0) == 0xC0)
            end += rt_spell_char(rt_in_case((byte & 0x1F) << 6 | (text->bytes[++at] & 0x3F), upper), end);
        else
            *end++ = (char)byte;
    }
    result->size = (uint32_t)(end - result->bytes);
    rt_discard(rt_text(text));
    return result;
}

/* A text in capitals. */
RT_INLINE Text *rt_upper(Value text, Site site)
{
    return rt_change_case(rt_expect_text(text, site).as.text, true, site);
}

/* A text in small letters. */
RT_INLINE Text *rt_lower(Value text, Site site)
{
    return rt_change_case(rt_expect_text(text, site).as.text, false, site);
}

/* Where a character goes in the alphabet: as its small letter without an accent, but with ñ after n. */
RT_INLINE Char rt_alphabet_rank(Char character)
{
    static const char plain[] = /* of U+00E0 to U+017F */
        "aaaaaa.ceeeeiiii.nooooo..uuuuy.yaaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiii"
        "i...jjkk.llllll....nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.";
    Char small = rt_in_case(character, false);
    if (small == 0xF1)
        return 'n' * 2 + 1;
    return (small >= 0xE0 && small < 0x180 && plain[small - 0xE0] != '.' ? plain[small - 0xE0] : small) * 2;
}

#endif
