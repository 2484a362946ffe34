/*
 * The memory functions for boards. A C library's are either slow or large. These move words when both
 * ends are aligned, as Java's arrays are, and four at a time unless the image is optimised for size.
 */

#include <stddef.h>
#include <stdint.h>

typedef uint32_t __attribute__((may_alias)) word;

#ifdef __ARM_FEATURE_UNALIGNED
typedef uint32_t __attribute__((may_alias, aligned(1))) movable_word;
#define CAN_MOVE_WORDS(to, from) 1
#else
typedef word movable_word;
#define CAN_MOVE_WORDS(to, from) ((((uintptr_t)(to) | (uintptr_t)(from)) & 3) == 0)
#endif

#ifdef __OPTIMIZE_SIZE__
#define UNROLL 0
#else
#define UNROLL 1
#endif

/* The Cortex-M port has these three in assembly. */
#if !defined(__thumb2__) || !defined(__ARM_FEATURE_UNALIGNED)

/* Goes upwards, which memmove relies on. */
void *memcpy(void *target, const void *source, size_t count) {
    uint8_t *to = target;
    const uint8_t *from = source;
    if (CAN_MOVE_WORDS(to, from)) {
        for (; UNROLL && count >= 16; count -= 16, to += 16, from += 16) {
            for (int i = 0; i < 4; i++) {
                ((movable_word *)to)[i] = ((const movable_word *)from)[i];
            }
        }
        for (; count >= 4; count -= 4, to += 4, from += 4) {
            *(movable_word *)to = *(const movable_word *)from;
        }
    }
    while (count-- > 0) {
        *to++ = *from++;
    }
    return target;
}

void *memmove(void *target, const void *source, size_t count) {
    if ((uintptr_t)target - (uintptr_t)source >= count) {
        return memcpy(target, source, count);
    }
    uint8_t *to = (uint8_t *)target + count;
    const uint8_t *from = (const uint8_t *)source + count;
    if (CAN_MOVE_WORDS(to, from)) {
        for (; count >= 4; count -= 4) {
            to -= 4;
            from -= 4;
            *(movable_word *)to = *(const movable_word *)from;
        }
    }
    while (count-- > 0) {
        *--to = *--from;
    }
    return target;
}

void *memset(void *target, int value, size_t count) {
    uint8_t *to = target;
    for (; ((uintptr_t)to & 3) != 0 && count > 0; count--) {
        *to++ = (uint8_t)value;
    }
    word pattern = (uint8_t)value * 0x01010101u;
    for (; UNROLL && count >= 16; count -= 16, to += 16) {
        for (int i = 0; i < 4; i++) {
            ((word *)to)[i] = pattern;
        }
    }
    for (; count >= 4; count -= 4, to += 4) {
        *(word *)to = pattern;
    }
    while (count-- > 0) {
        *to++ = (uint8_t)value;
    }
    return target;
}

#endif

int memcmp(const void *first, const void *second, size_t count) {
    const uint8_t *a = first, *b = second;
    if (UNROLL && CAN_MOVE_WORDS(a, b)) {
        for (; count >= 4 && *(const movable_word *)a == *(const movable_word *)b; count -= 4) {
            a += 4;
            b += 4;
        }
    }
    for (; count > 0; count--, a++, b++) {
        if (*a != *b) {
            return *a - *b;
        }
    }
    return 0;
}
