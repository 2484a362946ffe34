package jdk.internal.access;

import java.nio.charset.Charset;

/** What the JDK's other packages ask of {@code java.lang}, under the names of each supported JDK. */
public interface JavaLangAccess {
    default <E extends Enum<E>> E[] getEnumConstantsShared(Class<E> type) {
        return type.getEnumConstants();
    }

    default String join(String prefix, String suffix, String delimiter, String[] parts, int count) {
        return Strings.join(prefix, suffix, delimiter, parts, count);
    }

    default String newStringNoRepl(byte[] bytes, Charset charset) {
        return new String(bytes, charset);
    }

    default String uncheckedNewStringNoRepl(byte[] bytes, Charset charset) {
        return new String(bytes, charset);
    }

    default int countNonZeroAscii(String text) {
        int count = 0;
        while (count < text.length() && text.charAt(count) > 0 && text.charAt(count) < 0x80) {
            count++;
        }
        return count;
    }

    default int countPositives(byte[] bytes, int from, int length) {
        int count = 0;
        while (count < length && bytes[from + count] >= 0) {
            count++;
        }
        return count;
    }

    default int uncheckedCountPositives(byte[] bytes, int from, int length) {
        return countPositives(bytes, from, length);
    }

    default void inflateBytesToChars(byte[] bytes, int from, char[] chars, int to, int count) {
        for (int i = 0; i < count; i++) {
            chars[to + i] = (char) (bytes[from + i] & 0xFF);
        }
    }

    default void uncheckedInflateBytesToChars(byte[] bytes, int from, char[] chars, int to, int count) {
        inflateBytesToChars(bytes, from, chars, to, count);
    }
}
