#include <stdio.h>
typedef struct { char guest[24]; int from, nights; } Booking;
typedef struct { int number, beds, rate, count; Booking bookings[128]; } Room;
static long long seed = 7;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static Room hotel[30];
static int is_free(const Room *room, int from, int nights) {
    for (int i = 0; i < room->count; i++)
        if (from < room->bookings[i].from + room->bookings[i].nights && room->bookings[i].from < from + nights) return 0;
    return 1;
}
static double price(const Room *room, int from, int nights) {
    double total = 0;
    for (int day = from; day < from + nights; day++) total += day % 7 > 4 ? room->rate * 1.25 : room->rate;
    return total;
}
static double book(const Booking *request, int people) {
    for (Room *room = hotel; room < hotel + 30; room++)
        if (room->beds >= people && is_free(room, request->from, request->nights)) {
            room->bookings[room->count++] = *request;
            return price(room, request->from, request->nights);
        }
    return 0;
}
int main(void) {
    int seasons, refused = 0; double till = 0;
    if (scanf("%d", &seasons) != 1) return 1;
    while (seasons--) {
        for (int n = 0; n < 30; n++) {
            hotel[n].number = 101 + n; hotel[n].beds = 1 + draw(4); hotel[n].rate = 40 + 20 * hotel[n].beds; hotel[n].count = 0;
        }
        for (int p = 1; p <= 900; p++) {
            Booking request;
            sprintf(request.guest, "huésped %d", p);
            request.from = draw(120); request.nights = 1 + draw(7);
            double charge = book(&request, 1 + draw(4));
            refused += charge == 0; till += charge;
        }
    }
    printf("%d %lld\n", refused, (long long)till);
}
