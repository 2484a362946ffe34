/*
 * The part of the runtime that each domain has a copy of. A domain's file includes it after it has
 * defined JINO_DOMAIN, its state and its class tables.
 */

/* Java may leave a value unused, and may compare one with itself or with a constant that it cannot equal. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Waddress"
#pragma GCC diagnostic ignored "-Wtautological-compare"
/* These follow paths that Java's checks or Jino's analyses rule out, through objects of the wrong class. */
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wnonnull"
/* GCC 9 says this of every array in flash, which is a variable of a struct type of its own. */
#pragma GCC diagnostic ignored "-Wstrict-aliasing"
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Waggressive-loop-optimizations"
#if __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Wstringop-overread"
/* Frames are published on purpose, and endless recursion ends in a StackOverflowError. */
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif
#endif

/* The details come first, where a failed check is likely to have them already. */
__attribute__((unused, noinline, cold)) static _Noreturn void jino_fail_with(int32_t a, int32_t b, int site) {
    jino_fault(JINO_DOMAIN, site, a, b);
}

__attribute__((unused, noinline, cold)) static _Noreturn void jino_fail(int site) {
    jino_fault(JINO_DOMAIN, site, 0, 0);
}

#define JINO_IS_ARRAY(id) (JINO_FIRST_ARRAY < JINO_CLASS_COUNT && (int32_t)(id) + 1 > JINO_FIRST_ARRAY)
#define JINO_HOLDS_REFERENCES(id) (JINO_FIRST_REFERENCE_ARRAY < JINO_CLASS_COUNT && (int32_t)(id) + 1 > JINO_FIRST_REFERENCE_ARRAY)

static inline bool jino_can_copy(jino_ref source, jino_ref target) {
    if (source->tag == target->tag) {
        return JINO_IS_ARRAY(JINO_CLASS_ID(source));
    }
    return JINO_CLASS_IS(target, JINO_OBJECT_ARRAY) && JINO_HOLDS_REFERENCES(JINO_CLASS_ID(source));
}
