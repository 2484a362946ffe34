package java.util;

/** Bundles that a program constructs work. None is ever found by name, so libraries fall back to their own texts. */
public abstract class ResourceBundle {
    protected ResourceBundle parent;

    public ResourceBundle() {}

    public static ResourceBundle getBundle(String name) {
        return getBundle(name, Locale.getDefault());
    }

    public static ResourceBundle getBundle(String name, Locale locale) {
        String message = "Can't find bundle for base name " + name + ", locale " + locale.toString();
        throw new MissingResourceException(message, name + "_" + locale.toString(), "");
    }

    protected abstract Object handleGetObject(String key);

    public abstract Enumeration<String> getKeys();

    protected void setParent(ResourceBundle parent) { this.parent = parent; }
    public Locale getLocale() { return null; }
    public final String getString(String key) { return (String) getObject(key); }
    public final String[] getStringArray(String key) { return (String[]) getObject(key); }
    public boolean containsKey(String key) { return find(key) != null; }
    public Set<String> keySet() { return new HashSet<>(Collections.list(getKeys())); }

    public final Object getObject(String key) {
        Object found = find(key);
        if (found == null) {
            String name = getClass().getName();
            throw new MissingResourceException("Can't find resource for bundle " + name + ", key " + key, name, key);
        }
        return found;
    }

    private Object find(String key) {
        Object found = null;
        for (ResourceBundle bundle = this; found == null && bundle != null; bundle = bundle.parent) {
            found = bundle.handleGetObject(key);
        }
        return found;
    }
}
