// jino: classpath "/usr/share/java/commons-codec.jar"
// jino: targets "mps2-an386"
// jino: optimize "size"
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.codec.DecoderException;
import org.apache.commons.codec.binary.Base32;
import org.apache.commons.codec.binary.Base64;
import org.apache.commons.codec.binary.Hex;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.commons.codec.digest.PureJavaCrc32C;
import org.apache.commons.codec.digest.XXHash32;
import org.apache.commons.codec.language.Soundex;
import org.apache.commons.codec.net.QuotedPrintableCodec;
import org.apache.commons.codec.net.URLCodec;

/** Debian's commons-codec jar, unchanged. */
public class CommonsCodec {
    public static void main(String[] args) throws Exception {
        String text = "Gr\u00fc\u00dfe aus K\u00f6ln & 10 \u20ac = caf\u00e9?";
        byte[] bytes = text.repeat(3).getBytes(StandardCharsets.UTF_8);
        String base64 = Base64.encodeBase64String(bytes);
        String base32 = new Base32().encodeAsString(bytes);
        System.out.println(base64 + " " + Arrays.equals(Base64.decodeBase64(base64), bytes));
        System.out.println(base32 + " " + Arrays.equals(new Base32().decode(base32), bytes));
        System.out.println(new URLCodec().encode(text) + " " + new QuotedPrintableCodec().encode(text));
        System.out.println(new URLCodec().decode("caf%C3%A9+au+lait"));

        PureJavaCrc32C crc = new PureJavaCrc32C();
        XXHash32 xxHash = new XXHash32();
        crc.update(bytes, 0, bytes.length);
        xxHash.update(bytes, 0, bytes.length);
        System.out.println(crc.getValue() + " " + xxHash.getValue() + " " + Arrays.toString(MurmurHash3.hash128x64(bytes)));
        System.out.println(DigestUtils.sha256Hex(text));

        for (String name : new String[] {"Tymczak", "Schmidt", "Knight"}) {
            System.out.println(new Soundex().encode(name));
        }
        try {
            System.out.println(Hex.encodeHexString(Hex.decodeHex("00FFa5")));
            Hex.decodeHex("0g");
        } catch (DecoderException e) {
            System.out.println(e.getMessage());
        }
    }
}
