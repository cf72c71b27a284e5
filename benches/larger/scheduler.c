#include <stdio.h>
enum { COUNT = 500, RING = 512 };
typedef struct { char name[8]; int arrival, duration, left; } Process;
typedef struct { Process items[RING]; unsigned head, tail; } Queue;
typedef struct { long long sum; int most; } Waits;
static Process processes[COUNT];
static long long seed = 71;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static void create(void) {
    for (int i = 0, time = 0; i < COUNT; i++) {
        Process *p = &processes[i];
        p->arrival = time += draw(30);
        p->left = p->duration = 1 + draw(28);
        sprintf(p->name, "p%d", i + 1);
    }
}
static void admit(int *next, Queue *queue, int time) {
    while (*next < COUNT && processes[*next].arrival <= time) queue->items[queue->tail++ % RING] = processes[(*next)++];
}
static Waits simulate(int turn) {
    static Queue queue; int waits[COUNT], done = 0, next = 0, time = 0;
    while (done < COUNT) {
        if (queue.head == queue.tail) {
            if (processes[next].arrival > time) time = processes[next].arrival;
            admit(&next, &queue, time);
        }
        Process current = queue.items[queue.head++ % RING];
        int used = turn < current.left ? turn : current.left;
        time += used; current.left -= used;
        admit(&next, &queue, time);
        if (current.left > 0) queue.items[queue.tail++ % RING] = current;
        else waits[done++] = time - current.arrival - current.duration;
    }
    Waits result = {0, 0};
    for (int i = 0; i < COUNT; i++) { result.sum += waits[i]; if (waits[i] > result.most) result.most = waits[i]; }
    return result;
}
int main(void) {
    int loads, worst = 0; long long total[9] = {0};
    if (scanf("%d", &loads) != 1) return 1;
    for (int i = 0; i < loads; i++) {
        create();
        for (int turn = 1; turn <= 8; turn++) { Waits w = simulate(turn); total[turn] += w.sum; if (w.most > worst) worst = w.most; }
    }
    for (int turn = 1; turn <= 8; turn++) printf("%d: %lld\n", turn, total[turn] / loads);
    printf("%d\n", worst);
}
