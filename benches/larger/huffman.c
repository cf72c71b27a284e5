#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct Node { char letter; int weight; struct Node *zero, *one; } Node;
static long long seed = 13;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static const char alphabet[] = "eeeeaaaooossrrnnidlctumpbgvyqhfz    ";
static Node *forest[128]; static int trees;
static char codes[128][32];
static Node *node(char letter, int weight, Node *zero, Node *one) {
    Node *n = malloc(sizeof *n); *n = (Node){letter, weight, zero, one}; return n;
}
static void drop(Node *n) { if (n) { drop(n->zero); drop(n->one); free(n); } }
static Node *lightest(void) {
    int which = 0;
    for (int i = 1; i < trees; i++) if (forest[i]->weight < forest[which]->weight) which = i;
    Node *n = forest[which];
    memmove(forest + which, forest + which + 1, (--trees - which) * sizeof *forest);
    return n;
}
static Node *build(const char *message) {
    int times[128] = {0};
    for (const char *c = message; *c; c++) times[(int)*c]++;
    trees = 0;
    for (int c = 0; c < 128; c++) if (times[c]) forest[trees++] = node(c, times[c], NULL, NULL);
    while (trees > 1) { Node *p = lightest(), *q = lightest(); forest[trees++] = node(0, p->weight + q->weight, p, q); }
    return forest[0];
}
static void note(const Node *n, char *path, int length) {
    if (!n->zero) { path[length] = 0; strcpy(codes[(int)n->letter], path); return; }
    path[length] = '0'; note(n->zero, path, length + 1);
    path[length] = '1'; note(n->one, path, length + 1);
}
static void decode(const Node *tree, const char *bits, char *out) {
    for (const Node *n = tree; *bits; bits++) {
        n = *bits == '0' ? n->zero : n->one;
        if (!n->zero) { *out++ = n->letter; n = tree; }
    }
    *out = 0;
}
int main(void) {
    static char message[3001], decoded[3001], bits[3000 * 32], path[32];
    int messages; long long total = 0;
    if (scanf("%d", &messages) != 1) return 1;
    while (messages--) {
        for (int i = 0; i < 3000; i++) message[i] = alphabet[draw(sizeof alphabet - 1)];
        Node *tree = build(message);
        note(tree, path, 0);
        char *end = bits;
        for (const char *c = message; *c; c++) end = stpcpy(end, codes[(int)*c]);
        decode(tree, bits, decoded);
        if (strcmp(decoded, message) == 0) total += end - bits;
        drop(tree);
    }
    printf("%lld\n", total);
}
