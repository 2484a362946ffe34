package jdk.internal.access;

/** The doors between the JDK's packages that the supported classes use. */
public final class SharedSecrets {
    private static final JavaLangAccess LANG = new JavaLangAccess() {};
    private static final JavaUtilCollectionAccess COLLECTIONS = new JavaUtilCollectionAccess() {};

    private SharedSecrets() {}

    public static JavaLangAccess getJavaLangAccess() { return LANG; }
    public static JavaUtilCollectionAccess getJavaUtilCollectionAccess() { return COLLECTIONS; }

    public static void setJavaNetUriAccess(JavaNetUriAccess unused) {}
}
