/* Counts the iterations over a 1000 x 1000 view of the Mandelbrot set. */
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    int64_t total = 0;
    for (int64_t row = 0; row < 1000; row++)
        for (int64_t column = 0; column < 1000; column++) {
            double x = 0, y = 0;
            int64_t steps = 0;
            for (; steps < 250 && x * x + y * y <= 4.0; steps++) {
                double next = x * x - y * y + (column * 0.003 - 2.0);
                y = 2.0 * x * y + (row * 0.003 - 1.5);
                x = next;
            }
            total += steps;
        }
    printf("%" PRId64 "\n", total);
}
