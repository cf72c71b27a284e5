/* Accents. Some systems send an accented letter as the letter and then its accent; here the two become one. */
#ifndef RT_ACCENT_C
#define RT_ACCENT_C
#include "character.c"

#include <string.h>

/* For each combining accent, the Latin letters that take it, each followed by what it becomes. */
static const struct {
    int accent;
    const char *pairs;
} rt_accents[] = {
    {0x300, " AÀ EÈ IÌ NǸ OÒ UÙ WẀ YỲ aà eè iì nǹ oò uù wẁ yỳ ÂẦ ÊỀ ÔỒ ÜǛ âầ êề ôồ üǜ ĂẰ ăằ ĒḔ ēḕ ŌṐ ōṑ ƠỜ ơờ"
            " ƯỪ ưừ"},
    {0x301, " AÁ CĆ EÉ GǴ IÍ KḰ LĹ MḾ NŃ OÓ PṔ RŔ SŚ UÚ WẂ YÝ ZŹ aá cć eé gǵ ií kḱ lĺ mḿ nń oó pṕ rŕ sś uú wẃ"
            " yý zź ÂẤ ÅǺ ÆǼ ÇḈ ÊẾ ÏḮ ÔỐ ÕṌ ØǾ ÜǗ âấ åǻ æǽ çḉ êế ïḯ ôố õṍ øǿ üǘ ĂẮ ăắ ĒḖ ēḗ ŌṒ ōṓ ŨṸ ũṹ ƠỚ ơớ"
            " ƯỨ ưứ"},
    {0x302, " AÂ CĈ EÊ GĜ HĤ IÎ JĴ OÔ SŜ UÛ WŴ YŶ ZẐ aâ cĉ eê gĝ hĥ iî jĵ oô sŝ uû wŵ yŷ zẑ ẠẬ ạậ ẸỆ ẹệ ỌỘ ọộ"},
    {0x303, " AÃ EẼ IĨ NÑ OÕ UŨ VṼ YỸ aã eẽ iĩ nñ oõ uũ vṽ yỹ ÂẪ ÊỄ ÔỖ âẫ êễ ôỗ ĂẴ ăẵ ƠỠ ơỡ ƯỮ ưữ"},
    {0x304, " AĀ EĒ GḠ IĪ OŌ UŪ YȲ aā eē gḡ iī oō uū yȳ ÄǞ ÆǢ ÕȬ ÖȪ ÜǕ äǟ æǣ õȭ öȫ üǖ ǪǬ ǫǭ ȦǠ ȧǡ ȮȰ ȯȱ ḶḸ ḷḹ"
            " ṚṜ ṛṝ"},
    {0x306, " AĂ EĔ GĞ IĬ OŎ UŬ aă eĕ gğ iĭ oŏ uŭ ȨḜ ȩḝ ẠẶ ạặ"},
    {0x307, " AȦ BḂ CĊ DḊ EĖ FḞ GĠ HḢ Iİ MṀ NṄ OȮ PṖ RṘ SṠ TṪ WẆ XẊ YẎ ZŻ aȧ bḃ cċ dḋ eė fḟ gġ hḣ mṁ nṅ oȯ pṗ"
            " rṙ sṡ tṫ wẇ xẋ yẏ zż ŚṤ śṥ ŠṦ šṧ ſẛ ṢṨ ṣṩ"},
    {0x308, " AÄ EË HḦ IÏ OÖ UÜ WẄ XẌ YŸ aä eë hḧ iï oö tẗ uü wẅ xẍ yÿ ÕṎ õṏ ŪṺ ūṻ"},
    {0x309, " AẢ EẺ IỈ OỎ UỦ YỶ aả eẻ iỉ oỏ uủ yỷ ÂẨ ÊỂ ÔỔ âẩ êể ôổ ĂẲ ăẳ ƠỞ ơở ƯỬ ưử"},
    {0x30A, " AÅ UŮ aå uů wẘ yẙ"},
    {0x30B, " OŐ UŰ oő uű"},
    {0x30C, " AǍ CČ DĎ EĚ GǦ HȞ IǏ KǨ LĽ NŇ OǑ RŘ SŠ TŤ UǓ ZŽ aǎ cč dď eě gǧ hȟ iǐ jǰ kǩ lľ nň oǒ rř sš tť uǔ"
            " zž ÜǙ üǚ ƷǮ"},
    {0x30F, " AȀ EȄ IȈ OȌ RȐ UȔ aȁ eȅ iȉ oȍ rȑ uȕ"},
    {0x311, " AȂ EȆ IȊ OȎ RȒ UȖ aȃ eȇ iȋ oȏ rȓ uȗ"},
    {0x31B, " OƠ UƯ oơ uư"},
    {0x323, " AẠ BḄ DḌ EẸ HḤ IỊ KḲ LḶ MṂ NṆ OỌ RṚ SṢ TṬ UỤ VṾ WẈ YỴ ZẒ aạ bḅ dḍ eẹ hḥ iị kḳ lḷ mṃ nṇ oọ rṛ sṣ"
            " tṭ uụ vṿ wẉ yỵ zẓ ƠỢ ơợ ƯỰ ưự"},
    {0x324, " UṲ uṳ"},
    {0x325, " AḀ aḁ"},
    {0x326, " SȘ TȚ sș tț"},
    {0x327, " CÇ DḐ EȨ GĢ HḨ KĶ LĻ NŅ RŖ SŞ TŢ cç dḑ eȩ gģ hḩ kķ lļ nņ rŗ sş tţ"},
    {0x328, " AĄ EĘ IĮ OǪ UŲ aą eę iį oǫ uų"},
    {0x32D, " DḒ EḘ LḼ NṊ TṰ UṶ dḓ eḙ lḽ nṋ tṱ uṷ"},
    {0x32E, " HḪ hḫ"},
    {0x330, " EḚ IḬ UṴ eḛ iḭ uṵ"},
    {0x331, " BḆ DḎ KḴ LḺ NṈ RṞ TṮ ZẔ bḇ dḏ hẖ kḵ lḻ nṉ rṟ tṯ zẕ"},
};

/* The letter that a letter of this size and the character after it make, or NULL. */
RT_CALLED const char *rt_accented(const char *letter, size_t size, const char *after)
{
    if ((unsigned char)after[0] != 0xCC) /* which starts U+0300 to U+033F */
        return NULL;
    for (size_t row = 0; row < sizeof rt_accents / sizeof *rt_accents; row++)
        if (rt_accents[row].accent - 0x300 == (unsigned char)after[1] - 0x80)
            for (const char *pair = rt_accents[row].pairs; pair; pair = strchr(pair + 1, ' '))
                if (strncmp(pair + 1, letter, size) == 0)
                    return pair + 1 + size;
    return NULL;
}

/* Joins each accent to its letter in some bytes, which a NUL follows, and gives how many are left. */
RT_CALLED size_t rt_join_accents(char *bytes, size_t size)
{
    if (!memchr(bytes, 0xCC, size))
        return size;
    size_t kept = 0, last = 0; /* the size of the last character kept; 0 if it was not UTF-8 */
    for (size_t at = 0; at < size;) {
        const char *joined = last ? rt_accented(bytes + kept - last, last, bytes + at) : NULL;
        const char *character = joined ? joined : bytes + at;
        if (joined)
            kept -= last;
        last = rt_valid_size(character);
        size_t taken = last ? last : 1;
        memmove(bytes + kept, character, taken);
        kept += taken;
        at += joined ? 2 : taken;
    }
    bytes[kept] = '\0';
    return kept;
}

#endif
