/* The twin of Flows.java: a chained hash table whose entries come from a pool. */
#include "bench.h"

enum { ADDRESSES = 600, PACKETS = 150000, AGEING_PERIOD = 1024, BUCKETS = 1024 };

typedef struct Flow {
    struct Flow *next;
    uint32_t address, bytes;
    int32_t last_seen;
} Flow;

static struct {
    Flow *buckets[BUCKETS];
    Flow *unused;
    uint32_t count;
    Flow pool[ADDRESSES];
} table;

static void table_clear(void) {
    memset(&table, 0, sizeof table);
    for (Flow *flow = table.pool; flow < table.pool + ADDRESSES; flow++) {
        flow->next = table.unused;
        table.unused = flow;
    }
}

/* The link that leads to the flow, or else the null link at the end of its chain. */
static Flow **table_find(uint32_t address) {
    Flow **link = &table.buckets[(address ^ address >> 16) % BUCKETS];
    while (*link != NULL && (*link)->address != address) {
        link = &(*link)->next;
    }
    return link;
}

static Flow *table_insert(Flow **link, uint32_t address) {
    Flow *flow = table.unused;
    table.unused = flow->next;
    table.count++;
    flow->next = NULL;
    flow->address = address;
    flow->bytes = 0;
    return *link = flow;
}

static uint32_t table_remove(Flow **link) {
    Flow *flow = *link;
    *link = flow->next;
    flow->next = table.unused;
    table.unused = flow;
    table.count--;
    return flow->bytes;
}

static uint32_t expire(int32_t limit) {
    uint32_t bytes = 0;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
        for (Flow **link = &table.buckets[bucket]; *link != NULL;) {
            if ((*link)->last_seen < limit) {
                bytes += table_remove(link);
            } else {
                link = &(*link)->next;
            }
        }
    }
    return bytes;
}

int32_t run(int32_t seed) {
    Xorshift random = {seed};
    table_clear();
    uint32_t checksum = 0;
    for (int32_t now = 1; now <= PACKETS; now++) {
        uint32_t address = 0x0a000000 + random_below(&random, ADDRESSES) * 40503;
        uint32_t length = random_next(&random) & 1023;
        Flow **link = table_find(address);
        if (length < 64) {
            checksum = 31 * checksum + (*link == NULL ? 0 : table_remove(link));
        } else {
            Flow *flow = *link != NULL ? *link : table_insert(link, address);
            flow->bytes += length;
            flow->last_seen = now;
        }
        if (now % AGEING_PERIOD == 0) {
            checksum += expire(now - AGEING_PERIOD);
        }
    }
    return (int32_t)(checksum + table.count);
}
