package bench;

/** Encrypts messages with Bernstein's ChaCha20, and authenticates them with a polynomial hash in 64-bit arithmetic. */
public final class Cipher {
    private static final int MESSAGE_BYTES = 1024;
    private static final int MESSAGES = 150;
    private static final int BLOCK_BYTES = 64;
    private static final long PRIME = (1L << 31) - 1;

    private static final class ChaCha {
        private final int[] input = new int[16];
        private final int[] block = new int[16];

        ChaCha(Xorshift keySource) {
            input[0] = 0x61707865;
            input[1] = 0x3320646e;
            input[2] = 0x79622d32;
            input[3] = 0x6b206574;
            for (int i = 4; i < input.length; i++) {
                input[i] = keySource.next();
            }
        }

        void encrypt(byte[] message) {
            for (int offset = 0; offset < message.length; offset += BLOCK_BYTES) {
                nextBlock();
                for (int i = 0; i < BLOCK_BYTES; i++) {
                    message[offset + i] ^= (byte) (block[i >> 2] >>> 8 * (i & 3));
                }
            }
        }

        private void nextBlock() {
            System.arraycopy(input, 0, block, 0, block.length);
            for (int round = 0; round < 20; round += 2) {
                quarterRound(block, 0, 4, 8, 12);
                quarterRound(block, 1, 5, 9, 13);
                quarterRound(block, 2, 6, 10, 14);
                quarterRound(block, 3, 7, 11, 15);
                quarterRound(block, 0, 5, 10, 15);
                quarterRound(block, 1, 6, 11, 12);
                quarterRound(block, 2, 7, 8, 13);
                quarterRound(block, 3, 4, 9, 14);
            }
            for (int i = 0; i < block.length; i++) {
                block[i] += input[i];
            }
            input[12]++;
        }

        private static void quarterRound(int[] x, int a, int b, int c, int d) {
            x[a] += x[b];
            x[d] = Integer.rotateLeft(x[d] ^ x[a], 16);
            x[c] += x[d];
            x[b] = Integer.rotateLeft(x[b] ^ x[c], 12);
            x[a] += x[b];
            x[d] = Integer.rotateLeft(x[d] ^ x[a], 8);
            x[c] += x[d];
            x[b] = Integer.rotateLeft(x[b] ^ x[c], 7);
        }
    }

    private Cipher() {}

    public static void main(String[] args) {
        Harness.measure(args, Cipher::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        ChaCha cipher = new ChaCha(random);
        int key = random.next() >>> 2;
        byte[] message = new byte[MESSAGE_BYTES];
        int checksum = 0;
        for (int i = 0; i < MESSAGES; i++) {
            cipher.encrypt(message);
            checksum = 31 * checksum + authenticate(message, key);
        }
        return checksum;
    }

    private static int authenticate(byte[] message, int key) {
        long tag = 0;
        for (int i = 0; i < message.length; i += 2) {
            tag = tag * key + ((message[i] & 0xff) | (message[i + 1] & 0xff) << 8);
            tag = (tag & PRIME) + (tag >>> 31);
        }
        return (int) tag;
    }
}
