package jino.patch;

import jdk.internal.misc.ByteAccess;
import jino.vm.Replaces;

/** The word accesses of the digests, without variable handles. Each {@code size} is in bytes. */
@Replaces("sun.security.provider.ByteArrayAccess")
final class DigestBytesPatch {
    static void i2bBig4(int word, byte[] bytes, int at) { ByteAccess.putInt(bytes, at, word, true); }
    static void i2bLittle4(int word, byte[] bytes, int at) { ByteAccess.putInt(bytes, at, word, false); }

    static void b2iBig64(byte[] bytes, int at, int[] words) {
        for (int i = 0; i < 16; i++) words[i] = ByteAccess.getInt(bytes, at + 4 * i, true);
    }

    static void b2lBig128(byte[] bytes, int at, long[] words) {
        for (int i = 0; i < 16; i++) words[i] = ByteAccess.getLong(bytes, at + 8 * i, true);
    }

    static void i2bBig(int[] words, int from, byte[] bytes, int at, int size) {
        for (int i = 0; i < size / 4; i++) i2bBig4(words[from + i], bytes, at + 4 * i);
    }

    static void i2bLittle(int[] words, int from, byte[] bytes, int at, int size) {
        for (int i = 0; i < size / 4; i++) i2bLittle4(words[from + i], bytes, at + 4 * i);
    }

    static void l2bBig(long[] words, int from, byte[] bytes, int at, int size) {
        for (int i = 0; i < size / 8; i++) ByteAccess.putLong(bytes, at + 8 * i, words[from + i], true);
    }
}
