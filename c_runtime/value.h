/* Tagged values: one C type that can hold a value of any kind. */
#ifndef RT_VALUE_H
#define RT_VALUE_H
#include "base.h"

/* A value is a tag that says its kind, and 8 bytes to be read as that kind. The last three are on the heap. */
typedef enum { TAG_UNSET, TAG_INT, TAG_DECIMAL, TAG_BOOL, TAG_CHAR, TAG_CELL, TAG_TEXT, TAG_LIST, TAG_POINTER } Tag;
typedef struct Text Text;
typedef struct List List;
typedef struct Pointer Pointer;
typedef union { int64_t integer; double decimal; Text *text; List *list; Pointer *pointer; } Payload;
typedef struct { Tag tag; Payload as; } Value;

/* A Unicode code point. */
typedef int64_t Char;

/* A checked handle to a cell that the program allocates and deletes itself. */
typedef int64_t Cell;

/* Text as UTF-8 bytes, with no terminator: it may contain NUL. */
struct Text {
    Count refs;
    uint32_t size, capacity;               /* in bytes */
    uint32_t counted_size, counted_length; /* the first bytes hold this many characters */
    struct Bookmarks *bookmarks;           /* NULL until a far character is looked up */
    char bytes[];
};

/* A list keeps payloads only, and one tag for all of them. That makes a list of integers
 * a plain array. Once it mixes kinds it gets a tag for each element. */
struct List {
    Count refs;
    Count length, capacity;
    Tag kind;              /* TAG_UNSET when mixed */
    uint32_t shortest_row; /* no list inside it is shorter */
    unsigned char *tags;   /* NULL unless mixed */
    Payload items[];
};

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

/* Whether a value is an integer. */
RT_INLINE bool rt_is_int(Value value) { return value.tag == TAG_INT; }

/* Whether a value is an integer or a decimal. */
RT_INLINE bool rt_is_number(Value value) { return value.tag == TAG_INT || value.tag == TAG_DECIMAL; }

/* Any number as a double. */
RT_INLINE double rt_as_double(Value number)
{
    return number.tag == TAG_INT ? (double)number.as.integer : number.as.decimal;
}

/* Not a number, spelled as its bits so that no maths library is needed. */
RT_INLINE double rt_nan(void) { return rt_tagged(TAG_DECIMAL, 0x7FF8000000000000).as.decimal; }

/* An element of a list, with its tag put back. The index is known to be in range. */
RT_INLINE Value rt_element(const List *list, Count index)
{
    return rt_value(RT_UNLIKELY(list->tags) ? (Tag)list->tags[index] : list->kind, list->items[index]);
}

#endif
