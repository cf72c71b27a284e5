#include <stdio.h>
#include <string.h>
enum { FOODS = 10, DISHES = 25, BUCKETS = 32 };
typedef struct { const char *name; int grams; } Ingredient;
typedef struct { double price; int count; Ingredient recipe[5]; } Dish;
typedef struct { const char *key; int value; } Table[BUCKETS];
static const char *foods[FOODS] = {"harina", "tomate", "queso", "cebolla", "arroz", "pollo", "papa", "huevo", "zanahoria", "aceite"};
static long long seed = 181;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static int *at(Table table, const char *key) {
    unsigned hash = 0;
    for (const char *letter = key; *letter; letter++) hash = hash * 31 + *letter;
    while (table[hash % BUCKETS].key && strcmp(table[hash % BUCKETS].key, key) != 0) hash++;
    table[hash % BUCKETS].key = key;
    return &table[hash % BUCKETS].value;
}
static const char *lacking(const Dish *dish, Table pantry) {
    for (int k = 0; k < dish->count; k++) if (*at(pantry, dish->recipe[k].name) < dish->recipe[k].grams) return dish->recipe[k].name;
    return NULL;
}
static void cook(const Dish *dish, Table pantry) {
    for (int k = 0; k < dish->count; k++) *at(pantry, dish->recipe[k].name) -= dish->recipe[k].grams;
}
int main(void) {
    int nights; Dish menu[DISHES]; Table pantry = {0}, lacks = {0}; double till = 0;
    if (scanf("%d", &nights) != 1) return 1;
    for (Dish *dish = menu; dish < menu + DISHES; dish++) {
        int first = draw(10);
        dish->count = 3 + draw(3);
        for (int k = 0; k < dish->count; k++) dish->recipe[k] = (Ingredient){foods[(first + 3 * k) % 10], 50 + 10 * draw(20)};
        dish->price = 8 + draw(40) / 4.0;
    }
    while (nights--) {
        for (int i = 0; i < FOODS; i++) *at(pantry, foods[i]) = 6000 + 100 * draw(30);
        for (int order = 0; order < 120; order++) {
            const Dish *dish = &menu[draw(DISHES)];
            const char *lack = lacking(dish, pantry);
            if (lack) ++*at(lacks, lack); else { cook(dish, pantry); till += dish->price; }
        }
    }
    printf("Caja: %.2f\n", till);
    for (int i = 0; i < FOODS; i++) printf("%s: %d\n", foods[i], *at(lacks, foods[i]));
}
