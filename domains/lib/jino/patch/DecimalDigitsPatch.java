package jino.patch;

import jino.vm.Replaces;

/** JDK 25 writes the digits of a {@code BigDecimal} through {@code Unsafe}. */
@Replaces("jdk.internal.util.DecimalDigits")
final class DecimalDigitsPatch {
    private static void uncheckedPutCharLatin1(byte[] text, int index, int character) {
        text[index] = (byte) character;
    }
}
