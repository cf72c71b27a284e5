#include <stdio.h>
#include <stdlib.h>
typedef struct Node { int key, height; struct Node *left, *right; } Node;
static long long seed = 5;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static int height(Node *t) { return t ? t->height : 0; }
static Node *measured(Node *t) {
    t->height = 1 + (height(t->left) > height(t->right) ? height(t->left) : height(t->right));
    return t;
}
static Node *turn_right(Node *t) { Node *l = t->left; t->left = l->right; l->right = measured(t); return measured(l); }
static Node *turn_left(Node *t) { Node *r = t->right; t->right = r->left; r->left = measured(t); return measured(r); }
static Node *put(Node *t, int key) {
    if (!t) { t = malloc(sizeof *t); *t = (Node){key, 1, NULL, NULL}; return t; }
    if (key < t->key) t->left = put(t->left, key);
    else if (key > t->key) t->right = put(t->right, key);
    measured(t);
    int lean = height(t->left) - height(t->right);
    if (lean > 1) { if (key > t->left->key) t->left = turn_left(t->left); return turn_right(t); }
    if (lean < -1) { if (key < t->right->key) t->right = turn_right(t->right); return turn_left(t); }
    return t;
}
static int has(Node *t, int key) {
    while (t && t->key != key) t = key < t->key ? t->left : t->right;
    return t != NULL;
}
static void drop(Node *t) { if (t) { drop(t->left); drop(t->right); free(t); } }
int main(void) {
    int rounds; long long total = 0;
    if (scanf("%d", &rounds) != 1) return 1;
    while (rounds--) {
        Node *tree = NULL;
        for (int i = 0; i < 20000; i++) tree = put(tree, draw(100000));
        for (int i = 0; i < 20000; i++) total += has(tree, draw(100000));
        total += height(tree);
        drop(tree);
    }
    printf("%lld\n", total);
}
