#include "jino_native.h"

int32_t Java_Driver_status(void) {
    return 1;
}

void Java_Driver_fill(gc_context *gc, gc_ref buffer) {
    Java_Driver_remember(gc, gc_is_null(gc, buffer));
}
