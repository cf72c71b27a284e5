/* Tagged values: one C type that can hold a value of any kind. */
#ifndef RT_VALUE_H
#define RT_VALUE_H
#include "base.h"

/* A value is a tag that says its kind, and 8 bytes to be read as that kind. From TAG_TEXT on, it is on the heap. */
typedef enum {
    TAG_UNSET, TAG_INT, TAG_DECIMAL, TAG_BOOL, TAG_CHAR, TAG_CELL, TAG_TEXT, TAG_LIST, TAG_POINTER,
#if RT_HAS_DICTIONARY
    TAG_DICTIONARY,
#endif
#if RT_HAS_RECORD
    TAG_RECORD,
#endif
} Tag;
typedef struct Text Text;
typedef struct List List;
typedef struct Pointer Pointer;
#if RT_HAS_DICTIONARY
typedef struct Dictionary Dictionary;
#endif
typedef union {
    int64_t integer; double decimal; Text *text; List *list; Pointer *pointer;
#if RT_HAS_DICTIONARY
    Dictionary *dictionary;
#endif
#if RT_HAS_RECORD
    void *record; /* NULL for nada */
#endif
} Payload;
typedef struct { Tag tag; Payload as; } Value;

/* A Unicode code point. */
typedef int64_t Char;

/* A checked handle to a cell that the program allocates and deletes itself. */
typedef int64_t Cell;

/* Text as UTF-8 bytes, with no terminator: it may contain NUL. */
struct Text {
    uint32_t refs;
    uint32_t size, capacity;               /* in bytes */
    uint32_t counted_size, counted_length; /* the first bytes hold this many characters */
    uint32_t plain;                        /* the first so many are known to be ASCII */
    struct Codes *codes;                   /* NULL until a character after those is looked up */
#if RT_HAS_GAPS
    char *bytes;                           /* in the same block, after any unused room */
#else
    char bytes[];
#endif
};

/* The first characters of a text, a byte each, so that finding one takes one step. */
struct Codes {
    struct Bookmarks *bookmarks; /* NULL until a far character that is not in Latin-1 is looked up */
    uint32_t count, room;
    uint32_t covered;            /* how many of the text's bytes they stand for */
    unsigned char latin[];       /* 0 for a character that is not in Latin-1 */
};

/* Characters differ in size, so a long text that is indexed notes where some of them start. */
struct Bookmarks {
    uint32_t last_index, last_offset; /* the last character looked up */
    uint32_t count, capacity;
    uint32_t offsets[];               /* of characters 0, 16, 32... */
};

#if RT_HAS_MIXED
/* A list keeps its payloads together, which makes a list of integers a plain array. Their tags come after
 * the room for them. */
#else
/* A list keeps payloads only, and one tag for all of them. That makes a list of integers a plain array. */
#endif
struct List {
    uint32_t refs, length, capacity;
#if RT_HAS_MIXED
    unsigned kind : 8;          /* TAG_TEXT or above if any element may be on the heap */
#else
    unsigned kind : 8;
#endif
    unsigned has_gap : 8;       /* whether its block has unused room before it */
    unsigned shortest_row : 16; /* no list inside it is shorter */
    Payload items[];
};

#if RT_HAS_DICTIONARY
/* A key and its value. One that has been removed has an unset key. */
typedef struct {
    Payload key, value;
    uint32_t hash;
    uint16_t key_tag, value_tag;
} Entry;

/* A dictionary has its entries in the order in which they were added, and a hash table to find them by. */
struct Dictionary {
    uint32_t refs, length;
    uint32_t used, capacity; /* in entries, with those that have been removed */
    bool is_stirred;         /* whether its integer keys need the slower hash */
    Entry *entries;
    uint32_t *buckets;       /* twice as many as the capacity, which is a power of 2 */
};
#endif

#if RT_HAS_RECORD
/* What each record starts with: how many hold it, and its row in rt_layouts. */
typedef struct { uint32_t refs, layout; } Record;

/* Where a field is in its struct, and its kind. A field that is a Value has TAG_UNSET. */
typedef struct { const char *name; size_t offset; Tag tag; } Field;

/* What the runtime needs to know of a struct, to print, compare, copy and free it.
 * A plain one holds nothing on the heap. */
typedef struct { const char *name; size_t size; bool is_plain; int field_count; const Field *fields; } Layout;
#endif

/* Puts a tag on a payload. */
RT_INLINE Value rt_value(Tag tag, Payload payload)
{
    Value value;
    value.tag = tag;
    value.as = payload;
    return value;
}

/* Puts a tag on anything that is stored as an integer. */
RT_INLINE Value rt_tagged(Tag tag, int64_t integer)
{
    Value value;
    value.tag = tag;
    value.as.integer = integer;
    return value;
}

/* The absence of a value. */
RT_INLINE Value rt_unset(void) { return rt_tagged(TAG_UNSET, 0); }

/* What a variable holds before it is given a value. */
#define UNSET rt_unset()

/* Tags an integer. */
RT_INLINE Value rt_int(int64_t integer) { return rt_tagged(TAG_INT, integer); }

/* Tags a boolean. */
RT_INLINE Value rt_bool(bool truth) { return rt_tagged(TAG_BOOL, truth); }

/* Tags a character. */
RT_INLINE Value rt_char(Char character) { return rt_tagged(TAG_CHAR, character); }

/* Tags a cell's handle. */
RT_INLINE Value rt_cell(Cell cell) { return rt_tagged(TAG_CELL, cell); }

/* Tags a decimal. */
RT_INLINE Value rt_decimal(double decimal)
{
    Value value;
    value.tag = TAG_DECIMAL;
    value.as.decimal = decimal;
    return value;
}

/* Tags a text. */
RT_INLINE Value rt_text(Text *text)
{
    Value value;
    value.tag = TAG_TEXT;
    value.as.text = text;
    return value;
}

/* Tags a list. */
RT_INLINE Value rt_list(List *list)
{
    Value value;
    value.tag = TAG_LIST;
    value.as.list = list;
    return value;
}

/* Tags a pointer. */
RT_INLINE Value rt_pointer(Pointer *pointer)
{
    Value value;
    value.tag = TAG_POINTER;
    value.as.pointer = pointer;
    return value;
}

/* Tags a dictionary. */
RT_INLINE Value rt_dictionary(Dictionary *dictionary)
{
    Value value;
    value.tag = TAG_DICTIONARY;
    value.as.dictionary = dictionary;
    return value;
}

/* Tags a record, or NULL, which is nada. */
RT_INLINE Value rt_record(void *record)
{
    Value value;
    value.tag = TAG_RECORD;
    value.as.record = record;
    return value;
}

/* The integer in a value that is known to hold one. */
RT_INLINE int64_t rt_as_int(Value value) { return value.as.integer; }

/* The decimal in a value that is known to hold one. */
RT_INLINE double rt_as_decimal(Value value) { return value.as.decimal; }

/* Whether a value that is known to be a boolean is true. */
RT_INLINE bool rt_is_true(Value value) { return value.as.integer != 0; }

/* The character in a value that is known to hold one. */
RT_INLINE Char rt_as_char(Value value) { return value.as.integer; }

/* The cell's handle in a value that is known to hold one. */
RT_INLINE Cell rt_as_cell(Value value) { return value.as.integer; }

/* The text in a value that is known to hold one. */
RT_INLINE Text *rt_as_text(Value value) { return value.as.text; }

/* The list in a value that is known to hold one. */
RT_INLINE List *rt_as_list(Value value) { return value.as.list; }

/* The pointer in a value that is known to hold one. */
RT_INLINE Pointer *rt_as_pointer(Value value) { return value.as.pointer; }

/* The dictionary in a value that is known to hold one. */
RT_INLINE Dictionary *rt_as_dictionary(Value value) { return value.as.dictionary; }

/* The record in a value that is known to hold one, or nada. */
RT_INLINE void *rt_as_record(Value value) { return value.as.record; }

/* Whether a value is an integer. */
RT_INLINE bool rt_is_int(Value value) { return value.tag == TAG_INT; }

/* Whether a value is an integer or a decimal. */
RT_INLINE bool rt_is_number(Value value) { return value.tag == TAG_INT || value.tag == TAG_DECIMAL; }

/* Any number as a double. */
RT_INLINE double rt_as_double(Value number)
{
    return number.tag == TAG_INT ? (double)number.as.integer : number.as.decimal;
}

/* The bits of a decimal, so that a list of integers can hold it. */
RT_INLINE int64_t rt_bits_of(double decimal) { return rt_decimal(decimal).as.integer; }

/* The decimal that has these bits. */
RT_INLINE double rt_from_bits(int64_t bits) { return rt_int(bits).as.decimal; }

/* Not a number, spelled as its bits so that no maths library is needed. */
RT_INLINE double rt_nan(void) { return rt_from_bits(0x7FF8000000000000); }

/* For how many elements there is room before a list. The number stands in that room. */
RT_INLINE Count rt_gap(const List *list) { return list->has_gap ? ((const Payload *)list - 1)->integer : 0; }

#if RT_HAS_MIXED
/* An element's tag. Were it a byte, C would have to assume that storing one changes anything. */
RT_INLINE uint16_t *rt_tag_at(const List *list, Count index)
{
#if RT_HAS_GAPS
    index += rt_gap(list); /* the room before the list has tags too */
#endif
    return (uint16_t *)(list->items + list->capacity) + index;
}
#endif

/* How many bytes the payload of an element takes. */
RT_INLINE size_t rt_width(Tag kind)
{
#if RT_HAS_PACKED
    return kind == TAG_BOOL ? sizeof(bool) : kind == TAG_CHAR ? sizeof(int32_t) : sizeof(Payload);
#else
    (void)kind;
    return sizeof(Payload);
#endif
}

/* How many bytes a list takes that has room for so many elements. */
RT_INLINE uint64_t rt_list_size(Count capacity, Tag kind)
{
#if RT_HAS_MIXED
    return sizeof(List) + (uint64_t)capacity * (rt_width(kind) + sizeof(uint16_t));
#else
    return sizeof(List) + (uint64_t)capacity * rt_width(kind);
#endif
}

/* For how many bytes there is room before a text. */
RT_INLINE uint64_t rt_text_gap(const Text *text) { return (uint64_t)(text->bytes - (const char *)(text + 1)); }

/* An element that is known to be of this kind. The index is known to be in range. */
RT_INLINE Value rt_element_as(const List *list, Count index, Tag kind)
{
#if RT_HAS_PACKED
    if (kind == TAG_BOOL)
        return rt_bool(((const bool *)list->items)[index]);
    if (kind == TAG_CHAR)
        return rt_char(((const int32_t *)list->items)[index]);
#endif
    return rt_value(kind, list->items[index]);
}

/* An element of a list, with its tag put back. The index is known to be in range. */
RT_INLINE Value rt_element(const List *list, Count index)
{
#if RT_HAS_MIXED
    return rt_element_as(list, index, (Tag)*rt_tag_at(list, index));
#else
    return rt_element_as(list, index, (Tag)list->kind);
#endif
}

#endif
