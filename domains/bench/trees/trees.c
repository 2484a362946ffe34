/* The twin of Trees.java. Nodes come from a pool, and each tree is freed by hand. */
#include "bench.h"

enum { LONG_LIVED_DEPTH = 10, MIN_DEPTH = 3, MAX_DEPTH = 9, NODES_PER_DEPTH = 1 << 16, ARRAY_LENGTH = 2000 };
enum { POOL_NODES = (2 << LONG_LIVED_DEPTH) + (2 << MAX_DEPTH) };

typedef struct Node {
    struct Node *left, *right;
    uint32_t value;
} Node;

static Node pool[POOL_NODES];
static Node *unused;

static Node *node_new(Node *left, Node *right, uint32_t value) {
    Node *node = unused;
    unused = node->left;
    *node = (Node){left, right, value};
    return node;
}

static void node_free(Node *node) {
    node->left = unused;
    unused = node;
}

static void tree_free(Node *node) {
    if (node->left != NULL) {
        tree_free(node->left);
        tree_free(node->right);
    }
    node_free(node);
}

static void populate(Node *node, int depth) {
    if (depth > 0) {
        node->left = node_new(NULL, NULL, 3 * node->value);
        node->right = node_new(NULL, NULL, node->value + 1);
        populate(node->left, depth - 1);
        populate(node->right, depth - 1);
    }
}

static Node *top_down(int depth, uint32_t value) {
    Node *root = node_new(NULL, NULL, value);
    populate(root, depth);
    return root;
}

static Node *bottom_up(int depth, uint32_t value) {
    if (depth == 0) {
        return node_new(NULL, NULL, value);
    }
    Node *left = bottom_up(depth - 1, 3 * value);
    Node *right = bottom_up(depth - 1, value + 1);
    return node_new(left, right, value);
}

static uint32_t sum(const Node *node) {
    return node->left == NULL ? node->value : node->value + 5 * sum(node->left) + sum(node->right);
}

static uint32_t consume(Node *tree) {
    uint32_t result = sum(tree);
    tree_free(tree);
    return result;
}

int32_t run(int32_t seed) {
    static uint32_t sums[ARRAY_LENGTH];
    memset(sums, 0, sizeof sums);
    unused = NULL;
    for (int i = 0; i < POOL_NODES; i++) {
        node_free(&pool[i]);
    }
    Node *long_lived = top_down(LONG_LIVED_DEPTH, seed);
    size_t next = 0;
    for (int depth = MIN_DEPTH; depth <= MAX_DEPTH; depth += 2) {
        for (int i = 0; i < NODES_PER_DEPTH >> (depth + 2); i++) {
            sums[next++ % ARRAY_LENGTH] += consume(top_down(depth, (uint32_t)seed + i));
            sums[next++ % ARRAY_LENGTH] += consume(bottom_up(depth, (uint32_t)seed - i));
        }
    }
    uint32_t checksum = sum(long_lived);
    for (int i = 0; i < ARRAY_LENGTH; i++) {
        checksum = 31 * checksum + sums[i];
    }
    return (int32_t)checksum;
}
