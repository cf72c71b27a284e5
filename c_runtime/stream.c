/* Standard input as it arrives: in bytes, or in UTF-16 if it starts with that mark. */
#ifndef RT_STREAM_C
#define RT_STREAM_C
#include "output.c"

#include <errno.h>
#include <stdio.h>
#include <string.h>

/* What has arrived and is not yet used. */
static struct {
    unsigned char *bytes;
    size_t next, filled, room;
    uint64_t dropped; /* how many bytes have come before these */
    bool has_begun, has_ended, is_utf16, is_big_endian;
    bool is_after_return; /* the last line ended in CR, and an LF may be still to come */
} rt_input;

/* Waits for input, and gives how many bytes came: 0 at its end. What was printed is shown first. */
RT_CALLED size_t rt_receive(unsigned char *bytes, size_t room)
{
    rt_ready_streams();
    rt_flush();
#if RT_POSIX
    long count;
    do
        count = (long)read(0, bytes, room);
    while (count < 0 && errno == EINTR);
    return count > 0 ? (size_t)count : 0;
#elif RT_WINDOWS
    if (!rt_is_typed()) {
        int count = _read(0, bytes, (unsigned)room);
        return count > 0 ? (size_t)count : 0;
    }
    /* Only as UTF-16 does a console give every character. Ctrl-Z ends its input. */
    unsigned long units = 0;
    rt_input.is_utf16 = true;
    ReadConsoleW((void *)_get_osfhandle(0), bytes, 4096, &units, NULL);
    return units > 0 && (bytes[0] != 0x1A || bytes[1] != 0) ? units * 2 : 0;
#else
    int byte = getchar();
    *bytes = (unsigned char)byte;
    return room > 0 && byte != EOF;
#endif
}

/* Looks at a byte that is still to come, or gives EOF. */
RT_CALLED int rt_peek(size_t ahead)
{
    while (rt_input.filled - rt_input.next <= ahead) {
        if (rt_input.has_ended)
            return EOF;
        rt_input.dropped += rt_input.next;
        rt_input.filled -= rt_input.next;
        if (rt_input.next > 0)
            memmove(rt_input.bytes, rt_input.bytes + rt_input.next, rt_input.filled);
        rt_input.next = 0;
        if (rt_input.room - rt_input.filled < 1 << 15) {
            rt_input.room = rt_input.filled * 2 + (1 << 16);
            rt_input.bytes = rt_resize(rt_input.bytes, rt_input.room, NULL);
        }
        size_t count = rt_receive(rt_input.bytes + rt_input.filled, rt_input.room - rt_input.filled);
        rt_input.has_ended = count == 0;
        rt_input.filled += count;
    }
    return rt_input.bytes[rt_input.next + ahead];
}

/* Drops a byte-order mark, if the input starts with it. */
RT_RARE bool rt_drop_mark(const char *mark)
{
    for (size_t at = 0; mark[at]; at++)
        if (rt_peek(at) != (unsigned char)mark[at])
            return false;
    rt_input.next += strlen(mark);
    return true;
}

/* Looks at two bytes of UTF-16 that are still to come, or gives EOF. */
RT_CALLED long rt_peek_unit(size_t ahead)
{
    if (rt_peek(ahead + 1) == EOF)
        return EOF;
    return (long)rt_peek(ahead + !rt_input.is_big_endian) << 8 | rt_peek(ahead + rt_input.is_big_endian);
}

/* Whether any input is left. */
RT_CALLED bool rt_has_input(void)
{
    if (!rt_input.has_begun) {
        if (rt_peek(0) == EOF)
            return false;
        rt_input.has_begun = true;
        rt_input.is_big_endian = rt_drop_mark("\xFE\xFF");
        if (rt_input.is_big_endian || rt_drop_mark("\xFF\xFE"))
            rt_input.is_utf16 = true;
        else
            rt_drop_mark("\xEF\xBB\xBF");
    }
    if (rt_input.is_after_return && (rt_input.is_utf16 ? rt_peek_unit(0) : rt_peek(0)) == '\n')
        rt_input.next += rt_input.is_utf16 ? 2 : 1;
    rt_input.is_after_return = false;
    return rt_peek(0) != EOF;
}

/* Whether the input has anything left but white space. It uses none of it up. */
RT_CALLED bool rt_has_more_input(void)
{
    static uint64_t blank_until; /* so that a long run of blank lines is looked through only once */
#if RT_SPECULATES
    for (size_t at = rt_past.repeated; !rt_past.fallback && at < rt_past.size; at++)
        if (!rt_is_blank(rt_past.lines[at]))
            return true;
#endif
    if (!rt_has_input())
        return false;
    uint64_t here = rt_input.dropped + rt_input.next;
    size_t ahead = blank_until > here ? (size_t)(blank_until - here) : 0;
    while (rt_is_blank(rt_input.is_utf16 ? rt_peek_unit(ahead) : rt_peek(ahead)))
        ahead += rt_input.is_utf16 ? 2 : 1;
    blank_until = here + ahead;
    return rt_peek(ahead) != EOF;
}

/* The next character of UTF-16, or EOF. Half of one is read as U+FFFD. */
RT_CALLED long rt_next_of_utf16(void)
{
    long unit = rt_peek_unit(0);
    if (unit == EOF) {
        bool has_half = rt_input.next < rt_input.filled;
        rt_input.next = rt_input.filled;
        return has_half ? 0xFFFD : EOF;
    }
    rt_input.next += 2;
    if (unit < 0xD800 || unit > 0xDFFF)
        return unit;
    long second = unit < 0xDC00 ? rt_peek_unit(0) : EOF;
    if (second < 0xDC00 || second > 0xDFFF)
        return 0xFFFD;
    rt_input.next += 2;
    return 0x10000 + ((unit - 0xD800) << 10) + (second - 0xDC00);
}

/* The next byte, or EOF. */
RT_INLINE int rt_next_byte(void)
{
    return rt_input.next < rt_input.filled || rt_peek(0) != EOF ? rt_input.bytes[rt_input.next++] : EOF;
}

#endif
