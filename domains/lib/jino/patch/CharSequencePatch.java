package jino.patch;

import java.util.stream.IntStream;
import jino.vm.Replaces;

/** Streams any text as strings do: the JDK's own iterators are classes in {@code java.lang}, which are not linked. */
@Replaces("java.lang.CharSequence")
interface CharSequencePatch extends CharSequence {
    @Override
    default IntStream chars() {
        return Strings.stream(this, false);
    }

    @Override
    default IntStream codePoints() {
        return Strings.stream(this, true);
    }
}
