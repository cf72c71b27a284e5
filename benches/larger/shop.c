#include <stdio.h>
typedef struct { int code; char name[16]; double price; int stock, sold; } Product;
typedef struct { int code, count; } Line;
static long long seed = 11;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
enum { SLOTS = 4096 };
static Product table[SLOTS];
static Product *slot_of(int code) {
    unsigned at = code * 2654435761u >> 20;
    while (table[at].code && table[at].code != code) at = (at + 1) % SLOTS;
    return &table[at];
}
static int make_order(Line *order) {
    int length = draw(5) + 1;
    for (int i = 0; i < length; i++) { order[i].code = 1000 + 7 * draw(2200); order[i].count = 1 + draw(6); }
    return length;
}
static double sell(Product *p, int count) {
    if (p->stock < count) { p->stock += 50; return 0; }
    p->stock -= count; p->sold += count;
    return p->price * count;
}
int main(void) {
    int orders, unknown = 0; double till = 0;
    if (scanf("%d", &orders) != 1) return 1;
    for (int i = 0; i < 2000; i++) {
        Product *p = slot_of(1000 + 7 * i);
        *p = (Product){1000 + 7 * i, "", (1 + draw(400)) * 0.25, 20, 0};
        sprintf(p->name, "art%d", i);
    }
    while (orders--) {
        Line order[5]; double amount = 0;
        for (int i = 0, length = make_order(order); i < length; i++) {
            Product *p = slot_of(order[i].code);
            if (p->code) amount += sell(p, order[i].count); else unknown++;
        }
        till += amount > 500 ? amount * 0.75 : amount;
    }
    Product *best = slot_of(1000);
    for (int i = 0; i < 2000; i++) if (slot_of(1000 + 7 * i)->sold > best->sold) best = slot_of(1000 + 7 * i);
    printf("%s %d %lld\n", best->name, unknown, (long long)till);
}
