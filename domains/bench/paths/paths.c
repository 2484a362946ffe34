/* The twin of Paths.java. */
#include "bench.h"

enum { WIDTH = 48, HEIGHT = 40, CELLS = WIDTH * HEIGHT, SEARCHES = 100, UNREACHED = -1 };

static const struct {
    int dx, dy;
} DIRECTIONS[] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

static bool blocked[CELLS];

static int distance(int start, int goal) {
    static int16_t distances[CELLS], queue[CELLS];
    memset(distances, UNREACHED, sizeof distances);
    distances[start] = 0;
    queue[0] = (int16_t)start;
    for (int head = 0, tail = 1; head < tail && queue[head] != goal; head++) {
        int cell = queue[head];
        for (size_t i = 0; i < sizeof DIRECTIONS / sizeof *DIRECTIONS; i++) {
            int x = cell % WIDTH + DIRECTIONS[i].dx;
            int y = cell / WIDTH + DIRECTIONS[i].dy;
            int next = y * WIDTH + x;
            if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT && !blocked[next] && distances[next] == UNREACHED) {
                distances[next] = (int16_t)(distances[cell] + 1);
                queue[tail++] = (int16_t)next;
            }
        }
    }
    return distances[goal];
}

int32_t run(int32_t seed) {
    Xorshift random = {seed};
    for (int cell = 0; cell < CELLS; cell++) {
        blocked[cell] = random_below(&random, 4) == 0;
    }
    uint32_t checksum = 0;
    for (int i = 0; i < SEARCHES; i++) {
        int start = random_below(&random, CELLS);
        int goal = random_below(&random, CELLS);
        checksum = 31 * checksum + (uint32_t)distance(start, goal);
    }
    return (int32_t)checksum;
}
