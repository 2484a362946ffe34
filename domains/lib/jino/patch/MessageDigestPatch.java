package jino.patch;

import java.security.MessageDigest;
import java.security.MessageDigestSpi;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.Objects;
import jino.vm.JavaName;
import jino.vm.Replaces;
import sun.security.provider.MD5;
import sun.security.provider.SHA2;
import sun.security.provider.SHA5;
import sun.security.provider.SHA;

/** Hands out the JDK's MD5, SHA-1 and SHA-2 directly, without security providers. */
@Replaces(value = "java.security.MessageDigest", dropInitializer = true)
final class MessageDigestPatch {
    @JavaName("java.security.MessageDigest$Delegate$CloneableDelegate")
    private static final class Delegate {
        Delegate(MessageDigestSpi engine, String algorithm, Provider provider) {}
    }

    public static MessageDigest getInstance(String algorithm) throws NoSuchAlgorithmException {
        MessageDigestSpi engine = switch (Objects.requireNonNull(algorithm, "null algorithm name").toLowerCase()) {
            case "md5" -> new MD5();
            case "sha", "sha1", "sha-1" -> new SHA();
            case "sha224", "sha-224" -> new SHA2.SHA224();
            case "sha256", "sha-256" -> new SHA2.SHA256();
            case "sha384", "sha-384" -> new SHA5.SHA384();
            case "sha512", "sha-512" -> new SHA5.SHA512();
            default -> throw new NoSuchAlgorithmException(algorithm + " MessageDigest not available");
        };
        Object digest = new Delegate(engine, algorithm, null);
        return (MessageDigest) digest;
    }
}
