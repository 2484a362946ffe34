package jino.patch;

import jdk.internal.misc.ByteAccess;
import jino.vm.Original;
import jino.vm.Replaces;

/** MD5's block function as one loop, after Rivest's "The MD5 Message-Digest Algorithm". */
@Replaces("sun.security.provider.MD5")
final class Md5Patch {
    private static final byte[] ROTATIONS = {7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
    private static final int[] SINES = new int[64];

    static {
        for (int step = 0; step < SINES.length; step++) {
            SINES[step] = (int) (long) (Math.abs(StrictMath.sin(step + 1)) * 0x1p32);
        }
    }

    @Original int[] state;

    void implCompress0(byte[] block, int at) {
        int a = state[0], b = state[1], c = state[2], d = state[3];
        for (int step = 0; step < SINES.length; step++) {
            int round = step / 16;
            int mixed = round == 0 ? b & c | ~b & d : round == 1 ? d & b | ~d & c : round == 2 ? b ^ c ^ d : c ^ (b | ~d);
            int word = (round == 0 ? step : round == 1 ? 5 * step + 1 : round == 2 ? 3 * step + 5 : 7 * step) % 16;
            int sum = a + mixed + SINES[step] + ByteAccess.getInt(block, at + 4 * word, false);
            a = d;
            d = c;
            c = b;
            b += Integer.rotateLeft(sum, ROTATIONS[4 * round + step % 4]);
        }
        state[0] += a;
        state[1] += b;
        state[2] += c;
        state[3] += d;
    }
}
