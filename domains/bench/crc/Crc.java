package bench;

/** Checksums over packets: CRC-32 by table, CRC-16 bit by bit, and Adler-32. */
public final class Crc {
    private static final int PACKET_BYTES = 1024;
    private static final int PACKETS = 400;
    private static final int HEADER_BYTES = 128;

    private Crc() {}

    public static void main(String[] args) {
        Harness.measure(args, Crc::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        int[] table = table();
        byte[] packet = new byte[PACKET_BYTES];
        for (int i = 0; i < packet.length; i++) {
            packet[i] = (byte) random.next();
        }
        int checksum = 0;
        for (int i = 0; i < PACKETS; i++) {
            int length = PACKET_BYTES - random.below(64);
            packet[random.below(length)] ^= (byte) checksum;
            checksum = 31 * checksum + crc32(table, packet, length) + crc16(packet, HEADER_BYTES) + adler32(packet, length);
        }
        return checksum;
    }

    private static int[] table() {
        int[] table = new int[256];
        for (int i = 0; i < table.length; i++) {
            int crc = i;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 1) != 0 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
            }
            table[i] = crc;
        }
        return table;
    }

    private static int crc32(int[] table, byte[] data, int length) {
        int crc = -1;
        for (int i = 0; i < length; i++) {
            crc = table[(crc ^ data[i]) & 0xff] ^ (crc >>> 8);
        }
        return ~crc;
    }

    private static int crc16(byte[] data, int length) {
        int crc = 0xffff;
        for (int i = 0; i < length; i++) {
            crc ^= (data[i] & 0xff) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x8000) != 0 ? (crc << 1) ^ 0x1021 : crc << 1;
            }
        }
        return crc & 0xffff;
    }

    /** A packet is short enough for the sums not to overflow. */
    private static int adler32(byte[] data, int length) {
        int low = 1;
        int high = 0;
        for (int i = 0; i < length; i++) {
            low += data[i] & 0xff;
            high += low;
        }
        return (high % 65521) << 16 | low % 65521;
    }
}
