/*
 * The debug layer of jino_gc.h, which `c-debug=#true` turns on. A mistake is a fault of the domain that
 * names the C file and line. Without it, every check expands to nothing.
 */

#if !GC_DEBUG

#define GC_HERE ((gc_site)NULL)
#define gc_check_context(site, gc) ((void)(site), (void)(gc))
#define gc_check_root(site, gc, ref) gc_check_context(site, gc)
#define gc_check_input(site, gc, ref) gc_check_context(site, gc)
#define gc_check_timing(site, gc, timing) ((void)(site), (void)(timing))
#define gc_check_region(site, gc, step) ((void)(gc))
#define gc_note_registration(site, gc, root) ((void)(site))
#define gc_note_release(site, gc, root) ((void)(site))
#define gc_note_current(gc) ((void)0)
#define gc_note_entry(gc) ((void)0)
#define gc_note_exit(gc, top) ((void)(top))

#else

#define GC_QUOTE(text) #text
#define GC_LINE(line) GC_QUOTE(line)
#define GC_HERE (__FILE__ ":" GC_LINE(__LINE__))

/* For each task, the call whose C it is running. It is null while that has called Java. */
__attribute__((weak)) gc_context *gc_running[JINO_DOMAIN_COUNT][JINO_CONTEXT_COUNT];
#define GC_RUNNING gc_running[JINO_DOMAIN][jino_current_context()]

static inline void gc_print(const char *text) {
    for (; *text != '\0'; text++) {
        jino_console_put(*text);
    }
}

/* The message ends with `other`, which is another place or nothing. */
__attribute__((unused, noinline, cold)) static _Noreturn void gc_report(gc_site site, const char *mistake, gc_site other) {
    jino_fault_begin(JINO_DOMAIN, JINO_KERNEL_SITE, JINO_FAULT_C_INTERFACE, 0);
    jino_console_mark('m');
    gc_print(site);
    gc_print(": ");
    gc_print(mistake);
    gc_print(other);
    jino_fault_end(JINO_DOMAIN);
}

static inline void gc_check_context(gc_site site, gc_context *gc) {
    if (gc == NULL || gc != GC_RUNNING || jino_in_handler()) {
        gc_report(site, "the context is not that of the running native method", "");
    }
}

/* It compares addresses only, since a stale root may be gone. */
static inline void gc_check_root(gc_site site, gc_context *gc, gc_ref ref) {
    gc_root *root = gc->top;
    for (int left = gc->roots; left > 0; left--, root = root->parent) {
        if (root == ref) {
            return;
        }
    }
    gc_report(site, ref == NULL ? "a result needs a root" : "a stale reference: it is no root of this call", "");
}

static inline void gc_check_input(gc_site site, gc_context *gc, gc_ref ref) {
    if (ref == NULL) {
        return;
    }
    gc_check_root(site, gc, ref);
    jino_ref object = ref->object;
    bool is_object = (uintptr_t)object % sizeof(void *) == 0 &&
                     (object == NULL || (object->tag % 2 == 1 && object->tag < JINO_TAG(GC_CLASS_COUNT)));
    if (ref->mask != 1 || !is_object) {
        gc_report(site, "a malformed reference: its root has been overwritten", "");
    }
}

static inline void gc_check_timing(gc_site site, gc_context *gc, enum gc_timing timing) {
    gc_check_context(site, gc);
    if (timing == GC_MAY_COLLECT && gc->disabled > 0) {
        gc_report(site, "this can collect, but collection was disabled at ", gc->disabled_site);
    }
    if (timing == GC_ONLY_DISABLED && gc->disabled == 0) {
        gc_report(site, "a pointer to elements is valid only after GC_DISABLE", "");
    }
}

static inline void gc_check_region(gc_site site, gc_context *gc, int step) {
    gc_check_context(site, gc);
    if (gc->disabled == 0) {
        gc->disabled_site = site;
    }
    gc->disabled += step;
    if (gc->disabled < 0) {
        gc_report(site, "GC_ENABLE has no GC_DISABLE", "");
    }
}

static inline void gc_note_registration(gc_site site, gc_context *gc, gc_root *root) {
    gc_check_context(site, gc);
    if (root == gc->top && gc->roots > 0) {
        gc_report(gc->top_site, "this root is never released", "");
    }
    root->parent_site = gc->top_site;
    gc->top_site = site;
    gc->roots++;
}

static inline void gc_note_release(gc_site site, gc_context *gc, gc_ref root) {
    gc_check_context(site, gc);
    if (root != gc->top) {
        gc_report(site, "a root is released out of order: the last one was registered at ", gc->top_site);
    }
    gc->top_site = root->parent_site;
    gc->roots--;
}

static inline void gc_note_current(gc_context *gc) {
    GC_RUNNING = gc;
}

static inline void gc_note_entry(gc_context *gc) {
    gc->top_site = gc->disabled_site = "";
    gc->roots = gc->disabled = 0;
    gc_note_current(gc);
}

static inline void gc_note_exit(gc_context *gc, gc_ref top) {
    if (gc->top != top) {
        gc_report(gc->top_site, "this root is never released", "");
    }
    if (gc->disabled > 0) {
        gc_report(gc->disabled_site, "GC_DISABLE has no GC_ENABLE", "");
    }
    gc_note_current(NULL);
}

#endif
