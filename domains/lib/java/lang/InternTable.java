package java.lang;

import java.util.HashMap;
import jino.vm.VM;

/** The canonical copies of strings: the image's literals, and then those interned at run time, which are never freed. */
final class InternTable {
    private static HashMap<String, String> interned;

    private InternTable() {}

    static synchronized String intern(String text) {
        for (String literal : VM.literals()) {
            if (literal.equals(text)) {
                return literal;
            }
        }
        if (interned == null) {
            interned = new HashMap<>();
        }
        String earlier = interned.putIfAbsent(text, text);
        return earlier == null ? text : earlier;
    }
}
