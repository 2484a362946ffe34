/* The routines that programs spend most time in, and that compilers do not write well, for Thumb-2. */

#ifdef __thumb2__

    .syntax unified
    .thumb

.macro BEGIN name
    .section .text.\name, "ax"
    .p2align 1
    .global \name
    .type \name, %function
\name:
.endm

.macro END name
    .size \name, . - \name
.endm

#ifdef __ARM_FEATURE_UNALIGNED

/* Goes upwards, and reads each piece before it writes it, so the target may overlap the source from below. */
BEGIN memcpy
    mov ip, r0
#ifndef __OPTIMIZE_SIZE__
    cmp r2, #32
    bhs .Lblocks_up
#endif
.Lwords_up:
    subs r2, r2, #4
    blo 2f
1:  ldr r3, [r1], #4; str r3, [ip], #4
    subs r2, r2, #4
    bhs 1b
2:  lsls r2, r2, #31
    itt cs; ldrhcs r3, [r1], #2; strhcs r3, [ip], #2
    itt mi; ldrbmi r3, [r1]; strbmi r3, [ip]
    bx lr
#ifndef __OPTIMIZE_SIZE__
.Lblocks_up:
    orr r3, r0, r1
    lsls r3, r3, #30
    bne .Lwords_up
    push {r4, r5, r6}
    subs r2, r2, #16
1:  ldmia r1!, {r3, r4, r5, r6}; stmia ip!, {r3, r4, r5, r6}
    subs r2, r2, #16
    bhs 1b
    adds r2, r2, #16
    pop {r4, r5, r6}
    b .Lwords_up
#endif
END memcpy

BEGIN memmove
    subs r3, r0, r1
    cmp r3, r2
    bhs memcpy
    subs r2, r2, #4
    blo 2f
1:  ldr r3, [r1, r2]; str r3, [r0, r2]
    subs r2, r2, #4
    bhs 1b
2:  lsls r2, r2, #31
    bmi 3f
    itt cs; ldrhcs r3, [r1]; strhcs r3, [r0]
    bx lr
3:  itt cs; ldrhcs r3, [r1, #1]; strhcs r3, [r0, #1]
    ldrb r3, [r1]; strb r3, [r0]
    bx lr
END memmove

BEGIN memset
    mov ip, r0
    bfi r1, r1, #8, #8; bfi r1, r1, #16, #16
#ifndef __OPTIMIZE_SIZE__
    lsls r3, r0, #30
    bne 3f
    subs r2, r2, #32
    blo 2f
1:  strd r1, r1, [ip], #8; strd r1, r1, [ip], #8; strd r1, r1, [ip], #8; strd r1, r1, [ip], #8
    subs r2, r2, #32
    bhs 1b
2:  adds r2, r2, #32
#endif
3:  subs r2, r2, #4
    itt hs; strhs r1, [ip], #4; bhs 3b
    lsls r2, r2, #31
    it cs; strhcs r1, [ip], #2
    it mi; strbmi r1, [ip]
    bx lr
END memset

#endif

#ifndef __OPTIMIZE_SIZE__

/*
 * The sum and the product of two doubles that are neither tiny nor huge. arithmetic.c has the other cases.
 *
 * The operands arrive in r1:r0 and r3:r2. The result grows in r1:r0, and lr holds the 32 bits below its last place,
 * of which the lowest is also set if anything was lost further down.
 */
BEGIN __wrap___aeabi_dsub
    eor r3, r3, #0x80000000
    b __wrap___aeabi_dadd
END __wrap___aeabi_dsub

BEGIN __wrap___aeabi_dadd
    push {r4, r5, lr}
    lsls r4, r1, #1
    cmp r4, r3, lsl #1
    bhs .Lordered
    mov r4, r0; mov r0, r2; mov r2, r4
    mov r4, r1; mov r1, r3; mov r3, r4
.Lordered:
    ubfx r4, r1, #20, #11
    ubfx r5, r3, #20, #11
    cmp r5, #64
    blo .Lextreme
    cmp r4, #0x7F0
    bhs .Lextreme
    /* Align the smaller significand. The flags tell from here on whether the signs differ. */
    subs r5, r4, r5
    rsbs ip, r5, #32
    bmi .Lfar
    lsrs r4, r1, #20
    teq r1, r3
    ubfx r3, r3, #0, #20; orr r3, r3, #0x100000
    lsl lr, r2, ip
    lsr r2, r2, r5; lsl ip, r3, ip; orr r2, r2, ip
    lsr r3, r3, r5
.Laligned:
    bmi .Lsubtract
    /* Work on the larger operand as it is packed. All is well if its sign and exponent, in r4, stay as they are. */
    adds r0, r0, r2; adcs r1, r1, r3
    cmp r4, r1, lsr #20
    beq .Lround
    /* The mean of that and the next power of two has the next exponent, and half the significand. */
    adds r4, r4, #1
    adds r1, r1, r4, lsl #20
    rrxs r1, r1; rrxs r0, r0; rrxs lr, lr
    it cs; orrcs lr, lr, #1
.Lround:
    lsrs r2, r0, #1; sbcs lr, lr, #0x80000000
    adcs r0, r0, #0; adc r1, r1, #0
    pop {r4, r5, pc}

.Lsubtract:
    rsbs lr, lr, #0; sbcs r0, r0, r2; sbcs r1, r1, r3
    cmp r4, r1, lsr #20
    beq .Lround
    /* The leading bit is gone. What is left of the significand moves up, and its new leading bit adds one to r4. */
    subs r4, r4, #1
    subs r1, r1, r4, lsl #20
    bmi .Lnegative
    beq .Lcancelled
.Lnormalize:
    clz r2, r1; subs r2, r2, #11; rsb r3, r2, #32
    lsls r1, r1, r2; lsr r5, r0, r3; orrs r1, r1, r5
    lsls r0, r0, r2; lsr r5, lr, r3; orrs r0, r0, r5
    lsl lr, lr, r2
    subs r4, r4, r2
    add r1, r1, r4, lsl #20
    b .Lround
    /* The high words were equal, and so did not order the operands. */
.Lnegative:
    negs r0, r0
    eor r4, r4, #0x800
.Lcancelled:
    orrs r1, r0, lr
    it eq; popeq {r4, r5, pc}
    subs r4, r4, #20
    lsrs r1, r0, #12
    lsl r0, r0, #20; orr r0, r0, lr, lsr #12
    mov lr, #0
    bne .Lnormalize
    b .Lcancelled

    /* The low word falls off altogether. Less than a quarter of a place changes nothing. */
.Lfar:
    subs r5, r5, #32
    cmp r5, #23
    it hs; pophs {r4, r5, pc}
    adds ip, ip, #32
    lsr lr, r2, r5
    lsls r2, r2, ip
    it ne; orrne lr, lr, #1
    lsrs r4, r1, #20
    teq r1, r3
    ubfx r3, r3, #0, #20; orr r3, r3, #0x100000
    lsl ip, r3, ip; orr lr, lr, ip
    lsr r2, r3, r5
    mov r3, #0
    b .Laligned

.Lextreme:
    pop {r4, r5, lr}
    b jino_careful_dadd
END __wrap___aeabi_dadd

BEGIN __wrap___aeabi_dmul
    /* Both exponents must lie from 0x300 to 0x4FF. */
    push {r4, r5, r6, lr}
    sub r4, r1, #0x30000000; sub r5, r3, #0x30000000; orrs r4, r4, r5
    tst r4, #0x60000000
    bne .Lunusual
    /* The sum of the top twelve bits has the product's sign. The leading bit will add one to its exponent. */
    lsrs r4, r1, #20; add r4, r4, r3, lsr #20; sub ip, r4, #1024
    movs r6, #1; bfi r1, r6, #20, #12; bfi r3, r6, #20, #12
    /* The 106 bits go to r2:r6:r5:r4. */
    umull r4, r5, r0, r2
    movs r6, #0; umlal r5, r6, r0, r3; umlal r5, r6, r1, r2
    movs r2, #0; umlal r6, r2, r1, r3
    tst r2, #0x200
    bne .Lcarried
    lsls r1, r2, #12; orr r1, r1, r6, lsr #20
    lsls r0, r6, #12; orr r0, r0, r5, lsr #20
    lsl lr, r5, #12
.Lround_product:
    cmp lr, #0x80000000
    beq .Lhalfway
.Lpack:
    adcs r0, r0, #0; adc r1, r1, ip, lsl #20
    pop {r4, r5, r6, pc}

.Lcarried:
    add ip, ip, #1
    lsls r1, r2, #11; orr r1, r1, r6, lsr #21
    lsls r0, r6, #11; orr r0, r0, r5, lsr #21
    lsl lr, r5, #11
    b .Lround_product

    /* Round up if there is more below, or else to even. */
.Lhalfway:
    orrs r4, r4, r0, lsl #31
    cmp r4, #1
    b .Lpack

.Lunusual:
    pop {r4, r5, r6, lr}
    b __real___aeabi_dmul
END __wrap___aeabi_dmul

#endif
#endif
