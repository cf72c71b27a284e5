#include <stdbool.h>
#include <stdio.h>
typedef struct { int value; const char *suit; } Card;
typedef struct { Card cards[52]; int count; } Pile;
static long long seed = 137;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void shuffle(Pile *deck) {
    static const char *suits[] = {"picas", "corazones", "rombos", "tréboles"};
    deck->count = 0;
    for (int suit = 0; suit < 4; suit++) for (int value = 1; value <= 13; value++) deck->cards[deck->count++] = (Card){value, suits[suit]};
    for (int i = 51; i >= 1; i--) { int j = draw(i + 1); Card aside = deck->cards[i]; deck->cards[i] = deck->cards[j]; deck->cards[j] = aside; }
}
static int score(const Pile *hand) {
    int points = 0; bool has_ace = false;
    for (int i = 0; i < hand->count; i++) {
        points += hand->cards[i].value < 10 ? hand->cards[i].value : 10;
        if (hand->cards[i].value == 1) has_ace = true;
    }
    return has_ace && points <= 11 ? points + 10 : points;
}
static int draw_until(Pile *deck, int limit) {
    Pile hand; hand.count = 0;
    while (score(&hand) < limit) hand.cards[hand.count++] = deck->cards[--deck->count];
    return score(&hand);
}
static int play(Pile *deck, int limit) {
    int player = draw_until(deck, limit);
    if (player > 21) return -1;
    int bank = draw_until(deck, 17);
    return bank > 21 || player > bank ? 1 : player == bank ? 0 : -1;
}
int main(void) {
    int decks; Pile deck;
    if (scanf("%d", &decks) != 1) return 1;
    for (int limit = 13; limit <= 18; limit++) {
        int balance = 0;
        for (int i = 0; i < decks; i++) for (shuffle(&deck); deck.count > 18;) balance += play(&deck, limit);
        printf("%d: %d\n", limit, balance);
    }
}
