// jino: domain assertions=#true
/** Handlers, finally blocks, resources, monitors and assertions. */
public class Exceptions {
    static final StringBuilder TRACE = new StringBuilder();

    @SuppressWarnings("serial")
    static class Checked extends Exception {
        final int code;

        Checked(int code) {
            super("code " + code);
            this.code = code;
        }
    }

    @SuppressWarnings("serial")
    static class Specific extends Checked {
        Specific() {
            super(99);
        }

        @Override
        public String getMessage() {
            return "specific " + super.getMessage();
        }
    }

    @SuppressWarnings("serial")
    static class Quiet extends RuntimeException {
        Quiet() {
            super("quiet", null, false, false);
        }
    }

    static class Resource implements AutoCloseable {
        final String name;

        Resource(String name) {
            this.name = name;
            note("open " + name);
            if (name.equals("unopenable")) {
                throw new IllegalStateException(name);
            }
        }

        @Override
        public void close() throws Checked {
            note("close " + name);
            if (name.startsWith("bad")) {
                throw new Checked(name.length());
            }
        }
    }

    static void note(String text) {
        TRACE.append(text).append("; ");
    }

    static void show(String label, Object result) {
        System.out.println(label + ": " + TRACE + result);
        TRACE.setLength(0);
    }

    static String describe(Throwable thrown) {
        String text = thrown.toString();
        for (Throwable suppressed : thrown.getSuppressed()) {
            text += " [suppressed " + describe(suppressed) + "]";
        }
        return thrown.getCause() == null ? text : text + " <- " + describe(thrown.getCause());
    }

    static int raise(int kind) throws Checked {
        switch (kind) {
            case 0: throw new Checked(0);
            case 1: throw new Specific();
            case 2: throw new IllegalArgumentException("argument");
            case 3: throw new UnsupportedOperationException(new Checked(3));
            case 4: throw new AssertionError(4L);
            case 5: return 1 / (kind - 5);
            case 6: throw new Quiet();
            default: return kind;
        }
    }

    static int descend(int depth, int kind) throws Checked {
        try {
            return depth == 0 ? raise(kind) : descend(depth - 1, kind) + 1;
        } catch (Specific e) {
            note("specific at " + depth);
            if (depth < 2) {
                throw e;
            }
            return e.code;
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new IllegalStateException("wrapped at " + depth, e);
        } catch (IllegalStateException e) {
            note("state at " + depth);
            throw e;
        } finally {
            note("leave " + depth);
        }
    }

    static int finallyFlow(int kind) {
        int result = 1;
        for (int i = 0; i < 3; i++) {
            try {
                try {
                    if (kind == 0) {
                        return result;
                    } else if (kind == 1) {
                        continue;
                    } else if (kind == 2) {
                        break;
                    }
                    throw new Quiet();
                } finally {
                    result *= 2;
                    if (kind == 3) {
                        continue;
                    } else if (kind == 4) {
                        return -result;
                    } else if (kind == 5) {
                        throw new IllegalStateException("replaces");
                    }
                }
            } catch (Quiet e) {
                result += 100;
            } catch (IllegalStateException e) {
                result += 1000;
            } finally {
                note("outer " + result++);
            }
        }
        return result;
    }

    @SuppressWarnings("try")
    static void resources(String first, String second, boolean fails) {
        try (Resource a = new Resource(first); Resource none = null; Resource b = new Resource(second)) {
            note("body");
            if (fails) {
                throw new IllegalArgumentException("body");
            }
        } catch (Checked | RuntimeException e) {
            note(describe(e));
        }
        show("resources", "done");
    }

    @SuppressWarnings("unchecked")
    static <T extends Throwable> void sneak(Throwable thrown) throws T {
        throw (T) thrown;
    }

    static synchronized int locked(int depth) {
        synchronized (TRACE) {
            synchronized (Exceptions.class) {
                if (depth == 0) {
                    throw new Quiet();
                }
                return locked(depth - 1);
            }
        }
    }

    static void throwables() {
        Quiet reused = new Quiet();
        int same = 0;
        for (int i = 0; i < 3; i++) {
            try {
                reused.addSuppressed(new Checked(i));
                throw reused;
            } catch (Quiet e) {
                same += e == reused ? 1 : 0;
            }
        }
        show("reused " + same, describe(reused));
        Throwable plain = new Throwable();
        show("late cause", describe(plain.initCause(new Error("root"))));
        try {
            plain.initCause(null);
        } catch (IllegalStateException e) {
            show("second cause", e.getClass().getName());
        }
        try {
            plain.addSuppressed(plain);
        } catch (IllegalArgumentException e) {
            show("self-suppression", e.getCause() == plain);
        }
        try {
            Exceptions.<RuntimeException>sneak(new Checked(7));
        } catch (RuntimeException e) {
            show("wrong handler", e);
        } catch (Exception e) {
            show("undeclared", e);
        }
        for (int i = 0; i < 2; i++) {
            try {
                locked(3);
            } catch (Quiet e) {
                show("monitors released", i);
            }
        }
    }

    static void assertions(int value) {
        try {
            assert value != 0;
            assert value != 1 : "one";
            assert value != 2 : 'c';
            assert value != 3 : new Checked(value);
            show("assertions hold", value);
        } catch (AssertionError e) {
            show("assertion", describe(e));
        }
    }

    public static void main(String[] args) {
        for (int kind = 0; kind < 8; kind++) {
            try {
                show("descend " + kind, descend(2, kind));
            } catch (Throwable e) {
                show("descend " + kind, describe(e));
            }
        }
        for (int kind = 0; kind < 7; kind++) {
            show("finally " + kind, finallyFlow(kind));
        }
        resources("a", "b", false);
        resources("bad", "badder", false);
        resources("bad", "badder", true);
        resources("bad", "unopenable", false);
        throwables();
        for (int value = 0; value < 5; value++) {
            assertions(value);
        }
    }
}
