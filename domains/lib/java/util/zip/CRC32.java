package java.util.zip;

import jino.vm.Immutable;

/** The cyclic redundancy check of Ethernet and ZIP. */
public class CRC32 implements Checksum {
    @Immutable
    private static final int[] TABLE = Checksums.crcTable(0xEDB88320);

    private int remainder = -1;

    public CRC32() {}

    @Override
    public void update(int b) {
        remainder = Checksums.crc(TABLE, remainder, b);
    }

    @Override
    public void update(byte[] bytes, int offset, int length) {
        remainder = Checksums.crc(TABLE, remainder, bytes, offset, length);
    }

    @Override
    public void reset() {
        remainder = -1;
    }

    @Override
    public long getValue() {
        return Integer.toUnsignedLong(~remainder);
    }
}
