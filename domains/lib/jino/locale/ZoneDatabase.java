package jino.locale;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import jino.vm.VM;

/**
 * The linked JDK's time zones, read in place from flash.
 *
 * <p>After a format byte, the file has its own name, then counted lists: of versions, of zone names, of rule sets with
 * their lengths, and of pairs that join a name to a rule set. Counts, lengths and indices are 16 bits wide.
 */
public final class ZoneDatabase {
    private final byte[] data = VM.jdkData("lib/tzdb.dat");
    private int position = 1;

    private ZoneDatabase() {
        skipItems(1);
        skipItems(next());
    }

    public static String[] names() {
        ZoneDatabase file = new ZoneDatabase();
        String[] names = new String[file.next()];
        for (int i = 0; i < names.length; i++) {
            names[i] = file.text();
        }
        return names;
    }

    /** The rules of a zone in the serial form of {@code java.time.zone}, or null if there is no such zone. */
    public static DataInput rules(String name) {
        ZoneDatabase file = new ZoneDatabase();
        int zone = -1;
        for (int i = 0, count = file.next(); i < count; i++) {
            zone = file.text().equals(name) ? i : zone;
        }
        int ruleSets = file.next();
        int firstRuleSet = file.position;
        file.skipItems(ruleSets);
        for (int pairs = file.next(); pairs > 0; pairs--) {
            boolean matches = file.next() == zone;
            int ruleSet = file.next();
            if (matches) {
                file.position = firstRuleSet;
                file.skipItems(ruleSet);
                int length = file.next();
                return new DataInputStream(new ByteArrayInputStream(file.data, file.position, length));
            }
        }
        return null;
    }

    private int next() {
        position += 2;
        return (data[position - 2] & 0xFF) << 8 | data[position - 1] & 0xFF;
    }

    private String text() {
        char[] letters = new char[next()];
        for (int i = 0; i < letters.length; i++) {
            letters[i] = (char) data[position++];
        }
        return new String(letters);
    }

    private void skipItems(int count) {
        for (int i = 0; i < count; i++) {
            int length = next();
            position += length;
        }
    }
}
