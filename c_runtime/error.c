/* Errors that show the names and values involved. */
#ifndef RT_ERROR_C
#define RT_ERROR_C
#include "spell.c"

#include <stdarg.h>
#include <stdio.h>

/* How much more of a long value a message will show. */
static int rt_excerpt_room;

/* Whether a character cannot be seen, or told from a space. */
RT_RARE bool rt_is_invisible(long code)
{
    bool is_odd_space = (code >= 0x2000 && code <= 0x200F) || (code >= 0x2028 && code <= 0x202F) || code >> 4 == 0x206;
    return code < ' ' || (code >= 0x7F && code <= 0xA0) || code == 0xAD || code == 0xFEFF || is_odd_space;
}

/* A sink for messages, which cuts a long value short. A byte that is not UTF-8 is taken as Latin-1. */
RT_RARE bool rt_to_excerpt(const char *bytes, size_t size, Site site)
{
    (void)site;
    for (size_t at = 0, taken; at < size && rt_excerpt_room >= 0; at += taken ? taken : 1) {
        char spelled[4];
        taken = rt_valid_size(bytes + at);
        long code = (long)(taken ? rt_code_from(bytes + at) : (unsigned char)bytes[at]);
        if (rt_excerpt_room-- == 0)
            fputs("...", stderr);
        else if (rt_is_invisible(code))
            fprintf(stderr, code == '\n' ? "\\n" : code == '\t' ? "\\t" : "<U+%04lX>", code);
        else
            fwrite(spelled, 1, (size_t)rt_spell_char(code, spelled), stderr);
    }
    return rt_excerpt_room >= 0;
}

/* Shows the start of a value. */
RT_RARE void rt_show_value(Value value, Site site)
{
    const char *quote = value.tag == TAG_TEXT ? RT_SAY(Quote) : "";
    fputs(quote, stderr);
    rt_excerpt_room = 60;
    rt_spell(value, rt_to_excerpt, site);
    fputs(quote, stderr);
}

/* Adds a line that says what an operand held, unless the source shows it anyway. */
RT_RARE void rt_show_operand(const char *name, Value value, Site site)
{
    if (!name || value.tag == TAG_UNSET)
        return;
    fprintf(stderr, RT_SAY(OperandIs), name);
    rt_show_value(value, site);
    fputc('\n', stderr);
}

/* A last line for the message that is about to be written, on what to do about it. */
static const char *rt_help;

/* Makes that a word on converting a text, if a value is one that starts as a number does. */
RT_RARE void rt_suggest_number(Value value)
{
#if RT_SPANISH
    if (value.tag == TAG_TEXT && value.as.text->size > 0) {
        char digit = value.as.text->bytes[value.as.text->size > 1 && value.as.text->bytes[0] == '-'];
        rt_help = digit >= '0' && digit <= '9' ? RT_SAY(UseNumber) : rt_help;
    }
#else
    (void)value;
#endif
}

/* Ends the message's line, quotes the source and shows the two operands. */
RT_RARE void rt_show_operands(Site site, Value first, Value second)
{
    rt_quote_source(site);
    rt_show_operand(rt_site_info(site)->operands[0], first, site);
    rt_show_operand(rt_site_info(site)->operands[1], second, site);
#if RT_SPANISH
    if (rt_help)
        fputs(rt_help, stderr);
#endif
}

#if RT_SPECULATES
/* What to do first, if an error is about to show a value. */
static void (*rt_before_error)(void);
#endif

/* Starts the message of an error that shows a value. */
RT_RARE void rt_begin_error(Site site)
{
#if RT_SPECULATES
    if (rt_before_error)
        rt_before_error();
#endif
    rt_begin_report(site, "error");
}

/* Stops with an error about one or two values; the message is a printf format. */
RT_FATAL void rt_fail_on(Site site, Value first, Value second, const char *format, ...)
{
    va_list arguments;
    rt_begin_error(site);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    rt_show_operands(site, first, second);
    rt_abort(site);
}

/* The kind of a value, for messages. */
RT_RARE const char *rt_kind_name(Value value)
{
    switch (value.tag) {
    case TAG_INT: return RT_SAY(AnInteger);
    case TAG_DECIMAL: return RT_SAY(ADecimal);
    case TAG_BOOL: return RT_SAY(ATruthValue);
    case TAG_TEXT: return RT_SAY(AText);
    case TAG_LIST: return RT_SAY(AList);
#if RT_HAS_DICTIONARY
    case TAG_DICTIONARY: return RT_SAY(ADictionary);
#endif
#if RT_HAS_RECORD
    case TAG_RECORD: return value.as.record ? RT_SAY(ARecord) : RT_SAY(Nil);
#endif
    default: return RT_SAY(AnotherKind);
    }
}

/* Stops because an operation does not go with these two kinds. */
RT_FATAL void rt_fail_kinds(Site site, Value first, Value second, const char *verb)
{
#if RT_HAS_TEXT
    if (first.tag <= TAG_TEXT && second.tag <= TAG_TEXT)
        rt_suggest_number(first), rt_suggest_number(second);
#endif
    rt_fail_on(site, first, second, RT_SAY(WrongKinds), verb, rt_kind_name(first), rt_kind_name(second));
}

/* Stops because a value is not of the kind that is needed. */
RT_FATAL void rt_fail_kind(Site site, Value found, const char *needed)
{
    rt_fail_on(site, found, rt_unset(), RT_SAY(WrongKind), needed, rt_kind_name(found));
}

/* Stops because the argument at some position is not what a built-in function needs. Only prose has these. */
RT_FATAL void rt_fail_argument(const char *function, const char *needed, int position, Value found, Site site)
{
    rt_begin_error(site);
    fprintf(stderr, RT_SAY(WrongArgument), function, needed);
    rt_show_value(found, site);
    rt_show_operands(site, position == 0 ? found : rt_unset(), position == 1 ? found : rt_unset());
    rt_abort(site);
}

/* Checks that a value is a number. */
RT_INLINE Value rt_expect_number(Value value, Site site)
{
    if (RT_UNLIKELY(!rt_is_number(value)))
        rt_suggest_number(value), rt_fail_kind(site, value, RT_SAY(ANumber));
    return value;
}

/* Checks that a value is a text. */
RT_INLINE Value rt_expect_text(Value value, Site site)
{
    if (RT_UNLIKELY(value.tag != TAG_TEXT))
        rt_fail_kind(site, value, RT_SAY(AText));
    return value;
}

/* Checks that a value is a list. */
RT_INLINE Value rt_expect_list(Value value, Site site)
{
    if (RT_UNLIKELY(value.tag != TAG_LIST))
        rt_fail_kind(site, value, RT_SAY(AList));
    return value;
}

/* Checks that a value is a text or a list. */
RT_INLINE Value rt_expect_sequence(Value value, Site site)
{
    if (RT_UNLIKELY(value.tag != TAG_TEXT && value.tag != TAG_LIST))
        rt_fail_kind(site, value, RT_SAY(ATextOrAList));
    return value;
}

/* Whether a condition holds. It has to be a boolean. */
RT_INLINE bool rt_expect_truth(Value value, Site site)
{
    if (RT_UNLIKELY(value.tag != TAG_BOOL))
        rt_fail_kind(site, value, RT_SAY(TrueOrFalse));
    return rt_is_true(value);
}

/* Describes the reading of a variable that has no value. */
RT_RARE void rt_report_unset(Site site)
{
    rt_begin_report(site, "error");
    fprintf(stderr, RT_SAY(Unset), rt_name_at(site));
    rt_quote_source(site);
}

/* Checks the flag that says whether a variable has been given a value. */
RT_INLINE void rt_require(bool is_set, Site site)
{
    if (RT_LIKELY(is_set))
        return;
#if RT_CARRY_ON
    if (rt_first_report(site))
        rt_report_unset(site);
    rt_status = RT_FAILURE;
#else
    rt_report_unset(site);
    rt_abort(site);
#endif
}

/* Reads a variable that may have no value yet. */
RT_INLINE Value rt_defined(Value variable, Site site)
{
    rt_require(variable.tag != TAG_UNSET, site);
#if RT_CARRY_ON
    if (variable.tag == TAG_UNSET)
        return rt_decimal(rt_nan());
#endif
    return variable;
}

/* Takes the result of a call that may have returned none. */
RT_INLINE Value rt_returned(Value result, Site site)
{
    if (RT_UNLIKELY(result.tag == TAG_UNSET))
        rt_fail_on(site, result, result, RT_SAY(NoResult), rt_name_at(site));
    return result;
}

#endif
