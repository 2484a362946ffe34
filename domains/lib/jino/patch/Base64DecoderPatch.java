package jino.patch;

import java.nio.charset.StandardCharsets;
import jino.vm.Original;
import jino.vm.Replaces;

/** Uses our Latin-1 charset in place of the JDK's internal one. */
@Replaces("java.util.Base64$Decoder")
final class Base64DecoderPatch {
    @Original
    public native byte[] decode(byte[] encoded);

    public byte[] decode(String encoded) {
        return decode(encoded.getBytes(StandardCharsets.ISO_8859_1));
    }
}
