package java.lang;

import static java.lang.Chars.LAST_LATIN1;
import static java.lang.Chars.LATIN1;

import jino.vm.Inline;
import jino.vm.VM;

/** Replacing, splitting, joining and unescaping strings, without regular expressions. */
final class StringEdits {
    private StringEdits() {}

    static String replace(String text, char old, char fresh) {
        if (old == fresh || text.indexOf(old) < 0) {
            return text;
        }
        if (text.coder != LATIN1 || fresh > LAST_LATIN1) {
            return replace(text, String.valueOf(old), String.valueOf(fresh));
        }
        byte[] bytes = new byte[text.value.length];
        for (int i = 0; i < bytes.length; i++) {
            char c = text.at(i);
            bytes[i] = (byte) (c == old ? fresh : c);
        }
        return new String(bytes, LATIN1);
    }

    static String replace(String text, String old, String fresh) {
        int found = text.indexOf(old);
        if (found < 0) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length());
        int done = 0;
        while (found >= 0) {
            out.add(text, done, found);
            out.add(fresh);
            done = found + old.length();
            // An empty string is found between all characters, and must not be found twice in one place.
            found = done == text.length() ? -1 : text.indexOf(old, old.isEmpty() ? done + 1 : done);
        }
        out.add(text, done, text.length());
        return out.toString();
    }

    /** The one character that {@code regex} stands for, or -1. It has no loop, so that it folds for a constant. */
    @Inline
    static int plainCharacter(String regex) {
        byte[] bytes = regex.value;
        if (regex.coder != LATIN1 || bytes.length == 0 || bytes.length > 2) {
            return -1;
        }
        int first = VM.byteAt(bytes, 0) & 0xFF;
        if (bytes.length == 1) {
            return switch (first) {
                case '.', '$', '|', '(', ')', '[', '{', '^', '?', '*', '+', '\\' -> -1;
                default -> first;
            };
        }
        int second = VM.byteAt(bytes, 1) & 0xFF;
        boolean alphanumeric = second >= '0' && second <= '9' || (second | ' ') >= 'a' && (second | ' ') <= 'z';
        return first == '\\' && !alphanumeric ? second : -1;
    }

    static String[] split(String text, int separator, int limit) {
        int end = text.length();
        if (limit == 0 && end > 0) {
            while (end > 0 && text.at(end - 1) == separator) {
                end--;
            }
            if (end == 0) {
                return new String[0];
            }
        }
        int count = 1;
        for (int i = 0; i < end && count != limit; i++) {
            if (text.at(i) == separator) {
                count++;
            }
        }
        String[] parts = new String[count];
        int start = 0;
        for (int i = 0; i < count; i++) {
            int stop = i == count - 1 ? end : text.indexOf(separator, start);
            parts[i] = text.slice(start, stop);
            start = stop + 1;
        }
        return parts;
    }

    static String join(String prefix, String suffix, String delimiter, CharSequence[] parts, int count) {
        StringBuilder out = new StringBuilder(prefix);
        for (int i = 0; i < count; i++) {
            out.add(i == 0 ? "" : delimiter);
            out.add(parts[i] == null ? null : parts[i].toString());
        }
        return out.append(suffix).toString();
    }

    static String join(String delimiter, Iterable<? extends CharSequence> parts) {
        StringBuilder out = new StringBuilder();
        String before = "";
        for (CharSequence part : parts) {
            out.add(before);
            out.add(part == null ? null : part.toString());
            before = delimiter;
        }
        return out.toString();
    }

    static String translateEscapes(String text) {
        int end = text.length();
        StringBuilder out = new StringBuilder(end);
        for (int i = 0; i < end; ) {
            char c = text.at(i++);
            if (c != '\\') {
                out.append(c);
                continue;
            }
            c = i < end ? text.at(i++) : 0;
            int simple = "bfnrst'\"\\".indexOf(c);
            if (simple >= 0) {
                out.append("\b\f\n\r \t'\"\\".at(simple));
            } else if (isOctal(c)) {
                int code = c - '0';
                for (int more = c <= '3' ? 2 : 1; more > 0 && i < end && isOctal(text.at(i)); more--) {
                    code = code * 8 + text.at(i++) - '0';
                }
                out.append((char) code);
            } else if (c == '\r' && i < end && text.at(i) == '\n') {
                i++;
            } else if (c != '\r' && c != '\n') {
                String code = Integer.toHexString(0x10000 | c).substring(1).toUpperCase();
                throw new IllegalArgumentException("Invalid escape sequence: \\" + c + " \\\\u" + code);
            }
        }
        return out.toString();
    }

    private static boolean isOctal(char c) {
        return c >= '0' && c <= '7';
    }
}
