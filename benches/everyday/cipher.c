#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char alphabet[] = "abcdefghijklmnopqrstuvwxyz";

static int64_t position(char letter)
{
    for (int64_t i = 0; i < 26; i++)
        if (alphabet[i] == letter)
            return i;
    return -1;
}

static char *encipher(const char *message, const char *key, int64_t way)
{
    int64_t length = strlen(message), key_length = strlen(key), k = 0;
    char *result = calloc(length + 1, 1);
    for (int64_t at = 0; at < length; at++) {
        int64_t p = position(message[at]);
        result[at] = p < 0 ? message[at] : alphabet[(p + 26 + way * position(key[k++ % key_length])) % 26];
    }
    return result;
}

int main(void)
{
    static char message[12000];
    long long times, same = 0;
    if (scanf("%lld", &times) != 1)
        return 1;
    for (int i = 0; i < 200; i++)
        strcat(message, "el veloz murcielago hindu comia feliz cardillo y kiwi. ");
    for (int64_t time = 1; time <= times; time++) {
        char key[8];
        sprintf(key, "limon%c", alphabet[time % 26]);
        char *secret = encipher(message, key, 1), *plain = encipher(secret, key, -1);
        same += strcmp(plain, message) == 0;
        free(secret);
        free(plain);
    }
    printf("%lld\n", same);
}
