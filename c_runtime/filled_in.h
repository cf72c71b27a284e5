/* Stand-ins for what the compiler fills in when it copies the runtime (src/c/runtime/fill.rs).
 * They only let a file be compiled and checked by itself. This file is never copied. */
#ifndef RT_FILLED_IN_H
#define RT_FILLED_IN_H

/* Becomes a string: the words of that name in src/wording.rs. */
const char *rt_stand_in_for_words(void);
#define RT_SAY(words) rt_stand_in_for_words()

/* Becomes a test of each argument, as the function's row in src/ir/built_in/table.rs has them. */
#define RT_CHECK_ARGUMENTS(function, ...) (void)site

#endif
