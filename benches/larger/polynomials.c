#include <math.h>
#include <stdio.h>
typedef struct { int length; double at[10]; } Polynomial;
static long long seed = 107;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static Polynomial multiply(const Polynomial *p, const Polynomial *q) {
    Polynomial r = {p->length + q->length - 1, {0}};
    for (int i = 0; i < p->length; i++) for (int j = 0; j < q->length; j++) r.at[i + j] += p->at[i] * q->at[j];
    return r;
}
static double evaluate(const Polynomial *p, double x) {
    double value = 0;
    for (int i = 0; i < p->length; i++) value = value * x + p->at[i];
    return value;
}
static Polynomial derive(const Polynomial *p) {
    Polynomial d = {p->length - 1, {0}};
    for (int i = 0; i < d.length; i++) d.at[i] = p->at[i] * (d.length - i);
    return d;
}
static Polynomial reduce(const Polynomial *p, double root) {
    Polynomial quotient = {p->length - 1, {p->at[0]}};
    for (int i = 1; i < quotient.length; i++) quotient.at[i] = p->at[i] + quotient.at[i - 1] * root;
    return quotient;
}
static double newton(const Polynomial *p) {
    Polynomial d = derive(p); double x = 20;
    for (int attempt = 0; attempt < 60; attempt++) {
        double step = evaluate(p, x) / evaluate(&d, x);
        x -= step;
        if (fabs(step) < 0.0001) break;
    }
    return x;
}
int main(void) {
    int count; double total = 0;
    if (scanf("%d", &count) != 1) return 1;
    for (int n = 0; n < count; n++) {
        Polynomial p = {1, {1}};
        for (int k = 1; k <= 7; k++) p = multiply(&p, &(Polynomial){2, {1, -(k + draw(50) / 100.0)}});
        while (p.length > 1) { double root = newton(&p); total += root; p = reduce(&p, root); }
    }
    printf("%.3f\n", total / count);
}
