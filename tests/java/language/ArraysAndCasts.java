import java.io.Serializable;

/** Arrays of every type and rank, the subtype relation among them, and the checks that guard references. */
public class ArraysAndCasts {
    interface Shape {}

    interface Round extends Shape {}

    static class Base {
        int field;
        final int constant = 3;

        private int hidden() {
            return 1;
        }

        final int fixed() {
            return 2;
        }

        void nothing() {}

        class Inner {}
    }

    static class Circle extends Base implements Round {}

    static final class Dot extends Circle implements Cloneable {
        long wide = 1L << 50;
        byte small = -3;
        int[] shared = {1};

        @Override
        public Dot clone() throws CloneNotSupportedException {
            return (Dot) super.clone();
        }
    }

    static class Uncloneable {
        Object copy() throws CloneNotSupportedException {
            return clone();
        }
    }

    static class NeverMade extends Base {}

    static final Object[] SAMPLES = {null, new Object(), "text", new Base(), new Circle(), new Dot(), new int[0],
        new byte[0], new boolean[0], new long[0][0], new int[1][], new Object[0], new Object[0][], new Base[0],
        new Dot[0], new Shape[0], new Round[0][0], new Circle[0][0][0], new String[0], new Cloneable[0],
        new NeverMade[0]};

    static char mark(boolean value) {
        return value ? 'x' : '.';
    }

    static void subtypes() {
        for (Object o : SAMPLES) {
            boolean[] tests = {o instanceof Object, o instanceof Base, o instanceof Circle, o instanceof Dot,
                o instanceof NeverMade, o instanceof Shape, o instanceof Round, o instanceof Cloneable,
                o instanceof Serializable, o instanceof int[], o instanceof byte[], o instanceof long[],
                o instanceof int[][], o instanceof Object[], o instanceof Object[][], o instanceof Object[][][],
                o instanceof Base[], o instanceof Shape[], o instanceof Shape[][], o instanceof Round[][][],
                o instanceof Cloneable[], o instanceof Serializable[], o instanceof CharSequence[]};
            StringBuilder row = new StringBuilder();
            for (boolean test : tests) {
                row.append(mark(test));
            }
            row.append(" casts ");
            for (int which = 0; which < 7; which++) {
                row.append(mark(casts(which, o)));
            }
            row.append(" stores ");
            for (Object target : SAMPLES) {
                if (target instanceof Object[] array) {
                    row.append(mark(stores(array, o)));
                }
            }
            System.out.println(row + " " + (o == null ? "null" : o.getClass().getName()));
        }
    }

    static boolean casts(int which, Object o) {
        try {
            Object unused = switch (which) {
                case 0 -> (Circle) o;
                case 1 -> (Shape) o;
                case 2 -> (NeverMade) o;
                case 3 -> (int[]) o;
                case 4 -> (Object[]) o;
                case 5 -> (Shape[][]) o;
                default -> (Serializable) o;
            };
            return true;
        } catch (ClassCastException e) {
            return false;
        }
    }

    static boolean stores(Object[] like, Object value) {
        try {
            java.util.Arrays.copyOf(like, 1)[0] = value;
            return true;
        } catch (ArrayStoreException e) {
            return false;
        }
    }

    /** Every use of null throws, even where the result is unused or known. */
    static void useNull(int which, Base base, int[] ints, Object[] objects, NeverMade never) {
        int unused;
        switch (which) {
            case 0 -> unused = base.field;
            case 1 -> base.field = 1;
            case 2 -> unused = base.constant;
            case 3 -> base.hidden();
            case 4 -> base.fixed();
            case 5 -> base.nothing();
            case 6 -> base.new Inner();
            case 7 -> base.getClass();
            case 8 -> unused = ints.length;
            case 9 -> unused = ints[0];
            case 10 -> objects[0] = null;
            case 11 -> ints.clone();
            case 12 -> never.nothing();
            case 13 -> ((Shape) base).hashCode();
            case 14 -> throw null;
            case 15 -> unused = (Integer) (Object) objects;
            default -> {
                synchronized (base) {
                    unused = 0;
                }
            }
        }
    }

    static void nulls() {
        StringBuilder row = new StringBuilder("null uses ");
        for (int which = 0; which <= 16; which++) {
            try {
                useNull(which, (Base) SAMPLES[0], null, (Object[]) SAMPLES[0], null);
                row.append('.');
            } catch (NullPointerException e) {
                row.append('x');
            }
        }
        System.out.println(row);
    }

    static void ranks() {
        long[][][] cube = new long[2][3][4];
        cube[1][2][3] = -5;
        System.out.println("cube " + cube[1][2][3] + " " + cube[0][2][3] + " " + (cube[0] != cube[1]) + " " + cube[1][2].length);
        String[][][][] partial = new String[2][1][][];
        System.out.println("partial " + partial[1].length + " " + (partial[1][0] == null) + " " + partial[1].getClass().getName());
        System.out.println("empty " + new int[0][5].length + " " + (new double[3][0][7])[2].length);
        int[][] ragged = {{}, {1}, null, {2, 3}};
        int[][] shallow = ragged.clone();
        shallow[3][1] = 9;
        shallow[0] = null;
        System.out.println("ragged " + ragged[3][1] + " " + ragged[0].length + " " + shallow.getClass().getName());
        System.out.println("defaults " + (new boolean[3][1])[2][0] + " " + (int) (new char[3])[2] + " " + (new short[5])[4]
                + " " + ((new float[1])[0] == 0) + " " + ((new double[2])[1] == 0) + " " + (new Base[2])[1]);
        for (int index : new int[] {-1, 0, 2, 3, Integer.MIN_VALUE, Integer.MAX_VALUE, 1 << 29, 1 << 30}) {
            try {
                System.out.println("element " + cube[1][index].length + " " + (new byte[index - 1]).length);
            } catch (ArrayIndexOutOfBoundsException | NegativeArraySizeException e) {
                System.out.println(e);
            }
        }
    }

    static void copy(String label, Object source, int from, Object target, int to, int length) {
        try {
            System.arraycopy(source, from, target, to, length);
            System.out.println(label + " copied");
        } catch (RuntimeException e) {
            System.out.println(label + " " + e.getClass().getName());
        }
    }

    static void copies() throws CloneNotSupportedException {
        char[] letters = "abcdefghijk".toCharArray();
        copy("forward", letters, 0, letters, 1, 9);
        copy("backward", letters, 4, letters, 1, 7);
        copy("at the end", letters, 11, letters, 11, 0);
        copy("past the end", letters, 12, letters, 0, 0);
        copy("overflow", letters, 1, letters, 1, Integer.MAX_VALUE);
        copy("negative", letters, 0, letters, 0, -1);
        copy("null", null, 0, "no array", 0, -1);
        copy("no array", "text", 0, letters, 0, 0);
        copy("same width", new short[1], 0, letters, 0, 5);
        copy("references", new Object[1], 0, new int[1], 0, 0);
        System.out.println(new String(letters));
        String[] strings = new String[3];
        copy("partial", new Object[] {"a", new Base(), "c"}, 0, strings, 0, 3);
        copy("only nulls", new Base[1], 0, strings, 2, 1);
        System.out.println(strings[0] + strings[1] + strings[2]);

        Dot dot = new Dot();
        dot.field = 8;
        Dot twin = dot.clone();
        twin.small++;
        System.out.println("clone " + twin.field + " " + twin.wide + " " + twin.small + " " + dot.small + " "
                + (twin.shared == dot.shared) + " " + twin.equals(dot));
        try {
            new Uncloneable().copy();
        } catch (CloneNotSupportedException e) {
            System.out.println(e);
        }
    }

    /** Every alignment, overlap and tail of a bulk copy, and every tail of a new array. */
    static void everyShortCopy() {
        int hash = 0;
        for (int count = 0; count < 70; count++) {
            for (int places = 0; places < 81; places++) {
                byte[] bytes = new byte[count + 8];
                for (int i = 0; i < bytes.length; i++) {
                    bytes[i] += (byte) (i + 1);
                }
                java.util.Arrays.fill(bytes, places % 7, places % 7 + count * (places & 1), (byte) -places);
                System.arraycopy(bytes, places / 9, bytes, places % 9, count);
                for (byte element : bytes) {
                    hash = 31 * hash + element;
                }
            }
        }
        System.out.println("short copies " + hash);
    }

    public static void main(String[] args) throws CloneNotSupportedException {
        everyShortCopy();
        subtypes();
        nulls();
        ranks();
        copies();
    }
}
