package sun.nio.cs;

import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import jino.charset.Utf8;

/** UTF-8 under the name by which the JDK's own classes, such as {@code URI}, ask for it. */
public final class UTF_8 extends Charset {
    public static final UTF_8 INSTANCE = new UTF_8();

    private UTF_8() {
        super("UTF-8", null);
    }

    @Override public boolean contains(Charset other) { return Utf8.INSTANCE.contains(other); }
    @Override public CharsetDecoder newDecoder() { return Utf8.INSTANCE.newDecoder(); }
    @Override public CharsetEncoder newEncoder() { return Utf8.INSTANCE.newEncoder(); }
}
