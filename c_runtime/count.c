/* Reference counts: when what is on the heap is freed.
 *
 * `refs` counts the variables and elements that hold an object. A new object starts at 0,
 * "floating": it is only an intermediate result, and the operation that uses it frees it,
 * or reuses it in place. That is why calls can nest with no temporaries.
 * No value can contain itself, so counting finds all garbage. */
#ifndef RT_COUNT_C
#define RT_COUNT_C
#include "error.c"
#include "pool.c"

#include <stdlib.h>

/* Either a variable that outlives its scope, or "element `index` of `array`". */
struct Pointer {
    uint32_t refs;
    Pointer *array; /* NULL for a variable */
    int64_t index;  /* for a variable, its serial number, which orders pointers */
    Value value;    /* for an element, only the tag */
};

/* Whatever is on the heap starts with its count. gcc can lose track of which tag goes with a payload,
 * and would then warn of a count at the address 1. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Warray-bounds"
#endif
#define RT_COUNT_OF(value) ((uint32_t *)(value).as.text)

/* The count of a value on the heap; NULL for any other value. */
RT_INLINE uint32_t *rt_refs(Value value)
{
    return value.tag >= TAG_TEXT ? RT_COUNT_OF(value) : NULL;
}

/* Counts one more holder of a value. */
RT_INLINE Value rt_keep(Value value)
{
#if RT_HAS_HEAP
    uint32_t *refs = rt_refs(value);
    if (refs)
        ++*refs;
#endif
    return value;
}

/* Stops holding a value without freeing it, so that it can be a result. */
RT_INLINE Value rt_hand_over(Value value)
{
    uint32_t *refs = rt_refs(value);
    if (refs)
        --*refs;
    return value;
}

/* How many bytes so many bookmarks take. */
RT_INLINE uint64_t rt_bookmarks_size(uint64_t capacity) { return sizeof(struct Bookmarks) + capacity * 4; }

/* Frees what a text has noted of where its characters are. */
RT_INLINE void rt_forget_codes(Text *text)
{
    if (text->codes) {
        if (text->codes->bookmarks)
            rt_recycle(text->codes->bookmarks, rt_bookmarks_size(text->codes->bookmarks->capacity));
        rt_recycle(text->codes, sizeof *text->codes + (uint64_t)text->codes->room);
        text->codes = NULL;
    }
}

/* Frees a text that nothing holds. */
RT_CALLED void rt_free_text(Text *text)
{
    rt_forget_codes(text);
#if RT_HAS_GAPS
    rt_recycle(text, sizeof(Text) + rt_text_gap(text) + text->capacity);
#else
    rt_recycle(text, sizeof(Text) + (uint64_t)text->capacity);
#endif
}

/* Gives back the block of a list, and does nothing about its elements. */
RT_INLINE void rt_recycle_list(List *list)
{
#if RT_HAS_GAPS
    rt_recycle((Payload *)list - rt_gap(list), rt_list_size(rt_gap(list) + list->capacity, (Tag)list->kind));
#else
    rt_recycle(list, rt_list_size(list->capacity, (Tag)list->kind));
#endif
}

RT_CALLED void rt_free(Value value);

RT_INLINE void rt_free_record(void *record);

/* Frees a list that nothing holds, and that may hold other things. Any depth is safe: on the way into an inner list,
 * the slot that held it keeps the way back, so no stack is needed. */
RT_CALLED void rt_free_with_elements(List *list)
{
    for (List *outer = NULL; list;) {
        Value dead = rt_unset();
        Count left = list->length;
        while (left > 0 && dead.tag != TAG_LIST) {
            Value element = rt_element(list, --left);
            uint32_t *refs = rt_refs(element);
            if (!refs || --*refs > 0)
                continue;
            if (element.tag == TAG_LIST && element.as.list->kind >= TAG_TEXT)
                dead = element;
            else if (element.tag == TAG_LIST)
                rt_recycle_list(element.as.list);
#if RT_HAS_RECORD
            else if (element.tag == TAG_RECORD)
                rt_free_record(element.as.record);
#endif
            else
                rt_free(element);
        }
        if (dead.tag == TAG_LIST) {
            list->length = (uint32_t)left;
            list->items[left].list = outer;
            outer = list;
            list = dead.as.list;
        } else {
            rt_recycle_list(list);
            list = outer;
            outer = list ? list->items[list->length].list : NULL;
        }
    }
}

/* Frees a list that nothing holds. */
RT_CALLED void rt_free_list(List *list)
{
    if (list->kind < TAG_TEXT)
        rt_recycle_list(list);
    else
        rt_free_with_elements(list);
}

/* Counts one holder less, and frees the value if that was the last. */
RT_INLINE void rt_release(Value value)
{
#if RT_HAS_HEAP
    uint32_t *refs = rt_refs(value);
    if (refs && --*refs == 0)
        rt_free(value);
#else
    (void)value;
#endif
}

/* Frees a pointer that nothing holds. */
RT_CALLED void rt_free_pointer(Pointer *pointer)
{
    rt_release(pointer->array ? rt_pointer(pointer->array) : pointer->value);
    rt_recycle(pointer, sizeof *pointer);
}

/* How many values are being freed, one inside the other, and those that were too deep to be freed at once. */
static struct { int depth; Walk postponed; } rt_freeing;

/* Frees those, now that the stack is shallow again. */
RT_RARE void rt_free_postponed(void)
{
    rt_freeing.depth++;
    while (rt_freeing.postponed.depth > 0)
        rt_free(rt_freeing.postponed.levels[--rt_freeing.postponed.depth].whole);
    free(rt_freeing.postponed.levels);
    rt_freeing.postponed = (Walk){NULL, 0, 0};
    rt_freeing.depth--;
}

/* Lets go of the parts of a record or a dictionary. If the stack is deep already, it says no, and the value is freed later. */
RT_INLINE bool rt_release_parts(Value whole)
{
    if (RT_UNLIKELY(rt_freeing.depth > 64)) {
        rt_walk_push(&rt_freeing.postponed, (WalkLevel){whole, whole, 0}, NULL);
        return false;
    }
    rt_freeing.depth++;
    for (Count at = 0, count = rt_part_count(whole); at < count; at++)
        rt_release(rt_part(whole, at));
    if (--rt_freeing.depth == 0 && RT_UNLIKELY(rt_freeing.postponed.depth > 0))
        rt_free_postponed();
    return true;
}

/* How many bytes so many entries take, with their buckets. */
RT_INLINE uint64_t rt_entries_size(uint64_t capacity) { return capacity * (sizeof(Entry) + 2 * sizeof(uint32_t)); }

/* Frees a dictionary that nothing holds. */
RT_CALLED void rt_free_dictionary(Dictionary *dictionary)
{
    if (rt_release_parts(rt_dictionary(dictionary))) {
        rt_recycle(dictionary->entries, rt_entries_size(dictionary->capacity));
        rt_recycle(dictionary, sizeof *dictionary);
    }
}

/* Frees a record that nothing holds, and that may hold other things. */
RT_CALLED void rt_free_holder(void *record)
{
    if (rt_release_parts(rt_record(record)))
        rt_recycle(record, rt_layout(record)->size);
}

/* Frees a record that nothing holds. The next record of its size gets its place. */
RT_INLINE void rt_free_record(void *record)
{
    if (rt_layout(record)->is_plain)
        rt_recycle(record, rt_layout(record)->size);
    else
        rt_free_holder(record);
}

/* Frees a value that nothing holds. */
RT_CALLED void rt_free(Value value)
{
    switch (value.tag) {
#if RT_HAS_TEXT
    case TAG_TEXT: rt_free_text(value.as.text); break;
#endif
#if RT_HAS_LIST
    case TAG_LIST: rt_free_list(value.as.list); break;
#endif
#if RT_HAS_POINTER
    case TAG_POINTER: rt_free_pointer(value.as.pointer); break;
#endif
#if RT_HAS_DICTIONARY
    case TAG_DICTIONARY: rt_free_dictionary(value.as.dictionary); break;
#endif
#if RT_HAS_RECORD
    case TAG_RECORD: rt_free_record(value.as.record); break;
#endif
    default: break;
    }
}

/* Is done with an operand: frees it if it is floating. */
RT_INLINE void rt_discard(Value value)
{
#if RT_HAS_HEAP
    uint32_t *refs = rt_refs(value);
    if (refs && *refs == 0)
        rt_free(value);
#else
    (void)value;
#endif
}

/* Is done with an operand that the result may be a part of. */
RT_INLINE Value rt_extract(Value part, Value whole)
{
    rt_keep(part);
    rt_discard(whole);
    return rt_hand_over(part);
}

/* Is done with both operands of an operator, and passes on its new result. */
RT_INLINE Value rt_conclude(Value result, Value a, Value b)
{
    rt_keep(b); /* `a` may be the only holder */
    rt_discard(a);
    rt_release(b);
    return result;
}

/* Gives a variable a new value, and lets go of the old one. */
RT_INLINE void rt_assign(Value *variable, Value value)
{
    Value old = *variable;
    *variable = rt_keep(value);
    rt_release(old);
}

/* Empties a variable whose value is no longer needed there, so that it can be changed in place. */
RT_INLINE Value rt_take(Value *variable)
{
    Value value = *variable;
    *variable = rt_unset();
    return rt_hand_over(value);
}

/* Empties a variable that is not used again, so that it no longer shares its value. */
RT_INLINE void rt_clear(Value *variable) { rt_assign(variable, rt_unset()); }

/* Counts one more holder of a text. */
RT_INLINE Text *rt_keep_text(Text *text) { return rt_keep(rt_text(text)).as.text; }

/* Counts one holder less of a text, and frees it if that was the last. */
RT_INLINE void rt_release_text(Text *text)
{
    if (text && --text->refs == 0)
        rt_free_text(text);
}

/* Stops holding a text without freeing it, so that it can be a result. */
RT_INLINE Text *rt_hand_over_text(Text *text) { return rt_hand_over(rt_text(text)).as.text; }

/* Empties a text variable, so that the text can be changed in place. */
RT_INLINE Text *rt_take_text(Text **variable)
{
    Text *text = *variable;
    *variable = NULL;
    return rt_hand_over_text(text);
}

/* Gives a text variable a new value, and lets go of the old one. */
RT_INLINE void rt_assign_text(Text **variable, Text *text)
{
    Text *old = *variable;
    *variable = rt_keep_text(text);
    rt_release_text(old);
}

/* Empties a text variable that is not used again. */
RT_INLINE void rt_clear_text(Text **variable) { rt_assign_text(variable, NULL); }

/* Counts one more holder of a list. */
RT_INLINE List *rt_keep_list(List *list) { return rt_keep(rt_list(list)).as.list; }

/* Counts one holder less of a list, and frees it if that was the last. */
RT_INLINE void rt_release_list(List *list)
{
    if (list && --list->refs == 0)
        rt_free_list(list);
}

/* Stops holding a list without freeing it, so that it can be a result. */
RT_INLINE List *rt_hand_over_list(List *list) { return rt_hand_over(rt_list(list)).as.list; }

/* Empties a list variable, so that the list can be changed in place. */
RT_INLINE List *rt_take_list(List **variable)
{
    List *list = *variable;
    *variable = NULL;
    return rt_hand_over_list(list);
}

/* Gives a list variable a new value, and lets go of the old one. */
RT_INLINE void rt_assign_list(List **variable, List *list)
{
    List *old = *variable;
    *variable = rt_keep_list(list);
    rt_release_list(old);
}

/* Empties a list variable that is not used again. */
RT_INLINE void rt_clear_list(List **variable) { rt_assign_list(variable, NULL); }

/* Counts one more holder of a pointer. */
RT_INLINE Pointer *rt_keep_pointer(Pointer *pointer) { return rt_keep(rt_pointer(pointer)).as.pointer; }

/* Counts one holder less of a pointer, and frees it if that was the last. */
RT_INLINE void rt_release_pointer(Pointer *pointer) { rt_release(rt_pointer(pointer)); }

/* Stops holding a pointer without freeing it, so that it can be a result. */
RT_INLINE Pointer *rt_hand_over_pointer(Pointer *pointer) { return rt_hand_over(rt_pointer(pointer)).as.pointer; }

/* Gives a pointer variable a new value, and lets go of the old one. */
RT_INLINE void rt_assign_pointer(Pointer **variable, Pointer *pointer)
{
    Pointer *old = *variable;
    *variable = rt_keep_pointer(pointer);
    rt_release_pointer(old);
}

#endif
