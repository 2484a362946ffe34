// jino: classpath "/usr/share/java/commons-codec.jar"
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.codec.DecoderException;
import org.apache.commons.codec.binary.Base32;
import org.apache.commons.codec.binary.Base64;
import org.apache.commons.codec.binary.Hex;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.commons.codec.digest.PureJavaCrc32C;
import org.apache.commons.codec.digest.XXHash32;
import org.apache.commons.codec.language.Soundex;

/** Debian's unchanged commons-codec encodes, decodes and hashes. */
public class CommonsCodec {
    public static void main(String[] args) throws DecoderException {
        byte[] data = new byte[300];
        for (int i = 0; i < data.length; i++) {
            data[i] = (byte) (i * i + 7);
        }
        byte[] chunked = Base64.encodeBase64Chunked(data);
        System.out.print(new String(chunked, StandardCharsets.US_ASCII));
        System.out.println("base 64 " + Arrays.equals(Base64.decodeBase64(chunked), data));
        Base32 base32 = new Base32();
        String encoded = base32.encodeToString("gr\u00fc\u00df dich".getBytes(StandardCharsets.UTF_8));
        System.out.println("base 32 " + encoded + " " + new String(base32.decode(encoded), StandardCharsets.UTF_8));
        System.out.println("hex " + Hex.encodeHexString(Arrays.copyOf(data, 12)) + " " + Arrays.toString(Hex.decodeHex("c0FFee")));
        try {
            Hex.decodeHex("0g");
        } catch (DecoderException e) {
            System.out.println(e);
        }

        PureJavaCrc32C crc = new PureJavaCrc32C();
        crc.update(data, 3, 290);
        XXHash32 hash = new XXHash32(42);
        hash.update(data, 0, data.length);
        System.out.println("hashes " + crc.getValue() + " " + hash.getValue() + " " + Arrays.toString(MurmurHash3.hash128x64(data)));
        Soundex soundex = new Soundex();
        System.out.println("soundex " + soundex.encode("Ashcraft") + " " + soundex.encode("Tymczak"));
    }
}
