/*
 * Java objects for C, under any collector. Include "jino_native.h", which adds the domain's own functions.
 * It follows "Garbage Collector Interface" by Ive, Blomdell, Ekman, Henriksson, Nilsson, Nilsson and Robertz.
 *
 * C never holds an object's address. A gc_ref points at a root, which is a linked frame of one slot, so every
 * collector finds and updates it as it does a Java method's. Operations take roots and read them only once all
 * arguments are evaluated, and each is a Java method, so it has the collector's barriers. C runs with its
 * domain's baton: no collection and no other task of the domain comes between two operations.
 */
#ifndef JINO_GC_H
#define JINO_GC_H

#include "jino_java.h"

/* A place in the C source. It is null unless the debug layer is on. */
typedef const char *gc_site;

/* All members are private. The first three are those of JINO_FRAME. */
typedef struct gc_root {
    void *parent;
    uintptr_t mask;
    jino_ref object;
#if GC_DEBUG
    gc_site parent_site;
#endif
} gc_root, *gc_ref;

/* One call of a native method. All members are private. */
typedef struct gc_context {
    gc_root *top;
    /* The lowest root. While it holds a throwable, operations do nothing. */
    gc_root thrown;
#if GC_DEBUG
    gc_site top_site, disabled_site;
    int roots, disabled;
#endif
} gc_context;

enum gc_timing { GC_ANYWHERE, GC_MAY_COLLECT, GC_ONLY_DISABLED };

#include "jino_gc_debug.h"

/* Local roots. They start as null, and are released in reverse order. GC_ROOT does that at the end of its block. */
#define GC_ROOT_BEGIN(gc, name) gc_root name##_root; gc_ref const name = gc_register(GC_HERE, gc, &name##_root)
#define GC_ROOT_END(gc, name) gc_release(GC_HERE, gc, name)
#define GC_ROOT(gc, name) \
    GC_ROOT_BEGIN(gc, name); \
    __attribute__((cleanup(gc_leave_scope))) const struct gc_scope name##_scope = {GC_HERE, gc, name}

/* Static roots. Jino finds each declaration, and makes a Java static of that name for the whole domain. */
#define GC_STATIC_REF(name) struct gc_static_##name
#define GC_STATIC_GET(gc, result, name) gc_static_get_##name(gc, result)
#define GC_STATIC_SET(gc, name, value) gc_static_set_##name(gc, value)

/* A region without collection, in which pointers to elements are valid. Regions nest. */
#define GC_DISABLE(gc) gc_check_region(GC_HERE, gc, 1)
#define GC_ENABLE(gc) gc_check_region(GC_HERE, gc, -1)

/* Wherever a root is only read, NULL stands for Java's null. */
#define gc_assign(gc, target, source) gc_assign_at(GC_HERE, gc, target, source)
#define gc_is_null(gc, ref) (gc_read(GC_HERE, gc, ref) == NULL)

/* Whether something has been thrown. Java gets it when the native method returns, unless gc_catch takes it. */
#define gc_failed(gc) gc_failed_at(GC_HERE, gc)
#define gc_catch(gc, result) gc_catch_at(GC_HERE, gc, result)

/* The rest serves those macros and the code that Jino writes. */

static inline gc_ref gc_register(gc_site site, gc_context *gc, gc_root *root) {
    gc_note_registration(site, gc, root);
    root->parent = gc->top;
    root->mask = 1;
    root->object = NULL;
    return gc->top = root;
}

static inline void gc_release(gc_site site, gc_context *gc, gc_ref root) {
    gc_note_release(site, gc, root);
    gc->top = root->parent;
}

struct gc_scope {
    gc_site site;
    gc_context *gc;
    gc_ref root;
};

static inline void gc_leave_scope(const struct gc_scope *scope) {
    gc_release(scope->site, scope->gc, scope->root);
}

static inline uintptr_t gc_slot(gc_site site, gc_context *gc, gc_ref ref) {
    gc_check_input(site, gc, ref);
    return ref == NULL ? 0 : (uintptr_t)&ref->object;
}

static inline uintptr_t gc_result_slot(gc_site site, gc_context *gc, gc_ref ref) {
    gc_check_root(site, gc, ref);
    return (uintptr_t)&ref->object;
}

static inline jino_ref gc_read(gc_site site, gc_context *gc, gc_ref ref) {
    gc_check_context(site, gc);
    gc_check_input(site, gc, ref);
    return ref == NULL ? NULL : ref->object;
}

static inline void gc_assign_at(gc_site site, gc_context *gc, gc_ref target, gc_ref source) {
    jino_ref object = gc_read(site, gc, source);
    gc_check_root(site, gc, target);
    target->object = object;
}

static inline bool gc_failed_at(gc_site site, gc_context *gc) {
    return gc_read(site, gc, &gc->thrown) != NULL;
}

static inline bool gc_catch_at(gc_site site, gc_context *gc, gc_ref result) {
    bool failed = gc_failed_at(site, gc);
    if (result != NULL) {
        gc_assign_at(site, gc, result, &gc->thrown);
    }
    gc->thrown.object = NULL;
    return failed;
}

/* Publishes the roots, and tells whether the operation is to run. */
static inline bool gc_begin(gc_site site, gc_context *gc, enum gc_timing timing) {
    gc_check_timing(site, gc, timing);
    *jino_frames_slot(JINO_DOMAIN) = gc->top;
    return gc->thrown.object == NULL;
}

#define GC_PERFORM(timing, call) \
    if (gc_begin(site, gc, timing)) { \
        gc_note_current(NULL); \
        call; \
        gc_note_current(gc); \
    }

#define GC_EVALUATE(timing, type, call) \
    type value = 0; \
    GC_PERFORM(timing, value = (type)call) \
    return value

/* How a native method has ended. It lies in the frame of the Java method that stands for it. */
typedef struct {
    bool failed;
    union {
        int32_t as_int32_t;
        int64_t as_int64_t;
        float as_float;
        double as_double;
        uintptr_t as_uintptr_t;
    };
} gc_outcome;

static inline void gc_enter(gc_site site, gc_context *gc) {
    gc->top = *jino_frames_slot(JINO_DOMAIN);
    gc_note_entry(gc);
    gc_register(site, gc, &gc->thrown);
}

/* `top` is the last root that the method was given. Returns what it has thrown, or else its result. */
static inline jino_ref gc_leave(gc_site site, gc_context *gc, gc_ref top, gc_ref result, gc_outcome *outcome) {
    gc_check_input(site, gc, gc->top == top ? result : NULL);
    gc_note_exit(gc, top);
    *jino_frames_slot(JINO_DOMAIN) = gc->thrown.parent;
    outcome->failed = gc->thrown.object != NULL;
    return outcome->failed ? gc->thrown.object : result == NULL ? NULL : result->object;
}

#endif
