// jino: args "first" "two words" ""
// jino: property "greeting" "hello"
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Logger;

/** What Class can tell in a closed world, and the services of System. */
public class ClassesAndSystem {
    interface Marked {}

    enum Colour implements Marked {
        RED {},
        GREEN
    }

    record Pair(int a, int b) {}

    abstract static class Outer implements Marked, Cloneable {
        final class Inner extends Outer {}
    }

    static void describe(Class<?> type) {
        System.out.println(type + " | " + type.getName() + " | " + type.getSimpleName() + " | " + type.getTypeName() + " | "
                + type.getCanonicalName() + " | " + type.getPackageName());
        System.out.println("  " + (type.isArray() ? "array " : "") + (type.isPrimitive() ? "primitive " : "")
                + (type.isInterface() ? "interface " : "") + (type.isEnum() ? "enum " : "") + (type.isRecord() ? "record " : "")
                + (type.isAnonymousClass() ? "anonymous " : "") + "of " + type.getComponentType() + ", extends "
                + type.getSuperclass() + ", constants " + Arrays.toString(type.getEnumConstants()));
    }

    static void classes() {
        class Local {}
        Object[] values = {new Object(), "text", Colour.RED, Colour.GREEN, new Pair(1, 2), new Local(), new Outer() {},
            new int[0], new Outer.Inner[0][]};
        Class<?>[] types = {Object.class, Marked.class, Outer.class, Outer.Inner.class, Colour.class, Record.class,
            Cloneable.class, Object[].class, Marked[][].class, int[].class, int.class, void.class};
        Map<Class<?>, Integer> instances = new HashMap<>();
        for (Object value : values) {
            describe(value.getClass());
        }
        for (Class<?> type : types) {
            describe(type);
            StringBuilder row = new StringBuilder("  ");
            for (Object value : values) {
                row.append(type.isInstance(value) ? 'x' : '.');
                instances.merge(type, type.isInstance(value) ? 1 : 0, Integer::sum);
            }
            row.append(' ');
            for (Class<?> other : types) {
                row.append(type.isAssignableFrom(other) ? 'x' : '.');
            }
            System.out.println(row + " " + type.isInstance(null));
        }
        System.out.println(instances.get(Marked.class) + " " + (Integer.TYPE == int.class) + " "
                + Arrays.toString(Outer.class.getInterfaces()) + " " + Marked.class.cast(values[2]));
        try {
            Marked.class.cast(values[1]);
        } catch (ClassCastException e) {
            System.out.println(e.getMessage());
        }
    }

    static void printing() {
        System.out.print('c');
        System.out.print(new char[] {'h', '\u00e4', '\u20ac'});
        System.out.print(Long.MIN_VALUE);
        System.out.print(Integer.MIN_VALUE);
        System.out.print((String) null);
        System.out.print((Object) null);
        System.out.print(false);
        System.out.println();
        System.err.println("standard error stays apart");
        System.out.append("lone \ud800 surrogate").write('\n');
        System.out.write(new byte[] {'r', 'a', 'w', '\n'}, 0, 4);
        System.out.flush();
    }

    public static void main(String[] args) {
        System.out.println(Arrays.toString(args));
        args[0] = "arguments are writable";
        System.out.println(args[0]);
        classes();
        printing();
        Logger.getLogger("own").fine("not shown");
        System.out.println(new Rectangle(2, 2).contains(new Point(1, 1)) + " " + Map.class.getPackage());
        long nanos = System.nanoTime();
        Object kept = new Object();
        int hash = kept.hashCode();
        System.gc();
        System.out.println((System.nanoTime() - nanos >= 0) + " " + (System.currentTimeMillis() >= 0) + " "
                + (hash == System.identityHashCode(kept)) + " " + System.identityHashCode(null) + " "
                + System.getProperty("absent") + " " + System.getProperty("absent", "default") + " "
                + System.getProperty("greeting") + " " + System.lineSeparator().length());
        try {
            System.exit(3);
        } finally {
            System.out.println("exit runs no finally block");
        }
    }
}
