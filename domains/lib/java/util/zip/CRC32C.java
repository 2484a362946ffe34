package java.util.zip;

import jino.vm.Immutable;

/** Castagnoli's cyclic redundancy check. */
public final class CRC32C implements Checksum {
    @Immutable
    private static final int[] TABLE = Checksums.crcTable(0x82F63B78);

    private int remainder = -1;

    public CRC32C() {}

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
