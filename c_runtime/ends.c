/* Changing the ends of a list or a text that nothing holds, where it is. Its block has a gap before it to grow into. */
#ifndef RT_ENDS_C
#define RT_ENDS_C
#include "edit.c"

#include <string.h>

/* Whether cutting a block down to this much would leave too little of it in use. A copy of so little is cheap. */
RT_INLINE bool rt_is_wasteful(uint64_t kept, uint64_t room) { return room > 64 && kept < room / 4; }

/* Cuts a list down to some of its elements. */
RT_INLINE List *rt_cut_list(List *list, Count first, Count count)
{
    for (Count at = 0; list->kind >= TAG_TEXT && at < first; at++)
        rt_release(rt_element(list, at));
    for (Count at = first + count; list->kind >= TAG_TEXT && at < list->length; at++)
        rt_release(rt_element(list, at));
    list->length = (uint32_t)(first + count);
    return first > 0 ? rt_move_start(list, first) : list;
}

/* Cuts a text down to the bytes from one offset to another, which are so many characters. */
RT_INLINE Text *rt_cut_text(Text *text, uint32_t from, uint32_t to, Count length)
{
    rt_forget_codes(text);
    text->bytes += from;
    text->capacity -= from;
    text->size = text->counted_size = to - from;
    text->counted_length = (uint32_t)length;
    text->plain = length == text->size ? text->size : 0;
    return text;
}

/* front + list. */
RT_CALLED List *rt_prepend_list(List *front, List *list, Site site)
{
    if (list->refs > 0 || list->length <= front->length)
        return rt_add_list(front, rt_list(list), site);
    for (Count left = front->length; left > 0; left--) {
        list = rt_open_front(list, site);
        rt_put(list, 0, rt_keep(rt_element(front, left - 1)));
    }
    rt_discard(rt_list(front));
    return list;
}

/* A text in a new block, with at least this much room before it. */
RT_CALLED Text *rt_widen_gap(Text *text, uint64_t needed, Site site)
{
    uint64_t gap = needed + text->size / 2 + RT_SHORT_TEXT;
    Text *moved = rt_new_text(gap + text->size + text->size / 2 + RT_SHORT_TEXT, site);
    moved->bytes += gap;
    moved->capacity -= (uint32_t)gap;
    moved = rt_extend(moved, 0, text->bytes, text->size, site);
    rt_free_text(text);
    return moved;
}

/* front + text. */
RT_CALLED Text *rt_prepend_text(Text *front, Text *text, Site site)
{
    bool is_spare = front->refs == 0 && text->size < 64; /* then it is as cheap to add to that */
    if (text->refs > 0 || text->size <= front->size || is_spare || text->size > UINT32_MAX / 4)
        return rt_extend_with_text(front, 0, text, site);
    if (rt_text_gap(text) < front->size)
        text = rt_widen_gap(text, front->size, site);
    rt_forget_codes(text);
    text->bytes = memcpy(text->bytes - front->size, front->bytes, front->size);
    text->capacity += front->size;
    text->size += front->size;
    text->counted_size += front->size;
    text->counted_length += (uint32_t)rt_text_length(front);
    text->plain = text->counted_length == text->counted_size ? text->counted_size : 0;
    rt_discard(rt_text(front));
    return text;
}

/* front + whole, where whole is likely to be the longer. */
RT_INLINE Value rt_prepend(Value front, Value whole, Site site)
{
#if RT_HAS_LIST
    if (front.tag == TAG_LIST && whole.tag == TAG_LIST)
        return rt_list(rt_prepend_list(front.as.list, whole.as.list, site));
#endif
#if RT_HAS_TEXT
    if (front.tag <= TAG_TEXT && whole.tag == TAG_TEXT) {
        Text *start = front.tag == TAG_TEXT ? front.as.text : rt_join(rt_new_text(0, site), front, site);
        return rt_text(rt_prepend_text(start, whole.as.text, site));
    }
#endif
    return rt_add(front, whole, site);
}

#endif
