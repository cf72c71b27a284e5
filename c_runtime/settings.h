/* Where the languages differ. In a generated file the compiler has already chosen each
 * branch; a program that includes the whole runtime defines what it needs first. */
#ifndef RT_SETTINGS_H
#define RT_SETTINGS_H

/* Messages are in Spanish. */
#ifndef RT_SPANISH
#define RT_SPANISH 0
#endif

/* A missing value or a division by zero is reported, gives NaN, and the program goes on. */
#ifndef RT_CARRY_ON
#define RT_CARRY_ON 0
#endif

/* Decimals less than 1e-9 apart are equal. */
#ifndef RT_TOLERANT
#define RT_TOLERANT 0
#endif

/* Any two values of one kind have an order, not only numbers and texts. */
#ifndef RT_ORDERS_ALL
#define RT_ORDERS_ALL 0
#endif

/* Decimals print with six places. */
#ifndef RT_FIXED_DECIMALS
#define RT_FIXED_DECIMALS 0
#endif

/* Decimals print with the fewest digits that read back the same. */
#ifndef RT_SHORTEST_DECIMALS
#define RT_SHORTEST_DECIMALS 0
#endif

/* Booleans print as 1 and 0. */
#ifndef RT_BOOLS_AS_DIGITS
#define RT_BOOLS_AS_DIGITS 0
#endif

/* text / n gives about n pieces, not pieces of length n. */
#ifndef RT_SPLITS_INTO_PARTS
#define RT_SPLITS_INTO_PARTS 0
#endif

/* Assigning past the end of a list grows it. */
#ifndef RT_LISTS_GROW
#define RT_LISTS_GROW 0
#endif

/* The program holds every value as a Value. */
#ifndef RT_TAGGED
#define RT_TAGGED 0
#endif

/* An error shows the calls that led to it. */
#ifndef RT_TRACES_CALLS
#define RT_TRACES_CALLS 0
#endif

/* The runtime is compiled apart from the program, so that a debugger steps over it. */
#ifndef RT_SEPARATE
#define RT_SEPARATE 0
#endif

/* Some function is too long to optimise, so inlining is left to the C compiler's judgement. */
#ifndef RT_SPARES_COMPILER
#define RT_SPARES_COMPILER 0
#endif

/* The program guesses, for one, that the numbers it reads are integers. It has a fallback in case it is wrong. */
#ifndef RT_SPECULATES
#define RT_SPECULATES 0
#endif

/* The program is built by --test, which may have to stop it. */
#ifndef RT_GRADED
#define RT_GRADED 0
#endif

/* What the program can make. Code for the rest is left out. */
#ifndef RT_HAS_DECIMAL
#define RT_HAS_DECIMAL 1
#endif
#ifndef RT_HAS_BOOL
#define RT_HAS_BOOL 1
#endif
#ifndef RT_HAS_CHAR
#define RT_HAS_CHAR 1
#endif
#ifndef RT_HAS_TEXT
#define RT_HAS_TEXT 1
#endif
#ifndef RT_HAS_LIST
#define RT_HAS_LIST 1
#endif
#ifndef RT_HAS_MIXED /* a list with elements of more than one kind */
#define RT_HAS_MIXED 1
#endif
#ifndef RT_HAS_PACKED /* no such list, and one of booleans or characters */
#define RT_HAS_PACKED 0
#endif
#ifndef RT_HAS_GAPS /* a list or a text that grows or shrinks at its front */
#define RT_HAS_GAPS 1
#endif
#ifndef RT_HAS_DICTIONARY
#define RT_HAS_DICTIONARY 1
#endif
#ifndef RT_HAS_RECORD
#define RT_HAS_RECORD 1
#endif
#ifndef RT_HAS_POINTER
#define RT_HAS_POINTER 1
#endif
#ifndef RT_HAS_CELL
#define RT_HAS_CELL 1
#endif
#ifndef RT_HAS_HEAP
#define RT_HAS_HEAP 1
#endif
#ifndef RT_HAS_INPUT
#define RT_HAS_INPUT 1
#endif
#ifndef RT_HAS_CHANCE
#define RT_HAS_CHANCE 1
#endif

/* What the program can do to texts and lists: -, *, /, find a character, and compare lists. */
#ifndef RT_HAS_REMOVAL
#define RT_HAS_REMOVAL 1
#endif
#ifndef RT_HAS_REPETITION
#define RT_HAS_REPETITION 1
#endif
#ifndef RT_HAS_SPLITTING
#define RT_HAS_SPLITTING 1
#endif
#ifndef RT_HAS_CHARACTERS
#define RT_HAS_CHARACTERS 1
#endif
#ifndef RT_HAS_LIST_ORDER
#define RT_HAS_LIST_ORDER 1
#endif

#endif
