package jino.charset;

/** UTF-8, the default charset. A malformed sequence ends before the first byte that cannot continue it. */
public final class Utf8 extends Encoding {
    public static final Utf8 INSTANCE = new Utf8();

    private Utf8() {
        super("UTF-8", "UTF8", "UTF8", "unicode-1-1-utf-8");
    }

    @Override
    int read(byte[] bytes, int at, int end) {
        int lead = bytes[at] & 0xFF;
        if (lead < 0x80) {
            return step(1, lead);
        }
        if (lead < 0xC2 || lead > 0xF4) {
            return step(1, MALFORMED);
        }
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        int codePoint = lead & 0x7F >> length;
        // The second byte's range rules out overlong forms and code points beyond Unicode.
        int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int highest = lead == 0xF4 ? 0x8F : 0xBF;
        for (int i = 1; i < length; i++) {
            if (at + i == end) {
                return step(i, TRUNCATED);
            }
            int next = bytes[at + i] & 0xFF;
            if (next < lowest || next > highest) {
                return step(i, MALFORMED);
            }
            codePoint = codePoint << 6 | next & 0x3F;
            lowest = 0x80;
            highest = 0xBF;
        }
        return step(length, isSurrogate(codePoint) ? MALFORMED : codePoint);
    }

    @Override
    int sizeOf(int codePoint) {
        return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    }

    @Override
    void write(int codePoint, byte[] bytes, int at) {
        int length = sizeOf(codePoint);
        int rest = codePoint;
        for (int i = length - 1; i > 0; i--) {
            bytes[at + i] = (byte) (0x80 | rest & 0x3F);
            rest >>= 6;
        }
        bytes[at] = (byte) (length == 1 ? rest : 0xFF00 >> length | rest);
    }

    @Override
    float averageBytesPerChar() { return 1.1f; }

    @Override
    float maxBytesPerChar() { return 3; }
}
