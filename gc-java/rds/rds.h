/*
 * The restricted domain scope in C. The domain's file includes this after defining JINO_HEAP_START and
 * JINO_HEAP_BYTES.
 */

static uintptr_t jino_rds_top;

static inline void jino_rds_boot(void) {
    jino_rds_top = JINO_HEAP_START;
}

static inline int32_t jino_rds_free_bytes(void) {
    return (int32_t)(JINO_HEAP_START + (uint32_t)JINO_HEAP_BYTES - jino_rds_top);
}

static inline bool jino_rds_holds(int32_t bytes) {
    return bytes <= jino_rds_free_bytes();
}

static inline uintptr_t jino_rds_take(int32_t bytes) {
    uintptr_t start = jino_rds_top;
    jino_rds_top = start + (uint32_t)bytes;
    return start;
}
