/*
 * The portal stub of jino_portal.h in Thumb-2, for a call that copies nothing in and has all its arguments
 * in registers. It takes half the instructions of the C, in which a recovery point needs a frame pointer
 * and sends every value through memory.
 *
 * The stub pushes the registers that calls preserve, and below them the first five words of a jino_visit:
 * the last two of those are where __builtin_longjmp finds its target and its stack pointer.
 */
#ifndef JINO_QUICK_PORTAL_H
#define JINO_QUICK_PORTAL_H

_Static_assert(offsetof(jino_kernel_state, running) == 0 && offsetof(jino_kernel_state, detour) == 8, "kernel");
_Static_assert(offsetof(jino_context, domain) == 2 && offsetof(jino_context, visit) == 16, "context");
_Static_assert(offsetof(jino_visit, from) == 4 && offsetof(jino_visit, reply) == 6, "visit");
_Static_assert(offsetof(jino_visit, recovery) == 8 && JINO_REPLY_FAULTED == 3, "recovery");

#ifdef __ARM_FP
#define JINO_IF_FPU(instruction) instruction "\n"
#else
#define JINO_IF_FPU(instruction)
#endif

/* Takes the core and the float registers that the arguments fill, and the core ones if floats use those too. */
#ifdef __ARM_PCS_VFP
#define JINO_PORTAL_IS_QUICK(words, floats, all_words) ((words) <= 4 && (floats) <= 16)
#else
#define JINO_PORTAL_IS_QUICK(words, floats, all_words) ((all_words) <= 4)
#endif

/* Defines the function `name`, which has the signature of `server`. */
#define JINO_QUICK_PORTAL(name, server, caller, callee, floats)                                              \
    __asm__("jino_quick_portal " #name ", " #server ", " #caller ", " #callee ", " #floats)

__asm__(".macro jino_quick_portal name, server, caller, callee, floats\n"
        ".ifndef \\name\n"
        ".pushsection .text.\\name, \"ax\", %progbits\n"
        ".align 1\n"
        ".thumb_func\n"
        ".type \\name, %function\n"
        "\\name:\n"
        "    push {r4-r11, lr}\n"
        JINO_IF_FPU("vpush {d8-d15}")
        "    ldr r4, =jino_kernel\n"
        "    ldr r5, [r4]\n"
        "    ldr r6, [r5, #16]\n"
        "    movs r7, #\\caller\n"
        "    ldr r9, =.Lfaulted\\@ + 1\n"
        "    sub r10, sp, #20\n"
        "    push {r6-r10}\n"
        "    str r10, [r5, #16]\n"
        "    mov ip, #\\callee\n"
        "    strb ip, [r5, #2]\n"
        "    ldr ip, [r4, #8]\n"
        "    tst ip, #1 << \\callee\n"
        "    bne .Lenter_slowly\\@\n"
        ".Linside\\@:\n"
        "    bl \\server\n"
        "    ldrb r2, [sp, #6]\n"
        "    cbnz r2, .Lleave_slowly\\@\n"
        "    strb r7, [r5, #2]\n"
        "    str r6, [r5, #16]\n"
        "    ldr r2, [r4, #8]\n"
        "    tst r2, #1 << \\caller\n"
        "    bne .Lleave_slowly\\@\n"
        ".Lreturn\\@:\n"
        "    add sp, #20\n"
        JINO_IF_FPU("vpop {d8-d15}")
        "    pop {r4-r11, pc}\n"

        ".Lenter_slowly\\@:\n"
        "    push {r0-r3}\n"
        "    .if \\floats\n" JINO_IF_FPU("vpush {d0-d7}") ".endif\n"
        "    mov r0, r10\n"
        "    movs r1, #\\callee\n"
        "    movs r2, #0\n"
        "    bl jino_portal_enter_slowly\n"
        "    cmp r0, #0\n"
        "    .if \\floats\n" JINO_IF_FPU("vpop {d0-d7}") ".endif\n"
        "    pop {r0-r3}\n"
        "    bne .Linside\\@\n"
        ".Lfaulted\\@:\n"
        "    movs r2, #3\n"
        "    strb r2, [sp, #6]\n"
        ".Lleave_slowly\\@:\n"
        "    mov r4, r0\n"
        "    mov r5, r1\n"
        JINO_IF_FPU("vmov r6, r7, d0")
        "    mov r0, sp\n"
        "    bl jino_portal_conclude\n"
        "    mov r0, r4\n"
        "    mov r1, r5\n"
        JINO_IF_FPU("vmov d0, r6, r7")
        "    b .Lreturn\\@\n"
        ".ltorg\n"
        ".size \\name, . - \\name\n"
        ".popsection\n"
        ".endif\n"
        ".endm");

#endif
