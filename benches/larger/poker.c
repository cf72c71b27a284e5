#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct { int value, suit; } Card;
enum { HIGH, PAIR, TWO_PAIRS, THREE, STRAIGHT, FLUSH, FULL, FOUR };
static long long seed = 37;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void shuffle(Card *deck) {
    for (int i = 51; i >= 1; i--) { int j = draw(i + 1); Card old = deck[i]; deck[i] = deck[j]; deck[j] = old; }
}
static int is_flush(const Card *hand) {
    for (int i = 0; i < 5; i++) if (hand[i].suit != hand[0].suit) return 0;
    return 1;
}
static int by_value(const void *a, const void *b) { return ((const Card *)a)->value - ((const Card *)b)->value; }
static int rank(const Card *hand) {
    int times[15] = {0}, pairs = 0; Card sorted[5];
    for (int i = 0; i < 5; i++) pairs += times[hand[i].value]++;
    if (pairs > 0) return (int[]){0, PAIR, TWO_PAIRS, THREE, FULL, 0, FOUR}[pairs];
    if (is_flush(hand)) return FLUSH;
    qsort(memcpy(sorted, hand, sizeof sorted), 5, sizeof *sorted, by_value);
    return sorted[4].value - sorted[0].value == 4 ? STRAIGHT : HIGH;
}
int main(void) {
    const char *names[] = {"carta alta", "par", "doble par", "trío", "escalera", "color", "full", "póquer"};
    int rounds, count[8] = {0}; Card deck[52];
    if (scanf("%d", &rounds) != 1) return 1;
    for (int i = 0; i < 52; i++) deck[i] = (Card){2 + i % 13, i / 13};
    while (rounds--) { shuffle(deck); for (int player = 0; player < 6; player++) count[rank(deck + 5 * player)]++; }
    for (int i = 0; i < 8; i++) printf("%s: %d\n", names[i], count[i]);
}
