#include "jino_native.h"

static gc_context *saved;

static void forget_to_release(gc_context *gc) {
    GC_ROOT_BEGIN(gc, forgotten);
    (void)forgotten;
}

void Java_Mistakes_make(gc_context *gc, gc_ref array) {
    static int turn;
    GC_ROOT_BEGIN(gc, first);
    GC_ROOT_BEGIN(gc, second);
    switch (turn++) {
    case 0:
        GC_ROOT_END(gc, first);
        break;
    case 1:
        GC_ROOT_END(gc, second);
        gc_length(gc, second);
        break;
    case 2:
        first->object = (jino_ref)(void *)((char *)array->object + 1);
        gc_length(gc, first);
        break;
    case 3:
        GC_DISABLE(gc);
        gc_new_int_array(gc, first, 1);
        break;
    case 4:
        gc_int_elements(gc, array);
        break;
    case 5:
        GC_ENABLE(gc);
        break;
    case 6:
        GC_DISABLE(gc);
        break;
    case 7:
        saved = gc;
        Java_Mistakes_callBack(gc, false);
        break;
    case 8:
        forget_to_release(gc);
        return;
    }
    GC_ROOT_END(gc, second);
    GC_ROOT_END(gc, first);
}

void Java_Mistakes_meddle(void) {
    gc_collect(saved);
}

void Java_Mistakes_recurse(gc_context *gc) {
    Java_Mistakes_callBack(gc, true);
}
