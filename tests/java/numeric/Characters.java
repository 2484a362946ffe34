import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Character properties over the blocks that every supported JDK agrees on, and the identity of boxes. */
public class Characters {
    /** Pairs of a first code point and the one after the last. */
    private static final int[] BLOCKS = {
        -1, 0x190, 0x1C0, 0x250, 0x370, 0x530, 0x660, 0x670, 0x1F00, 0x2070, 0x2150, 0x2189, 0x3000, 0x3040, 0x4E00,
        0x4E10, 0xD7F8, 0xD808, 0xFF00, 0x10010, 0x10400, 0x104B0, 0x1D7C0, 0x1D800, 0x20000, 0x20010, 0xE0000, 0xE0030,
        0x10FFF8, 0x110008,
    };

    public static void main(String[] args) {
        test("letter", Character::isLetter);
        test("digit", Character::isDigit);
        test("lower", Character::isLowerCase);
        test("upper", Character::isUpperCase);
        test("title", Character::isTitleCase);
        test("alphabetic", Character::isAlphabetic);
        test("ideographic", Character::isIdeographic);
        test("whitespace", Character::isWhitespace);
        test("space", Character::isSpaceChar);
        test("identifier", Character::isJavaIdentifierPart);
        test("mirrored", Character::isMirrored);
        test("char letter", c -> Character.isLetterOrDigit((char) c));
        map("type", Character::getType);
        map("direction", Character::getDirectionality);
        map("toLower", Character::toLowerCase);
        map("toUpper", Character::toUpperCase);
        map("toTitle", Character::toTitleCase);
        map("numeric", Character::getNumericValue);
        map("radix 20", c -> Character.digit(c, 20));
        surrogates();
        boxes();
    }

    private static void test(String name, IntPredicate property) {
        map(name, c -> property.test(c) ? 1 : 0);
    }

    private static void map(String name, IntUnaryOperator property) {
        int hash = 0;
        for (int block = 0; block < BLOCKS.length; block += 2) {
            for (int c = BLOCKS[block]; c < BLOCKS[block + 1]; c++) {
                hash = hash * 31 + property.applyAsInt(c);
            }
        }
        System.out.println(name + " " + hash);
    }

    private static void surrogates() {
        char[] text = "a\ud83d\ude00\ud800b\udc00".toCharArray();
        for (int i = 0; i < text.length; i++) {
            System.out.println(Character.codePointAt(text, i) + " " + Character.codePointBefore(text, i + 1) + " "
                    + Character.codePointCount(text, 0, i) + " " + Character.offsetByCodePoints(text, 0, 6, 0, i));
        }
    }

    private static void boxes() {
        for (int value : new int[] {-128, 0, 127}) {
            System.out.println((Integer.valueOf(value) == Integer.valueOf(value)) + " "
                    + (Long.valueOf(value) == Long.valueOf(value)) + " "
                    + (Short.valueOf((short) value) == Short.valueOf((short) value)) + " "
                    + (Byte.valueOf((byte) value) == Byte.valueOf((byte) value)) + " "
                    + (Character.valueOf((char) (value & 127)) == Character.valueOf((char) (value & 127))));
        }
        Object[] boxes = {true, 'c', (byte) -1, (short) -1, -1, -1L, 1L << 40, -0.0f, 0.0f, Double.NaN, 0.0 / 0};
        for (int i = 1; i < boxes.length; i++) {
            System.out.println(boxes[i] + " " + boxes[i].hashCode() + " " + boxes[i].equals(boxes[i - 1]));
        }
        System.out.println(Double.compare(-0.0, 0.0) + " " + Float.compare(Float.NaN, 1 / 0f) + " "
                + Long.reverse(0x12345L) + " " + Integer.reverseBytes(0x1234) + " " + Long.bitCount(-5) + " "
                + Long.highestOneBit(1000) + " " + Long.numberOfTrailingZeros(1L << 40) + " " + Boolean.valueOf("tRUe"));
    }
}
