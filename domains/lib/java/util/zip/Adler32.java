package java.util.zip;

/** The checksum of zlib. */
public class Adler32 implements Checksum {
    private static final int MODULUS = 65521;

    /** So many bytes cannot overflow either sum. */
    private static final int BLOCK = 2048;

    private int low = 1;
    private int high;

    public Adler32() {}

    @Override
    public void update(int b) {
        low = (low + (b & 0xFF)) % MODULUS;
        high = (high + low) % MODULUS;
    }

    @Override
    public void update(byte[] bytes, int offset, int length) {
        int end = Checksums.end(bytes, offset, length);
        while (offset < end) {
            int sum = low;
            int sumOfSums = high;
            for (int stop = offset + Math.min(end - offset, BLOCK); offset < stop; offset++) {
                sum += bytes[offset] & 0xFF;
                sumOfSums += sum;
            }
            low = sum % MODULUS;
            high = sumOfSums % MODULUS;
        }
    }

    @Override
    public void reset() {
        low = 1;
        high = 0;
    }

    @Override
    public long getValue() {
        return (long) high << 16 | low;
    }
}
