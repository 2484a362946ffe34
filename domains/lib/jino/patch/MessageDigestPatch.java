package jino.patch;

import java.security.MessageDigest;
import java.security.MessageDigestSpi;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.Objects;
import jino.vm.JavaName;
import jino.vm.Replaces;

/** Hands out the JDK's MD5, SHA-1 and SHA-2 directly, without security providers. */
@Replaces(value = "java.security.MessageDigest", dropInitializer = true)
final class MessageDigestPatch {
    @JavaName("sun.security.provider.MD5")
    private static final class Md5 {}

    @JavaName("sun.security.provider.SHA")
    private static final class Sha1 {}

    @JavaName("sun.security.provider.SHA2$SHA224")
    private static final class Sha224 {}

    @JavaName("sun.security.provider.SHA2$SHA256")
    private static final class Sha256 {}

    @JavaName("sun.security.provider.SHA5$SHA384")
    private static final class Sha384 {}

    @JavaName("sun.security.provider.SHA5$SHA512")
    private static final class Sha512 {}

    @JavaName("java.security.MessageDigest$Delegate$CloneableDelegate")
    private static final class Delegate {
        Delegate(MessageDigestSpi engine, String algorithm, Provider provider) {}
    }

    public static MessageDigest getInstance(String algorithm) throws NoSuchAlgorithmException {
        Object engine = switch (Objects.requireNonNull(algorithm, "null algorithm name").toLowerCase()) {
            case "md5" -> new Md5();
            case "sha", "sha1", "sha-1" -> new Sha1();
            case "sha224", "sha-224" -> new Sha224();
            case "sha256", "sha-256" -> new Sha256();
            case "sha384", "sha-384" -> new Sha384();
            case "sha512", "sha-512" -> new Sha512();
            default -> throw new NoSuchAlgorithmException(algorithm + " MessageDigest not available");
        };
        Object digest = new Delegate((MessageDigestSpi) engine, algorithm, null);
        return (MessageDigest) digest;
    }
}
