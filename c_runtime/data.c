/* Long literals, made from tables at the end of the file. */
#ifndef RT_DATA_C
#define RT_DATA_C
#include "dictionary.c"
#include "record.c"

/* A row of such a table. `integer` is a value, the size of a text, the number of rows for the parts of a list or a
 * dictionary, or a record's layout (-1 for nada). The parts follow their whole. */
typedef struct { Tag tag; int64_t integer; double decimal; const char *bytes; } Datum;

/* Makes the value of the next row, and moves on past its parts. */
RT_CALLED Value rt_next_datum(const Datum **next, Site site)
{
    const Datum *row = (*next)++;
#if RT_HAS_TEXT
    if (row->tag == TAG_TEXT)
        return rt_text(rt_text_of(row->bytes, (size_t)row->integer, site));
#endif
#if RT_HAS_DICTIONARY
    if (row->tag == TAG_DICTIONARY) {
        Dictionary *dictionary = rt_empty_dictionary(site);
        for (Count left = row->integer; left > 0; left -= 2) {
            Value key = rt_next_datum(next, site);
            rt_put_key(dictionary, key, rt_keep(rt_next_datum(next, site)), site);
        }
        return rt_dictionary(dictionary);
    }
#endif
#if RT_HAS_RECORD
    if (row->tag == TAG_RECORD && row->integer < 0)
        return rt_record(NULL);
    if (row->tag == TAG_RECORD) {
        Record *record = rt_allocate(rt_layouts[row->integer].size, site);
        *record = (Record){0, (uint32_t)row->integer};
        for (int at = 0; at < rt_layout(record)->field_count; at++)
            rt_write_field(record, &rt_layout(record)->fields[at], rt_keep(rt_next_datum(next, site)));
        return rt_record(record);
    }
#endif
    if (row->tag == TAG_LIST) {
        List *list = rt_new_list(row->integer, TAG_UNSET, site);
        while (list->length < row->integer)
            rt_place_last(list, rt_next_datum(next, site));
        return rt_list(list);
    }
    return row->tag == TAG_DECIMAL ? rt_decimal(row->decimal) : rt_tagged(row->tag, row->integer);
}

/* The value that a table spells out. */
RT_CALLED Value rt_value_from(const Datum *table, Site site) { return rt_next_datum(&table, site); }

/* A long literal, from a table at the end of the file. */
#define DATA(table) rt_value_from(table, HERE(#table))

#endif
