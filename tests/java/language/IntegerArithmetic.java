// jino: targets "host" "mps2-an386" "tc1796" "tc277"
// jino: unoptimized
/** Integer operators at their edges, once on constants that the compiler can fold and once on values that it cannot. */
public class IntegerArithmetic {
    static final int ZERO = System.nanoTime() == Long.MIN_VALUE ? 1 : 0;
    static final int[] INTS = {0, 1, -1, 2, -2, 3, 7, -7, 31, 32, 33, 63, 64, 127, 128, 255, -128, 32767, 65535, 65536,
        0x12345678, Integer.MAX_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE + 1};
    static final long[] LONGS = {0, 1, -1, 2, -3, 10, 31, 32, 63, 64, 65, 0x7fffffffL, 0x80000000L, 0xffffffffL,
        0x100000000L, -0x80000000L, -0x100000001L, 0x123456789abcdefL, Long.MAX_VALUE, Long.MIN_VALUE};
    static final String[] OPERATORS = {"+", "-", "*", "/", "%", "<<", ">>", ">>>", "&", "|", "^", "<", "<=", "=="};

    static void show(String label, long value) {
        System.out.println(label + " " + value);
    }

    static void show(String label, boolean value) {
        System.out.println(label + " " + value);
    }

    static long mix(long hash, long value) {
        return (hash ^ value ^ (hash >>> 29)) * 0x100000001b3L + 1;
    }

    static int apply(int operator, int a, int b) {
        switch (operator) {
            case 0: return a + b;
            case 1: return a - b;
            case 2: return a * b;
            case 3: return a / b;
            case 4: return a % b;
            case 5: return a << b;
            case 6: return a >> b;
            case 7: return a >>> b;
            case 8: return a & b;
            case 9: return a | b;
            case 10: return a ^ b;
            case 11: return a < b ? 1 : 0;
            case 12: return a <= b ? 1 : 0;
            default: return a == b ? 1 : 0;
        }
    }

    static long apply(int operator, long a, long b) {
        switch (operator) {
            case 0: return a + b;
            case 1: return a - b;
            case 2: return a * b;
            case 3: return a / b;
            case 4: return a % b;
            case 5: return a << b;
            case 6: return a >> b;
            case 7: return a >>> b;
            case 8: return a & b;
            case 9: return a | b;
            case 10: return a ^ b;
            case 11: return a < b ? 1 : 0;
            case 12: return a <= b ? 1 : 0;
            default: return a == b ? 1 : 0;
        }
    }

    static void everyPair() {
        for (int operator = 0; operator < OPERATORS.length; operator++) {
            long hash = 0;
            for (int a : INTS) {
                for (int b : INTS) {
                    try {
                        hash = mix(hash, apply(operator, a + ZERO, b + ZERO));
                    } catch (ArithmeticException e) {
                        hash++;
                    }
                }
            }
            show("int " + OPERATORS[operator], hash);
            for (long a : LONGS) {
                for (long b : LONGS) {
                    try {
                        hash = mix(hash, apply(operator, a + ZERO, b + ZERO));
                    } catch (ArithmeticException e) {
                        hash++;
                    }
                }
            }
            show("long " + OPERATORS[operator], hash);
        }
    }

    static void folded() {
        int min = Integer.MIN_VALUE;
        long longMin = Long.MIN_VALUE;
        int one = 1;
        show("min/-1", min / -one);
        show("min%-1", min % -one);
        show("-min", -min);
        show("min-1", min - one);
        show("long min/-1", longMin / -one);
        show("long min%-1", longMin % -one);
        show("long -min", -longMin);
        show("1<<32", one << 32);
        show("1<<-1", one << -1);
        show("1<<33L", one << 33L);
        show("min>>63", min >> 63);
        show("min>>>32", min >>> 32);
        show("1L<<64", (long) one << 64);
        show("long min>>>-1", longMin >>> -one);
        show("-7/2", -7 * one / 2);
        show("-7%2", -7 * one % 2);
        show("7%-2", 7 * one % -2);
        try {
            int unused = one / (one - 1);
            show("not reached", 0);
        } catch (ArithmeticException e) {
            System.out.println("unused quotient: " + e.getMessage());
        }
        try {
            show("not reached", longMin % (one - 1));
        } catch (ArithmeticException e) {
            System.out.println("long remainder: " + e.getMessage());
        }
    }

    /** Constant operands invite strength reduction and algebra that overflow makes wrong. */
    static void identities() {
        for (int value : INTS) {
            int x = value + ZERO;
            long hash = mix(mix(mix(x / 2, x / 8), mix(x % 2, x % 16)), mix(mix(x / 7, x % 10), mix(x / -1, x % -1)));
            hash = mix(mix(hash, x / Integer.MIN_VALUE), mix(x % Integer.MIN_VALUE, x / -4));
            hash = mix(mix(hash, x * 2 / 2), mix(x << 3 >> 3, x << 24 >>> 24));
            hash = mix(mix(hash, x << 20 << 20), mix(x >>> 20 >>> 20, x >> 20 >> 20));
            hash = mix(mix(hash, (long) (x * 3)), mix((long) x * 3, (long) (x + 1)));
            hash = mix(mix(hash, x & 0xffffffffL), mix((long) x >>> 32, (long) (x >>> 1)));
            System.out.println(x + ": " + hash + " " + (x + 1 > x) + " " + (x - 1 < x) + " " + (-x < 0) + " "
                    + (x * x >= 0) + " " + (x - 5 < 0) + " " + ((x < 0 ? -x : x) >= 0) + " " + (x % 2 == 1));
        }
        for (long value : LONGS) {
            long x = value + ZERO;
            long hash = mix(mix(mix(x / 2, x / 1024), mix(x % 4, x % 1000)), mix(x / 1000000007L, x / -1));
            hash = mix(mix(hash, x / (1L << 32)), mix(x % (1L << 40), x / Long.MIN_VALUE));
            hash = mix(mix(hash, x << 40 << 40), mix((int) x, (int) (x >> 32)));
            System.out.println(x + ": " + hash + " " + (x + 1 > x) + " " + ((int) x == x) + " " + ((int) x < 0));
        }
    }

    static byte byteField;
    static char charField;
    static short shortField;

    static byte low(int value) {
        return (byte) value;
    }

    static void narrowTypes() {
        byte b = (byte) (0x80 + ZERO);
        show("masked byte == -128", (b & 0xff) == -128);
        show("masked byte > -1", (b & 0xff) > -1);
        show("byte == 0x80", b == 0x80);
        show("byte >>> 4", b >>> 4);
        b >>>= 4;
        show("byte >>>= 4", b);
        show("byte to char", (char) b);
        char c = (char) (ZERO - 1);
        show("char == -1", c == -1);
        show("char to short", (short) c);
        c++;
        show("char wraps", c);
        c -= 1.5;
        show("char -= 1.5", c);
        short s = (short) (32767 + ZERO);
        s += 1;
        show("short wraps", s);
        s *= 0.75f;
        show("short *= 0.75f", s);
        int i = 5 + ZERO;
        i += 3_000_000_000L;
        show("int += long", i);
        i += 40000;
        i -= 32768;
        show("wide increments", i);
        byte[] bytes = new byte[1];
        char[] chars = new char[1];
        short[] shorts = new short[1];
        long hash = 0;
        for (int value : INTS) {
            byteField += value;
            charField -= value;
            shortField ^= value;
            bytes[0] += value;
            chars[0] += value;
            shorts[0] -= value;
            hash = mix(mix(mix(hash, byteField), mix(charField, shortField)), mix(bytes[0], mix(chars[0], shorts[0])));
            hash = mix(mix(hash, low(value)), mix((char) (byte) value, (short) (char) value));
        }
        show("narrow stores", hash);
        boolean t = ZERO == 0;
        show("boolean operators", (t ^ true) | (t & !t) | (t != t));
    }

    /** On a board, the division of longs is software that guesses digits. Runs of equal bits make it guess wrong. */
    static void longDivision() {
        long seed = 88172645463325252L + ZERO;
        long[] operands = new long[2];
        long hash = 0;
        for (int i = 0; i < 200_000; i++) {
            seed ^= seed << 13;
            seed ^= seed >>> 7;
            seed ^= seed << 17;
            long runs = -1L << (seed >>> 8) ^ -1L << (seed >>> 14) ^ -1L << (seed >>> 20);
            operands[i & 1] = ((seed & 1) == 0 ? seed : runs) >> (seed >>> 26 & seed >>> 32);
            if (operands[1] != 0) {
                hash = mix(mix(hash, operands[0] / operands[1]), operands[0] % operands[1]);
            }
        }
        show("long division", hash);
    }

    public static void main(String[] args) {
        longDivision();
        everyPair();
        folded();
        identities();
        narrowTypes();
    }
}
