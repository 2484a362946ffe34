package jino.patch;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import jino.vm.Original;
import jino.vm.Replaces;

/** Stores through our Latin-1 charset in place of the JDK's internal one. */
@Replaces("java.util.Properties")
final class PropertiesPatch {
    @Original
    native void store0(BufferedWriter out, String comments, boolean escapeUnicode) throws IOException;

    public void store(OutputStream out, String comments) throws IOException {
        store0(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.ISO_8859_1)), comments, true);
    }
}
