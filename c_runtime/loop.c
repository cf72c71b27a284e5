/* Loops over a sequence, and counted ones, which end at their last value even when the next one would overflow. */
#ifndef RT_LOOP_C
#define RT_LOOP_C
#include "operator.c"

/* Checks the step of a counted loop. */
RT_INLINE Value rt_expect_step(Value step, Site site)
{
    if (RT_UNLIKELY(rt_as_double(rt_expect_number(step, site)) == 0))
        rt_fail_on(site, step, rt_unset(), RT_SAY(StepOfZero));
    return step;
}

/* The last integer that a counter reaches on its way to a bound that may be a decimal. */
RT_INLINE int64_t rt_last_whole(Value last, int64_t step)
{
    if (last.tag == TAG_INT)
        return last.as.integer;
    if (!rt_fits_int(last.as.decimal)) /* NaN is never reached */
        return (step > 0 ? last.as.decimal > 0 : !(last.as.decimal < 0)) ? INT64_MAX : INT64_MIN;
    int64_t whole = (int64_t)last.as.decimal, way = step > 0 ? 1 : -1;
    double left_over = (last.as.decimal - (double)whole) * (double)way;
    return rt_decimal_less(left_over, 0) ? whole - way : rt_decimal_at_least(left_over, 1) ? whole + way : whole;
}

/* Whether an integer counter has not yet passed the last value. */
RT_INLINE bool rt_int_in_range(int64_t counter, int64_t last, int64_t step)
{
    return step > 0 ? counter <= last : counter >= last;
}

/* Moves an integer counter on; past the range of integers, it ends the loop instead. */
RT_INLINE void rt_step_int(int64_t *counter, int64_t *last, int64_t step)
{
    int64_t next;
    if (RT_UNLIKELY(rt_add_wraps(*counter, step, &next))) {
        *last = 0;
        next = step;
    }
    *counter = next;
}

/* Whether a counter has not yet passed the last value. */
RT_INLINE bool rt_in_range(Value counter, Value last, Value step)
{
    bool rising = rt_as_double(step) > 0;
    if (RT_LIKELY(rt_both_ints(counter, last)))
        return rt_int_in_range(counter.as.integer, last.as.integer, rising);
    if (rt_both_ints(counter, step))
        return rt_int_in_range(counter.as.integer, rt_last_whole(last, step.as.integer), rising);
    return rising ? rt_decimal_at_most(rt_as_double(counter), rt_as_double(last))
                  : rt_decimal_at_least(rt_as_double(counter), rt_as_double(last));
}

/* Moves a counter on; past the range of integers, it ends the loop instead. */
RT_INLINE void rt_step(Value *counter, Value *last, Value step)
{
    int64_t next;
    if (!rt_both_ints(*counter, step)) {
        *counter = rt_decimal(rt_as_double(*counter) + rt_as_double(step));
    } else if (RT_LIKELY(!rt_add_wraps(counter->as.integer, step.as.integer, &next))) {
        *counter = rt_int(next);
    } else {
        *last = rt_int(0);
        *counter = step;
    }
}

/* Counts from `first` to `last`, both included, in steps of `step`. */
#define FOR_STEP(i, first, last, step) \
    for (Value i = first, rt_end = last, rt_by = step; rt_in_range(i, rt_end, rt_by); rt_step(&i, &rt_end, rt_by))

/* Counts up from `first` to `last`, both included. */
#define FOR_RANGE(i, first, last) \
    for (Value i = first, rt_end = last; rt_in_range(i, rt_end, rt_int(1)); rt_step(&i, &rt_end, rt_int(1)))

/* Counts up from one integer to another, both included. A plain i++ could overflow at the end. */
#define FOR_INTS(i, first, last) for (int64_t i = first, rt_end = last; i <= rt_end; rt_step_int(&i, &rt_end, 1))

/* Counts up from an integer to a Value, which may be a decimal: up to 3.5, the last is 3. */
#define FOR_INTS_UP_TO(i, first, bound) FOR_INTS(i, first, rt_last_whole(bound, 1))

/* Counts from 0 up to a length, which is not included and is worked out once. */
#define FOR_INDICES(i, length) for (int64_t i = 0, rt_end = length; i < rt_end; i++)

/* Gives a variable the element or character at a position, if there is one. */
RT_INLINE bool rt_next_item(Value *item, Value sequence, int64_t at, Site site)
{
    if (at >= rt_length(sequence, site))
        return false;
    rt_assign(item, rt_item(sequence, rt_int(at), site));
    return true;
}

/* Gives `item` each element of a list, or each character of a text, in turn. */
#define FOR_EACH(item, sequence) \
    for (int64_t rt_nth = 0; rt_next_item(&item, sequence, rt_nth, HERE(#item #sequence)); rt_nth++)

#endif
