#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Node {
    int64_t value;
    struct Node *rest;
} Node;

static Node *link(int64_t value, Node *rest)
{
    Node *node = malloc(sizeof *node);
    *node = (Node){value, rest};
    return node;
}

static void drop(Node *chain)
{
    for (Node *rest; chain; chain = rest) {
        rest = chain->rest;
        free(chain);
    }
}

static Node *reversed(const Node *chain)
{
    Node *result = NULL;
    for (; chain; chain = chain->rest)
        result = link(chain->value, result);
    return result;
}

static Node *without_multiples(const Node *chain, int64_t divisor)
{
    if (!chain)
        return NULL;
    if (chain->value % divisor == 0)
        return without_multiples(chain->rest, divisor);
    return link(chain->value, without_multiples(chain->rest, divisor));
}

int main(void)
{
    long long times, total = 0;
    if (scanf("%lld", &times) != 1)
        return 1;
    for (int64_t time = 1; time <= times; time++) {
        Node *chain = NULL;
        for (int64_t i = 1; i <= 5000; i++)
            chain = link(i * time, chain);
        Node *kept = without_multiples(chain, 7), *turned = reversed(kept);
        for (Node *node = turned; node; node = node->rest)
            total += node->value;
        drop(chain);
        drop(kept);
        drop(turned);
    }
    printf("%lld\n", total);
}
