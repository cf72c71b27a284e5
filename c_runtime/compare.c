/* Comparing values of any kind. */
#ifndef RT_COMPARE_C
#define RT_COMPARE_C
#include "pointer.c"
#include "key.c"

/* An order is -1, 0 or 1; or this, for NaN and for values of different kinds. */
#define RT_UNORDERED 2

/* Whether a decimal is less than another. */
RT_INLINE bool rt_decimal_less(double a, double b)
{
#if RT_TOLERANT
    return b - a >= 1e-9;
#else
    return a < b;
#endif
}

/* Whether a decimal is less than another, or equal to it. */
RT_INLINE bool rt_decimal_at_most(double a, double b)
{
#if RT_TOLERANT
    return a - b < 1e-9 || a == b;
#else
    return a <= b;
#endif
}

/* Whether a decimal is greater than another. */
RT_INLINE bool rt_decimal_greater(double a, double b) { return rt_decimal_less(b, a); }

/* Whether a decimal is greater than another, or equal to it. */
RT_INLINE bool rt_decimal_at_least(double a, double b) { return rt_decimal_at_most(b, a); }

/* Whether two decimals are equal. */
RT_INLINE bool rt_decimal_equal(double a, double b) { return rt_decimal_at_most(a, b) && rt_decimal_at_most(b, a); }

/* Whether two decimals differ. */
RT_INLINE bool rt_decimal_unequal(double a, double b) { return !rt_decimal_equal(a, b); }

/* Whether both values are integers. */
RT_INLINE bool rt_both_ints(Value a, Value b) { return a.tag == TAG_INT && b.tag == TAG_INT; }

/* Orders two values that are not both of one kind with parts. */
RT_CALLED int rt_order_scalars(Value a, Value b)
{
#if RT_HAS_DECIMAL
    if ((a.tag == TAG_DECIMAL && rt_is_number(b)) || (b.tag == TAG_DECIMAL && rt_is_number(a))) {
        double x = rt_as_double(a), y = rt_as_double(b);
        return rt_decimal_less(x, y) ? -1 : rt_decimal_less(y, x) ? 1 : rt_decimal_equal(x, y) ? 0 : RT_UNORDERED;
    }
#endif
    if (a.tag != b.tag)
        return RT_UNORDERED;
#if RT_HAS_TEXT
    if (a.tag == TAG_TEXT)
        return a.as.text == b.as.text ? 0 : rt_order_texts(a.as.text, b.as.text);
#endif
#if RT_HAS_POINTER
    if (a.tag == TAG_POINTER)
        return rt_order_pointers(a.as.pointer, b.as.pointer);
#endif
#if RT_HAS_RECORD
    if (a.tag == TAG_RECORD) /* one of which is nada */
        return a.as.record == b.as.record ? 0 : RT_UNORDERED;
#endif
    return (a.as.integer > b.as.integer) - (a.as.integer < b.as.integer);
}

/* Whether two values have parts, and are of one kind. */
RT_INLINE bool rt_have_like_parts(Value a, Value b) { return a.tag == b.tag && rt_has_parts(a) && rt_has_parts(b); }

/* Orders two such values, given that all the parts that both have are equal. */
RT_INLINE int rt_order_shapes(Value a, Value b)
{
#if RT_HAS_DICTIONARY
    if (a.tag == TAG_DICTIONARY)
        return a.as.dictionary->length == b.as.dictionary->length ? 0 : RT_UNORDERED;
#endif
#if RT_HAS_RECORD
    if (a.tag == TAG_RECORD)
        return rt_layout(a.as.record) == rt_layout(b.as.record) ? 0 : RT_UNORDERED;
#endif
    return (a.as.list->length > b.as.list->length) - (a.as.list->length < b.as.list->length);
}

/* Fetches the next part of one value, and its counterpart in the other. Says whether there was one. */
RT_INLINE bool rt_next_pair(WalkLevel *at, Value *part, Value *counterpart, Site site)
{
#if RT_HAS_DICTIONARY
    if (at->whole.tag == TAG_DICTIONARY) {
        while (at->next < at->whole.as.dictionary->used) {
            const Entry *entry = &at->whole.as.dictionary->entries[at->next++];
            if (entry->key_tag == TAG_UNSET)
                continue;
            const Entry *other = rt_find_entry(at->other.as.dictionary, rt_entry_key(entry), site);
            *part = rt_entry_value(entry);
            *counterpart = other ? rt_entry_value(other) : rt_unset();
            return true;
        }
        return false;
    }
#endif
    (void)site;
    if (at->next == rt_part_count(at->whole) || at->next == rt_part_count(at->other))
        return false;
    *part = rt_part(at->whole, at->next);
    *counterpart = rt_part(at->other, at->next++);
    return true;
}

/* Orders two such values by their first difference, however deeply they nest. */
RT_CALLED int rt_order_parts(Value a, Value b, Site site)
{
    Walk outer = {NULL, 0, 0};
    WalkLevel at = {a, b, 0};
    int order = 0;
    while (order == 0) {
        if (!rt_next_pair(&at, &a, &b, site)) {
            order = rt_order_shapes(at.whole, at.other);
            if (outer.depth == 0)
                break;
            at = outer.levels[--outer.depth];
        } else if (rt_have_like_parts(a, b)) {
            rt_walk_push(&outer, at, site);
            at = (WalkLevel){a, b, 0};
        } else {
            order = rt_order_scalars(a, b);
        }
    }
    if (outer.levels)
        free(outer.levels);
    return order;
}

/* Whether two lists of integers that something holds are equal. */
RT_INLINE bool rt_same_ints(const List *a, const List *b)
{
    Count same = 0;
    while (same < a->length && same < b->length && a->items[same].integer == b->items[same].integer)
        same++;
    return same == a->length && same == b->length;
}

/* Orders two lists, or two records, by their first difference. */
RT_INLINE int rt_order_in_turn(Value a, Value b, int levels, Site site)
{
    Count count = rt_part_count(a) < rt_part_count(b) ? rt_part_count(a) : rt_part_count(b);
    for (Count at = 0; at < count; at++) {
        Value part = rt_part(a, at), other = rt_part(b, at);
        if (RT_LIKELY(rt_both_ints(part, other))) {
            if (part.as.integer != other.as.integer)
                return part.as.integer < other.as.integer ? -1 : 1;
            continue;
        }
        int order = rt_have_like_parts(part, other) ? rt_order_nested(part, other, levels - 1, site)
                                                    : rt_order_scalars(part, other);
        if (order != 0)
            return order;
    }
    return rt_order_shapes(a, b);
}

/* Orders two values that have parts and are of one kind. Recursion is quicker than a walk, but only safe for so many
 * levels. */
RT_CALLED int rt_order_nested(Value a, Value b, int levels, Site site)
{
    if (levels > 0 && a.tag == TAG_LIST)
        return rt_order_in_turn(rt_list(a.as.list), rt_list(b.as.list), levels, site);
#if RT_HAS_RECORD
    if (levels > 0 && a.tag == TAG_RECORD)
        return rt_order_in_turn(rt_record(a.as.record), rt_record(b.as.record), levels, site);
#endif
    return rt_order_parts(a, b, site);
}

/* Orders two such values with no call if they start with different integers, as most positions and dates do. */
RT_INLINE int rt_order_wholes(Value a, Value b, Site site)
{
#if RT_HAS_DICTIONARY
    if (a.tag == TAG_DICTIONARY)
        return rt_order_parts(a, b, site);
#endif
    if (rt_part_count(a) > 0 && rt_part_count(b) > 0) {
        Value first = rt_part(a, 0), other = rt_part(b, 0);
        if (rt_both_ints(first, other) && first.as.integer != other.as.integer)
            return first.as.integer < other.as.integer ? -1 : 1;
    }
    return rt_order_nested(a, b, RT_SAFE_LEVELS, site);
}

/* Orders any two values. */
RT_INLINE int rt_order_values(Value a, Value b, Site site)
{
    if (rt_both_ints(a, b))
        return (a.as.integer > b.as.integer) - (a.as.integer < b.as.integer);
#if RT_HAS_LIST_ORDER
    if (rt_have_like_parts(a, b))
        return rt_order_wholes(a, b, site);
#else
    (void)site;
#endif
    return rt_order_scalars(a, b);
}

/* Orders two operands, and is done with them. */
RT_CALLED int rt_order_operands(Value a, Value b, Site site)
{
    int order = rt_order_values(a, b, site);
    rt_keep(b); /* `a` may be the only holder */
    rt_discard(a);
    rt_release(b);
    return order;
}

/* Below, at or above 0 as one value comes before, with or after another. Not every pair of kinds has an order. */
RT_CALLED int rt_order(Value a, Value b, Site site)
{
#if !RT_ORDERS_ALL
    if (!(rt_is_number(a) && rt_is_number(b)) && !(a.tag == TAG_TEXT && b.tag == TAG_TEXT))
        rt_fail_kinds(site, a, b, RT_SAY(Order));
#endif
    return rt_order_operands(a, b, site);
}

/* Whether both values are numbers. */
RT_INLINE bool rt_both_numbers(Value a, Value b) { return rt_is_number(a) && rt_is_number(b); }

/* Whether two values are equal; values of different kinds are not. */
RT_INLINE bool rt_equal(Value a, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return a.as.integer == b.as.integer;
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal_equal(rt_as_double(a), rt_as_double(b));
#endif
    return rt_order_operands(a, b, site) == 0;
}

/* Whether two values differ. */
RT_INLINE bool rt_unequal(Value a, Value b, Site site) { return !rt_equal(a, b, site); }

/* Whether a value is less than another. */
RT_INLINE bool rt_less(Value a, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return a.as.integer < b.as.integer;
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal_less(rt_as_double(a), rt_as_double(b));
#endif
    return rt_order(a, b, site) == -1;
}

/* Whether a value is less than another, or equal to it. */
RT_INLINE bool rt_at_most(Value a, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return a.as.integer <= b.as.integer;
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal_at_most(rt_as_double(a), rt_as_double(b));
#endif
    return rt_order(a, b, site) <= 0;
}

/* Whether a value is greater than another. */
RT_INLINE bool rt_greater(Value a, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return a.as.integer > b.as.integer;
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal_greater(rt_as_double(a), rt_as_double(b));
#endif
    return rt_order(a, b, site) == 1;
}

/* Whether a value is greater than another, or equal to it. */
RT_INLINE bool rt_at_least(Value a, Value b, Site site)
{
    if (RT_LIKELY(rt_both_ints(a, b)))
        return a.as.integer >= b.as.integer;
#if RT_HAS_DECIMAL
    if (rt_both_numbers(a, b))
        return rt_decimal_at_least(rt_as_double(a), rt_as_double(b));
#endif
    return (unsigned)rt_order(a, b, site) <= 1;
}

#endif
