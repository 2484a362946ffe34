package java.lang;

import java.util.Properties;
import jino.vm.Settings;
import jino.vm.VM;

/** The domain's properties from the system file, over a few standard ones. They move to the heap once they can change. */
final class SystemProperties {
    private static final String[] STANDARD = {
        "line.separator", "\n",
        "file.separator", "/",
        "path.separator", ":",
        "file.encoding", "UTF-8",
        "java.version", Integer.toString(Settings.javaRelease()),
        "java.specification.version", Integer.toString(Settings.javaRelease()),
        "java.class.version", Integer.toString(Settings.javaRelease() + 44).concat(".0"),
        "user.language", "en",
        "user.country", "US",
        "java.vendor", "Jino",
        "java.vm.name", "Jino",
        "os.name", "Jino",
    };

    private static Properties changeable;

    private SystemProperties() {}

    static String get(String key) {
        checkKey(key);
        if (changeable != null) {
            return changeable.getProperty(key);
        }
        int row = VM.find("property", key);
        if (row >= 0) {
            return VM.texts("property")[row];
        }
        for (int i = 0; i < STANDARD.length; i += 2) {
            if (STANDARD[i].equals(key)) {
                return STANDARD[i + 1];
            }
        }
        return null;
    }

    static String set(String key, String value) {
        checkKey(key);
        return (String) all().setProperty(key, value);
    }

    static String clear(String key) {
        checkKey(key);
        return (String) all().remove(key);
    }

    static void replaceAll(Properties properties) {
        changeable = properties;
    }

    static synchronized Properties all() {
        if (changeable == null) {
            Properties properties = new Properties();
            for (int i = 0; i < STANDARD.length; i += 2) {
                properties.setProperty(STANDARD[i], STANDARD[i + 1]);
            }
            String[] names = VM.names("property");
            for (int row = 0; row < names.length; row++) {
                properties.setProperty(names[row], VM.texts("property")[row]);
            }
            changeable = properties;
        }
        return changeable;
    }

    private static void checkKey(String key) {
        if (key == null) {
            throw new NullPointerException("key can't be null");
        }
        if (key.isEmpty()) {
            throw new IllegalArgumentException("key can't be empty");
        }
    }
}
