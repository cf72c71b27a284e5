/* Pointers that never dangle, and arguments passed by name.
 *
 * A pointer holds its variable, and finds an element anew at each use, so it stays right
 * however the array grows, is copied or is replaced. */
#ifndef RT_POINTER_C
#define RT_POINTER_C
#include "store.c"

/* An argument passed by name: code to run at each use, and the caller's variables. */
typedef struct {
    Value (*value)(void *frame);
    Value (*place)(void *frame); /* a pointer; none if the argument is no place, or is never assigned */
    void *frame;
} Thunk;

/* A new floating pointer. */
RT_CALLED Pointer *rt_new_pointer(Pointer *array, int64_t index, Value value, Site site)
{
    Pointer *pointer = rt_allocate(sizeof *pointer, site);
    pointer->refs = 0;
    pointer->array = rt_keep_pointer(array);
    pointer->index = index;
    pointer->value = value;
    return pointer;
}

/* A variable on the heap, which lives for as long as anything points to it. */
RT_CALLED Pointer *rt_new_variable(Value value, Site site)
{
    static int64_t serial;
    return rt_new_pointer(NULL, ++serial, rt_keep(value), site);
}

/* Where a variable on the heap keeps its value. */
RT_INLINE Value *rt_variable(Pointer *variable) { return &variable->value; }

/* Checks that a pointer leads somewhere. */
RT_INLINE Pointer *rt_check_pointer(Pointer *pointer, Site site)
{
    if (RT_UNLIKELY(!pointer))
        rt_fail_on(site, rt_pointer(NULL), rt_unset(), RT_SAY(NullPointer));
    return pointer;
}

/* A pointer to an element, of this kind, of the array that another pointer leads to. */
RT_INLINE Pointer *rt_pointer_to_element(Pointer *array, int64_t index, Tag kind, Site site)
{
    return rt_new_pointer(array, index, rt_tagged(kind, 0), site);
}

/* Follows a pointer for reading. */
RT_CALLED Value rt_follow(const Pointer *pointer, Site site)
{
    if (!pointer->array)
        return pointer->value;
    List *array = rt_follow(pointer->array, site).as.list;
    if ((uint64_t)pointer->index >= (uint64_t)array->length)
        rt_fail_on(site, rt_unset(), rt_unset(), RT_SAY(ElementIsGone),
                   (long long)pointer->index, (long long)array->length);
    return rt_element_as(array, pointer->index, pointer->value.tag);
}

/* Follows a pointer for writing: each array on the way is unshared and grown. It ends as rt_reach does. */
RT_CALLED Payload *rt_follow_to_write(Pointer *pointer, Site site)
{
    rt_check_pointer(pointer, site);
    if (!pointer->array)
        return &pointer->value.as;
    List **array = &rt_follow_to_write(pointer->array, site)->list;
    if (pointer->index < 0) /* the source here does not show the index, so no operand is named */
        rt_fail_range(rt_unset(), rt_unset(), pointer->index, (*array)->length, site);
    return rt_reach(array, pointer->index, pointer->value.tag, site);
}

/* Grows the arrays on a pointer's way until its element exists. */
RT_INLINE Pointer *rt_make_real(Pointer *pointer, Site site)
{
    rt_follow_to_write(pointer, site);
    return pointer;
}

/* A pointer to an element of an array that exists. The array grows to have it. */
RT_INLINE Pointer *rt_reach_element(Pointer *array, int64_t index, Tag kind, Site site)
{
    rt_reach(&rt_follow_to_write(array, site)->list, index, kind, site);
    return rt_new_pointer(array, index, rt_tagged(kind, 0), site);
}

/* The value that a pointer leads to. */
RT_INLINE Value rt_load(Pointer *pointer, Site site)
{
    rt_check_pointer(pointer, site);
    Value value = pointer->array ? rt_follow(pointer, site) : pointer->value;
    return RT_LIKELY(pointer->refs > 0) ? value : rt_extract(value, rt_pointer(pointer));
}

/* Where a pointer that a variable holds leads, ready to be changed. */
RT_INLINE Payload *rt_target(Pointer *pointer, Site site)
{
    return pointer && !pointer->array ? &pointer->value.as : rt_follow_to_write(pointer, site);
}

/* Stores a value where a pointer leads. */
RT_INLINE void rt_store(Pointer *pointer, Value value, Site site)
{
    bool floating = pointer && pointer->refs == 0;
    rt_keep(value);
    Payload *target = rt_target(pointer, site);
    if ((value.tag == TAG_BOOL || value.tag == TAG_CHAR) && !target)
        rt_write(rt_follow(pointer->array, site).as.list, pointer->index, value);
    else
        rt_overwrite(target, value);
    if (floating)
        rt_free_pointer(pointer);
}

/* The array that a pointer leads to, on the way to changing an element. */
RT_INLINE List **rt_list_behind(Pointer *pointer, Site site) { return &rt_target(pointer, site)->list; }

/* Evaluates an argument that was passed by name, again. */
RT_INLINE Value rt_force(Thunk thunk) { return thunk.value(thunk.frame); }

/* Finds, again, the place that was passed by name. */
RT_INLINE Pointer *rt_locate(Thunk thunk, Site site)
{
    if (RT_UNLIKELY(!thunk.place))
        rt_fail_on(site, rt_unset(), rt_unset(), RT_SAY(NoPlace), rt_name_at(site));
    return thunk.place(thunk.frame).as.pointer;
}

/* Orders two pointers by their variables, then by the indices on their way. */
RT_CALLED int rt_order_pointers(const Pointer *a, const Pointer *b)
{
    if (!a || !b)
        return (a != NULL) - (b != NULL);
    int order = rt_order_pointers(a->array, b->array);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

#endif
