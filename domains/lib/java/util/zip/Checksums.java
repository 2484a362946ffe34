package java.util.zip;

/** What the checksums share. Their polynomials are bit-reversed. */
final class Checksums {
    private Checksums() {}

    static int[] crcTable(int polynomial) {
        int[] table = new int[256];
        for (int i = 0; i < table.length; i++) {
            int remainder = i;
            for (int bit = 0; bit < 8; bit++) {
                remainder = remainder >>> 1 ^ -(remainder & 1) & polynomial;
            }
            table[i] = remainder;
        }
        return table;
    }

    static int crc(int[] table, int remainder, int b) {
        return remainder >>> 8 ^ table[(remainder ^ b) & 0xFF];
    }

    static int crc(int[] table, int remainder, byte[] bytes, int offset, int length) {
        for (int end = end(bytes, offset, length); offset < end; offset++) {
            remainder = crc(table, remainder, bytes[offset]);
        }
        return remainder;
    }

    /** The end of a range that must lie within the array. */
    static int end(byte[] bytes, int offset, int length) {
        if (length > bytes.length - offset || offset < 0 || length < 0) {
            throw new ArrayIndexOutOfBoundsException();
        }
        return offset + length;
    }
}
