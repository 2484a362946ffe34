/*
 * CoffeeBreak in C: the algorithm of Marker.java and FreeList.java, on the heap that Slots.java describes.
 *
 * The domain's file includes this after its class table and its roots, and after defining
 * JINO_HEAP_START, JINO_HEAP_BYTES, JINO_SLOT, JINO_LINKS_FRAMES and JINO_HAS_STACK_OBJECTS.
 */

/* A request up to COFFEE_SMALL moves on to the next run that fits it. A larger one leaves the run as it is. */
enum { COFFEE_SMALL = 128 };

typedef const jino_raw_word *coffee_slot;

typedef struct __attribute__((may_alias)) {
    coffee_slot first, end;
} coffee_range;

/* A free block. It has the distance to the next one, or zero, so that it fits the smallest slot on a host too. */
typedef struct __attribute__((may_alias)) {
    uint32_t bytes, next;
} coffee_block;

#define COFFEE_STACK_DEPTH (16 + (uint32_t)JINO_HEAP_BYTES / 1024)
#define COFFEE_ROOM (JINO_HEAP_BYTES - (int32_t)(COFFEE_STACK_DEPTH * sizeof(coffee_range) + 2 * sizeof(void *)))
#define COFFEE_SLOTS (COFFEE_ROOM < 0 ? 0u : (uint32_t)COFFEE_ROOM / (8 * JINO_SLOT + 1) * 8)
#define COFFEE_AT(index) (JINO_HEAP_START + (uintptr_t)(index) * JINO_SLOT)
#define COFFEE_INDEX(address) ((uint32_t)(((uintptr_t)(address) - JINO_HEAP_START) / JINO_SLOT))
#define COFFEE_BITMAP ((uint32_t *)COFFEE_AT(COFFEE_SLOTS))
#define COFFEE_BITMAP_BYTES ((COFFEE_SLOTS / 32 + 1) * 4)
#define COFFEE_WORDS(bytes) (((bytes) + sizeof(void *) - 1) & -sizeof(void *))
#define COFFEE_STACK ((coffee_range *)(COFFEE_AT(COFFEE_SLOTS) + COFFEE_WORDS(COFFEE_BITMAP_BYTES)))

static struct {
    uintptr_t top, limit;
    coffee_block *first;
    /* The first slots of the lowest and the highest object that was marked but not entered. */
    int32_t lowest_skipped, highest_skipped;
} coffee;

static inline bool coffee_run_holds(int32_t bytes) {
    return (int32_t)(coffee.limit - coffee.top) >= bytes;
}

static inline uintptr_t coffee_take_from_run(int32_t bytes) {
    uintptr_t start = coffee.top;
    coffee.top = start + (uint32_t)bytes;
    return start;
}

static inline coffee_block *coffee_after(coffee_block *block) {
    return block->next == 0 ? NULL : (coffee_block *)((uintptr_t)block + block->next);
}

static inline uintptr_t coffee_take_from_list(uint32_t bytes) {
    for (coffee_block *before = NULL, *block = coffee.first; block != NULL; before = block, block = coffee_after(block)) {
        if (block->bytes < bytes) {
            continue;
        }
        if (bytes <= COFFEE_SMALL) {
            coffee.top = (uintptr_t)block + bytes;
            coffee.limit = (uintptr_t)block + block->bytes;
        } else if (block->bytes > bytes) {
            block->bytes -= bytes;
            return (uintptr_t)block + block->bytes;
        } else if (before != NULL) {
            before->next = block->next == 0 ? 0 : before->next + block->next;
            return (uintptr_t)block;
        }
        coffee.first = coffee_after(block);
        return (uintptr_t)block;
    }
    return 0;
}

static inline int32_t coffee_free_bytes(void) {
    uint32_t total = (uint32_t)(coffee.limit - coffee.top);
    for (coffee_block *block = coffee.first; block != NULL; block = coffee_after(block)) {
        total += block->bytes;
    }
    return (int32_t)total;
}

static inline void coffee_prepare(void) {
    coffee.top = coffee.limit = 0;
    coffee.first = NULL;
    if (COFFEE_SLOTS > 0) {
        coffee.first = (coffee_block *)JINO_HEAP_START;
        *coffee.first = (coffee_block){COFFEE_SLOTS * JINO_SLOT, 0};
    }
}

/* The first slot from `from` on whose bit differs from `flip`, or `limit` if there is none before that. */
static uint32_t coffee_find(uint32_t flip, uint32_t from, uint32_t limit) {
    uint32_t base = from & ~31u;
    uint32_t bits = (COFFEE_BITMAP[from / 32] ^ flip) & ~0u << from % 32;
    while (bits == 0) {
        base += 32;
        if (base >= limit) {
            return limit;
        }
        bits = COFFEE_BITMAP[base / 32] ^ flip;
    }
    base += (uint32_t)__builtin_ctz(bits);
    return base < limit ? base : limit;
}

/* An object's references, and the first and the last slot that it covers. */
typedef struct {
    coffee_range references;
    uint32_t first, last;
} coffee_shape;

__attribute__((always_inline)) static inline coffee_shape coffee_shape_of(uintptr_t object) {
    uint32_t id = *(const jino_raw16 *)object >> 1;
    uint32_t upper = jino_classes[id].size;
    coffee_range references = {(coffee_slot)object - jino_classes[id].references, (coffee_slot)object};
    uint32_t first = COFFEE_INDEX(references.first);
    if (JINO_IS_ARRAY(id)) {
        upper = 8 + ((uint32_t)((const jino_raw32 *)object)[1] << upper);
        if (JINO_HOLDS_REFERENCES(id)) {
            references = (coffee_range){(coffee_slot)(object + 8), (coffee_slot)(object + upper)};
        }
    }
    return (coffee_shape){references, first, COFFEE_INDEX(object + upper - 1)};
}

static inline void coffee_set_bits(uint32_t first, uint32_t last) {
    uint32_t *word = &COFFEE_BITMAP[first / 32];
    uint32_t mask = ~0u << first % 32;
    for (; word < &COFFEE_BITMAP[last / 32]; word++) {
        *word |= mask;
        mask = ~0u;
    }
    *word |= mask & ~0u >> (31 - last % 32);
}

__attribute__((noinline)) static void coffee_trace(coffee_slot next, coffee_slot end) {
    coffee_range *top = COFFEE_STACK;
    for (;;) {
        while (next < end) {
            uintptr_t object = *next++;
            if (object - JINO_HEAP_START >= COFFEE_SLOTS * JINO_SLOT ||
                COFFEE_BITMAP[COFFEE_INDEX(object) / 32] >> COFFEE_INDEX(object) % 32 & 1) {
                continue;
            }
            coffee_shape shape = coffee_shape_of(object);
            coffee_set_bits(shape.first, shape.last);
            if (shape.references.first == shape.references.end) {
                continue;
            }
            if (next < end && top == COFFEE_STACK + COFFEE_STACK_DEPTH) {
                int32_t skipped = (int32_t)shape.first;
                coffee.lowest_skipped = skipped < coffee.lowest_skipped ? skipped : coffee.lowest_skipped;
                coffee.highest_skipped = skipped > coffee.highest_skipped ? skipped : coffee.highest_skipped;
                continue;
            }
            if (next < end) {
                *top++ = (coffee_range){next, end};
            }
            next = shape.references.first;
            end = shape.references.end;
        }
        if (top == COFFEE_STACK) {
            return;
        }
        top--;
        next = top->first;
        end = top->end;
    }
}

/* A frame is a link to the next one, a mask of the slots in use, and the slots. */
static inline void coffee_trace_frames(coffee_slot frame) {
    for (; frame != NULL; frame = (coffee_slot)frame[0]) {
        coffee_slot slot = frame + 2;
        for (uint32_t mask = (uint32_t)frame[1]; mask != 0; mask >>= 1, slot++) {
            if (mask & 1) {
                coffee_range range = {slot, slot + 1};
                if (JINO_HAS_STACK_OBJECTS && (*slot & 1)) {
                    range = coffee_shape_of(*slot - 1).references;
                }
                coffee_trace(range.first, range.end);
            }
        }
    }
}

/* Marked objects can be told apart, since each begins where the one before it ends, and a header is odd. */
static inline void coffee_trace_marked(uint32_t slot, uint32_t end) {
    while (slot < end && (slot = coffee_find(0, slot, end)) < end) {
        uintptr_t object = COFFEE_AT(slot);
        while (!(*(const jino_raw16 *)object & 1)) {
            object += sizeof(void *);
        }
        coffee_shape shape = coffee_shape_of(object);
        coffee_trace(shape.references.first, shape.references.end);
        slot = shape.last + 1;
    }
}

static inline void coffee_forget_skipped(void) {
    coffee.lowest_skipped = INT32_MAX;
    coffee.highest_skipped = -1;
}

static inline void coffee_mark(void) {
    __builtin_memset(COFFEE_BITMAP, 0, COFFEE_BITMAP_BYTES);
    coffee_forget_skipped();
    for (int run = 0; run < JINO_ROOT_RUNS; run++) {
        coffee_trace(jino_roots[run].start, (coffee_slot)jino_roots[run].start + jino_roots[run].count);
    }
    for (int context = 0; JINO_LINKS_FRAMES && context < JINO_CONTEXT_COUNT; context++) {
        coffee_trace_frames(jino_frames_of(JINO_DOMAIN, context));
    }
    while (coffee.lowest_skipped <= coffee.highest_skipped) {
        uint32_t from = (uint32_t)coffee.lowest_skipped, to = (uint32_t)coffee.highest_skipped;
        coffee_forget_skipped();
        coffee_trace_marked(from, to + 1);
    }
}

static inline int32_t coffee_sweep(void) {
    coffee_block *last = NULL;
    uint32_t total = 0;
    coffee.top = coffee.limit = 0;
    coffee.first = NULL;
    for (uint32_t end = 0, start; (start = coffee_find(~0u, end, COFFEE_SLOTS)) < COFFEE_SLOTS;) {
        end = coffee_find(0, start, COFFEE_SLOTS);
        coffee_block *block = (coffee_block *)COFFEE_AT(start);
        *block = (coffee_block){(end - start) * JINO_SLOT, 0};
        total += (end - start) * JINO_SLOT;
        if (last == NULL) {
            coffee.first = block;
        } else {
            last->next = (uint32_t)((uintptr_t)block - (uintptr_t)last);
        }
        last = block;
    }
    return (int32_t)total;
}
