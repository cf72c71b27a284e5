/* Integrates 4 / (1 + x^2) in 200 million steps. */
#include <stdio.h>

static double scale = 4;

static double height(double x)
{
    return scale / (1 + x * x);
}

int main(void)
{
    double steps = 200000000, sum = 0;
    for (double i = 0.5; i < steps; i++)
        sum += height(i / steps);
    printf("/ sum steps = %.16g\n", sum / steps);
}
