/* What every other file builds on: how functions are declared, and where they are called. */
#ifndef RT_BASE_H
#define RT_BASE_H
#include "filled_in.h"
#include "settings.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Fast paths are inlined; slow paths, rare paths and errors stay out of their way. */
#if RT_SEPARATE
#define RT_INLINE
#define RT_CALLED
#define RT_RARE
#define RT_FATAL
#else
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define RT_HINT(...) __attribute__((__unused__, __VA_ARGS__))
#elif defined(__GNUC__)
#define RT_HINT(...) __attribute__((__unused__))
#else
#define RT_HINT(...)
#endif
#if RT_SPARES_COMPILER
#define RT_INLINE static inline RT_HINT(__unused__)
#else
#define RT_INLINE static inline RT_HINT(__always_inline__)
#endif
#define RT_CALLED static RT_HINT(__noinline__)
#define RT_RARE static RT_HINT(__noinline__, __cold__)
#define RT_FATAL static RT_HINT(__noinline__, __cold__, __noreturn__)
#endif

/* Marks a function so long that optimising it would take minutes. */
#if defined(__clang__)
#define RT_HUGE __attribute__((__noinline__, __optnone__))
#elif defined(__GNUC__)
#define RT_HUGE __attribute__((__noinline__, __optimize__("O0")))
#else
#define RT_HUGE
#endif

/* Marks a function of the fallback, which is seldom run and should be quick to compile. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__)
#define RT_FALLBACK __attribute__((__optimize__("O1")))
#else
#define RT_FALLBACK
#endif

/* Where a call stands in this file, as its line and its arguments: "120 notas i". */
typedef const char *Site;
#define RT_QUOTE(text) #text
#define RT_LINE(number) RT_QUOTE(number)
#define HERE(arguments) RT_LINE(__LINE__) " " arguments

/* The argument as it is. The number only tells its call from a like one in the same statement. */
#define AGAIN(number, argument) argument

/* Tells the C compiler which way a test nearly always goes. */
#if defined(__GNUC__)
#define RT_LIKELY(test) __builtin_expect(!!(test), 1)
#define RT_UNLIKELY(test) __builtin_expect(!!(test), 0)
#else
#define RT_LIKELY(test) (test)
#define RT_UNLIKELY(test) (test)
#endif

/* Asks the C compiler to write out each round of a short loop. */
#if defined(__GNUC__) && __GNUC__ >= 8
#define RT_UNROLLED _Pragma("GCC unroll 8")
#else
#define RT_UNROLLED
#endif

/* Whether the address sanitizer is watching. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RT_SANITIZED 1
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) && !defined(RT_SANITIZED)
#define RT_SANITIZED 1
#endif

/* Whether the system offers more than ISO C does. */
#if defined(__unix__) || defined(__APPLE__)
#define RT_POSIX 1
#include <unistd.h>
#else
#define RT_POSIX 0
#endif

/* A length, or a position in a list. */
typedef long long Count;

#endif
