package java.lang;

/** The name of a package. No manifest is linked, so it knows nothing else. */
public class Package {
    private static Package known;

    private final String name;
    private final Package earlier;

    private Package(String name, Package earlier) {
        this.name = name;
        this.earlier = earlier;
    }

    static synchronized Package named(String name) {
        for (Package entry = known; entry != null; entry = entry.earlier) {
            if (entry.name.equals(name)) {
                return entry;
            }
        }
        known = new Package(name, known);
        return known;
    }

    public String getName() { return name; }
    public String getImplementationTitle() { return null; }
    public String getImplementationVendor() { return null; }
    public String getImplementationVersion() { return null; }

    @Override
    public int hashCode() { return name.hashCode(); }

    @Override
    public boolean equals(Object other) { return this == other; }

    @Override
    public String toString() { return "package ".concat(name); }
}
