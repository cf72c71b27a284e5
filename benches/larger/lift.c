#include <stdbool.h>
#include <stdio.h>
enum { FLOORS = 12, ROOM = 6, RING = 1024 };
typedef struct { int destination, since; } Passenger;
typedef struct { int floor, way, count; Passenger people[ROOM]; } Lift;
typedef struct { Passenger items[RING]; unsigned head, tail; } Queue;
static Queue queues[FLOORS];
static long long seed = 127;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static int get_off(Lift *lift, int time) {
    int staying = 0, delay = 0;
    for (int i = 0; i < lift->count; i++)
        if (lift->people[i].destination == lift->floor) delay += time - lift->people[i].since;
        else lift->people[staying++] = lift->people[i];
    lift->count = staying;
    return delay;
}
static void get_on(Lift *lift, Queue *queue) {
    while (queue->head != queue->tail && lift->count < ROOM) lift->people[lift->count++] = queue->items[queue->head++ % RING];
}
static bool is_needed(const Lift *lift) {
    for (int i = 0; i < lift->count; i++) if ((lift->people[i].destination - lift->floor) * lift->way > 0) return true;
    for (int floor = lift->floor + lift->way; floor >= 0 && floor < FLOORS; floor += lift->way)
        if (queues[floor].head != queues[floor].tail) return true;
    return false;
}
int main(void) {
    int seconds, arrived = 0; long long delay = 0; Lift lift = {.way = 1};
    if (scanf("%d", &seconds) != 1) return 1;
    for (int time = 1; time <= seconds; time++) {
        if (draw(100) < 40) {
            int origin = draw(FLOORS); Queue *queue = &queues[origin];
            queue->items[queue->tail++ % RING] = (Passenger){(origin + 1 + draw(FLOORS - 1)) % FLOORS, time};
            arrived++;
        }
        delay += get_off(&lift, time);
        get_on(&lift, &queues[lift.floor]);
        if (is_needed(&lift)) lift.floor += lift.way; else lift.way = -lift.way;
    }
    printf("%d %lld\n", arrived, delay);
}
