// jino: unoptimized
/** Classes are initialised lazily, once, in the specified order, through cycles and failures. */
public class Initialization {
    static int note(String text, int value) {
        System.out.println("  " + text);
        return value;
    }

    static {
        note("main class", 0);
    }

    interface Silent {
        int VALUE = note("Silent", 1);
    }

    interface WithDefault extends Silent {
        int OTHER = note("WithDefault", 2);

        default void method() {}
    }

    interface Below extends WithDefault {
        int THIRD = note("Below", 3);
    }

    interface Alone extends Functional {
        int VALUE = note("Alone", 4);
    }

    interface Functional {
        int MARK = note("Functional", 5);

        void run();

        default void other() {}
    }

    static class Parent {
        static final int CONSTANT = 7;
        static final String TEXT = "constant";
        static int inherited = note("Parent", 10);
        int first = note("Parent field", 0);

        Parent() {
            note("Parent constructor", 0);
        }

        static void helper() {}
    }

    static class Child extends Parent implements Below {
        static int own = note("Child", 20);

        {
            note("Child block", 0);
        }

        Child(int argument) {
            note("Child constructor", 0);
        }
    }

    static class Written {
        static int value = note("Written", 1);
    }

    static class Called {
        static {
            note("Called", 0);
        }

        static void empty(int argument) {}
    }

    static class Unread {
        static int value = note("Unread", 0);
    }

    static class InLoop {
        static int value = note("InLoop", 3);
    }

    static class OnBranch {
        static int value = note("OnBranch", 3);
    }

    static void triggers() {
        System.out.println("no trigger");
        Object array = new Child[1][1];
        boolean test = array instanceof Child || (Child) null != null;
        System.out.println(Child.CONSTANT + Child.TEXT + Child.class.getName() + test);
        System.out.println("inherited member");
        Child.helper();
        System.out.println(Child.inherited);
        System.out.println("new, before its arguments");
        new Child(note("argument", 0));
        System.out.println("interface fields");
        System.out.println(Child.THIRD + Child.VALUE + Alone.VALUE);
        System.out.println("lambda");
        Functional lambda = () -> note("body", 0);
        lambda.run();
        System.out.println("store and call, after their operands");
        Written.value = note("operand", 2);
        Called.empty(note("argument", 0));
        int unused = Unread.value;
        System.out.println("loop " + Written.value);
        for (int i = 0; i < 3; i++) {
            note("iteration " + i, 0);
            if (i > 0) {
                unused += InLoop.value;
            }
        }
        if (System.nanoTime() == Long.MIN_VALUE) {
            unused += OnBranch.value;
        }
        System.out.println("after the branch");
        System.out.println(OnBranch.value);
    }

    // The classes below print nothing, so a compiler may want to initialise them early.

    static class Ping {
        static int value = Pong.value + 1;
    }

    static class Pong {
        static int value = Ping.value + 10;
    }

    static class Tick {
        static int value = Tock.value + 1;
    }

    static class Tock {
        static int value = Tick.value + 10;
    }

    static class Early {
        static final Early INSTANCE = new Early();
        static final int[] TABLE = {1, 2};
        static int count = 5;
        final boolean sawTable = TABLE != null;
        final int sawCount = count++;
    }

    static class Above {
        static final String SEEN = Beneath.name + " " + Beneath.describe();
    }

    static class Beneath extends Above {
        static String name = "set";

        static String describe() {
            return name == null ? "early" : "late";
        }
    }

    static class Setting {
        static int level = 1;
        static final int[] CELLS = {1};
    }

    static class Snapshot {
        static final int LEVEL = Setting.level;
    }

    static class CellSnapshot {
        static final int CELL = Setting.CELLS[0];
    }

    static class Registers {
        static {
            Setting.level += 100;
        }

        static void touch() {}
    }

    static class RegistersInArray {
        static {
            Setting.CELLS[0] += 100;
        }

        static void touch() {}
    }

    static class Clock {
        static final long STARTED = System.nanoTime();
    }

    static class Graph {
        static final Graph ROOT = new Graph();
        static final Object[] ALIASES = {ROOT, ROOT, "literal", new String("literal"), Graph.class};
        static final int HASH = ROOT.hashCode();
        Graph self = this;
        long visits;
    }

    static void silent() {
        System.out.println("cycle " + Ping.value + " " + Pong.value);
        System.out.println("cycle from the other end " + Tock.value + " " + Tick.value);
        System.out.println("early " + Early.INSTANCE.sawTable + " " + Early.INSTANCE.sawCount + " " + Early.count);
        System.out.println("subclass " + Beneath.name + " " + Above.SEEN);
        Setting.level = 2;
        Setting.CELLS[0] = 3;
        System.out.println("snapshots " + Snapshot.LEVEL + " " + CellSnapshot.CELL);
        int before = Setting.level + Setting.CELLS[0];
        Registers.touch();
        int between = Setting.level + Setting.CELLS[0];
        RegistersInArray.touch();
        System.out.println("writes " + before + " " + between + " " + (Setting.level + Setting.CELLS[0]));
        long earlier = System.nanoTime();
        long started = Clock.STARTED;
        System.out.println("clock " + (started - earlier >= 0) + " " + (System.nanoTime() - started >= 0));
        ((Graph) Graph.ALIASES[1]).self.visits++;
        System.out.println("graph " + Graph.ROOT.visits + " " + (Graph.ALIASES[2] == "literal") + " "
                + (Graph.ALIASES[3] == "literal") + " " + (Graph.ALIASES[4] == Graph.class) + " "
                + (Graph.HASH == Graph.ROOT.hashCode()));
    }

    static int zero;
    static Leaks leaked;

    static class Divides {
        static int value = 1 / zero;
    }

    static class DividesChild extends Divides {
        static int own = note("never", 0);
    }

    static class Errs {
        static int value = fail();

        static int fail() {
            throw new AssertionError("not wrapped");
        }
    }

    static class Depends {
        static int value = Errs.value;
    }

    static class Leaks {
        static int value = 4;
        int field = 6;

        static {
            leaked = new Leaks();
            value = (new int[0])[value];
        }

        int readStatic() {
            return value;
        }
    }

    static int use(int which) {
        return switch (which) {
            case 0, 1 -> Divides.value;
            case 2, 3 -> DividesChild.own;
            case 4, 5 -> Depends.value;
            case 6 -> Errs.fail();
            case 7 -> new Leaks().field;
            case 8 -> leaked.field;
            default -> leaked.readStatic();
        };
    }

    static void failures() {
        for (int which = 0; which < 10; which++) {
            try {
                System.out.println("use " + which + " " + use(which));
            } catch (ExceptionInInitializerError e) {
                System.out.println("use " + which + " wraps " + e.getCause().getClass().getName());
            } catch (Error e) {
                System.out.println("use " + which + " " + e);
            }
        }
    }

    public static void main(String[] args) {
        triggers();
        silent();
        failures();
    }
}
