package bench;

import java.util.Arrays;

/** Writes lines of a log as text, compresses them by LZ77 with a hash table, and expands them again. */
public final class Compress {
    private static final String[] WORDS = {"motor ", "valve ", "pressure=", "speed=", "ok ", "warning ", "left ", "right "};
    private static final int LOG_BYTES = 4096;
    private static final int LOGS = 40;
    private static final int MIN_MATCH = 3;
    private static final int MAX_MATCH = MIN_MATCH + 127;

    private Compress() {}

    public static void main(String[] args) {
        Harness.measure(args, Compress::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        byte[] log = new byte[LOG_BYTES];
        byte[] packed = new byte[LOG_BYTES];
        byte[] expanded = new byte[LOG_BYTES];
        short[] recent = new short[1024];
        int checksum = 0;
        for (int i = 0; i < LOGS; i++) {
            int length = writeLog(log, random);
            int packedLength = compress(log, length, packed, recent);
            int expandedLength = expand(packed, packedLength, expanded);
            checksum = 31 * checksum + packedLength;
            for (int j = 0; j < expandedLength; j++) {
                checksum = 31 * checksum + expanded[j];
            }
        }
        return checksum;
    }

    private static int writeLog(byte[] log, Xorshift random) {
        int length = 0;
        while (length < log.length - 16) {
            String word = WORDS[random.below(WORDS.length)];
            for (int i = 0; i < word.length(); i++) {
                log[length++] = (byte) word.charAt(i);
            }
            if (word.charAt(word.length() - 1) == '=') {
                int reading = random.below(100);
                log[length++] = (byte) ('0' + reading / 10);
                log[length++] = (byte) ('0' + reading % 10);
                log[length++] = '\n';
            }
        }
        return length;
    }

    /** ASCII stands for itself. A byte with its top bit set holds a match's length, and two more its distance. */
    private static int compress(byte[] text, int length, byte[] packed, short[] recent) {
        Arrays.fill(recent, (short) -1);
        int out = 0;
        int in = 0;
        while (in < length) {
            int match = 0;
            int candidate = -1;
            if (in + MIN_MATCH <= length) {
                int hash = (text[in] * 961 + text[in + 1] * 31 + text[in + 2]) & (recent.length - 1);
                candidate = recent[hash];
                recent[hash] = (short) in;
            }
            if (candidate >= 0) {
                int limit = Math.min(MAX_MATCH, length - in);
                while (match < limit && text[candidate + match] == text[in + match]) {
                    match++;
                }
            }
            if (match >= MIN_MATCH) {
                packed[out++] = (byte) (0x80 | match - MIN_MATCH);
                packed[out++] = (byte) (in - candidate);
                packed[out++] = (byte) (in - candidate >> 8);
                in += match;
            } else {
                packed[out++] = text[in++];
            }
        }
        return out;
    }

    private static int expand(byte[] packed, int length, byte[] text) {
        int out = 0;
        int in = 0;
        while (in < length) {
            byte code = packed[in++];
            if (code >= 0) {
                text[out++] = code;
                continue;
            }
            int from = out - ((packed[in] & 0xff) | (packed[in + 1] & 0xff) << 8);
            in += 2;
            for (int count = (code & 0x7f) + MIN_MATCH; count > 0; count--) {
                text[out++] = text[from++];
            }
        }
        return out;
    }
}
