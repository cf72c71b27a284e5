/* The Takeuchi function. */
#include <inttypes.h>
#include <stdio.h>

static int64_t tak(int64_t x, int64_t y, int64_t z)
{
    return y >= x ? z : tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

int main(void)
{
    printf("%" PRId64 "\n", tak(36, 24, 14));
}
