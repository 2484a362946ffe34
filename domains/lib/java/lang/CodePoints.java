package java.lang;

import java.util.Spliterator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import jino.vm.VM;

/** Text seen as Unicode code points. A surrogate without its partner counts as one. */
final class CodePoints {
    private CodePoints() {}

    /** The code point at an index that the caller has checked. */
    static int at(String text, int index) {
        char first = text.at(index);
        if (Character.isHighSurrogate(first) && index + 1 < text.length()) {
            char second = text.at(index + 1);
            if (Character.isLowSurrogate(second)) {
                return Character.toCodePoint(first, second);
            }
        }
        return first;
    }

    static int before(CharSequence text, int index) {
        if (index < 1 || index > text.length()) {
            VM.raiseBareTextIndex(index, text.length());
        }
        return Character.codePointBefore(text, index);
    }

    static int count(CharSequence text, int begin, int end) {
        if (begin < 0 || begin > end || end > text.length()) {
            throw new IndexOutOfBoundsException();
        }
        return Character.codePointCount(text, begin, end);
    }

    static String toString(int[] codePoints, int offset, int count) {
        Bounds.checkCount(offset, count, codePoints.length);
        StringBuilder text = new StringBuilder(count);
        for (int i = offset; i < offset + count; i++) {
            if (!Character.isValidCodePoint(codePoints[i])) {
                throw new IllegalArgumentException(String.valueOf(codePoints[i]));
            }
            text.appendCodePoint(codePoints[i]);
        }
        return text.toString();
    }

    static IntStream stream(CharSequence text, boolean joinSurrogates) {
        return StreamSupport.intStream(new Cursor(text, joinSurrogates), false);
    }

    private static final class Cursor implements Spliterator.OfInt {
        private final CharSequence text;
        private final boolean joinSurrogates;
        private int next;

        Cursor(CharSequence text, boolean joinSurrogates) {
            this.text = text;
            this.joinSurrogates = joinSurrogates;
        }

        @Override
        public boolean tryAdvance(IntConsumer action) {
            if (next >= text.length()) {
                return false;
            }
            int element = joinSurrogates ? Character.codePointAt(text, next) : text.charAt(next);
            next += Character.charCount(element);
            action.accept(element);
            return true;
        }

        @Override
        public Spliterator.OfInt trySplit() {
            return null;
        }

        @Override
        public long estimateSize() {
            return text.length() - next;
        }

        @Override
        public int characteristics() {
            return joinSurrogates ? ORDERED : ORDERED | SIZED | SUBSIZED;
        }
    }
}
