package jino.patch;

import jino.vm.JavaName;
import jino.vm.Replaces;
import jino.vm.VM;

/** Links the tables of blocks and scripts only into programs that write a pattern with one. */
@Replaces("java.util.regex.CharPredicates")
final class CharPredicatesPatch {
    @JavaName("java.util.regex.Pattern$CharPredicate")
    interface CharPredicate {
        boolean is(int codePoint);
    }

    @JavaName("java.lang.Character$UnicodeBlock")
    static final class Block {
        static native Block forName(String name);
        static native Block of(int codePoint);
    }

    @JavaName("java.lang.Character$UnicodeScript")
    static final class Script {
        static native Script forName(String name);
        static native Script of(int codePoint);
    }

    static CharPredicate forUnicodeBlock(String name) {
        if (!VM.mentions("p{In P{In {blk= {block=")) {
            throw notLinked(name);
        }
        try {
            Block block = Block.forName(name);
            return codePoint -> Block.of(codePoint) == block;
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    static CharPredicate forUnicodeScript(String name) {
        if (!VM.mentions("p{Is P{Is {sc= {script=")) {
            throw notLinked(name);
        }
        try {
            Script script = Script.forName(name);
            return codePoint -> Script.of(codePoint) == script;
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    private static LinkageError notLinked(String name) {
        return new LinkageError("The property " + name + " needs a pattern that is a literal");
    }
}
