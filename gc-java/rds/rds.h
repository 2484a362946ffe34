/*
 * The restricted domain scope in C. The domain's file includes this after defining JINO_HEAP_START and
 * JINO_HEAP_BYTES.
 */

static uintptr_t rds_top;

static inline void rds_boot(void) {
    rds_top = JINO_HEAP_START;
}

static inline int32_t rds_free_bytes(void) {
    return (int32_t)(JINO_HEAP_START + (uint32_t)JINO_HEAP_BYTES - rds_top);
}

static inline bool rds_holds(int32_t bytes) {
    return bytes <= rds_free_bytes();
}

static inline uintptr_t rds_take(int32_t bytes) {
    uintptr_t start = rds_top;
    rds_top = start + (uint32_t)bytes;
    return start;
}
