/* Builds 30 million letters one at a time, then counts one of them. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    const char *alphabet = "abcdefghijklmnopqrstuvwxyz";
    char *text = NULL;
    int64_t size = 0, capacity = 0, seed = 1, times = 0;
    for (int64_t i = 1; i <= 30000000; i++) {
        seed = seed * 75 % 65537;
        if (size == capacity)
            text = realloc(text, capacity = capacity * 2 + 16);
        text[size++] = alphabet[seed % 26];
    }
    for (int64_t i = 0; i < size; i++)
        if (text[i] == 'e')
            times++;
    printf("%" PRId64 "\n", times);
    free(text);
}
