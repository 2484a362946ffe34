package jino.vm;

/** Makes the throwables of failed checks. Each method is linked only if some handler can catch its result. */
final class Checks {
    private Checks() {}

    /** These two arise when there is no room to make anything. */
    private static final class Reserve {
        static final OutOfMemoryError OUT_OF_MEMORY = new OutOfMemoryError("Java heap space");
        static final StackOverflowError STACK_OVERFLOW = new StackOverflowError();
    }

    /** A handler may have interrupted an allocation, so it gets these, which tell less. */
    static final class ForHandlers {
        static final Throwable NULL_POINTER = new NullPointerException();
        static final Throwable BOUNDS = new ArrayIndexOutOfBoundsException();
        static final Throwable INDEX = new IndexOutOfBoundsException();
        static final Throwable TEXT_INDEX = new StringIndexOutOfBoundsException();
        static final Throwable CAST = new ClassCastException();
        static final Throwable ARRAY_STORE = new ArrayStoreException();
        static final Throwable DIVISION_BY_ZERO = new ArithmeticException("/ by zero");
        static final Throwable NEGATIVE_SIZE = new NegativeArraySizeException();
        static final Throwable LINKAGE = new LinkageError();

        private ForHandlers() {}
    }

    @Inline
    static boolean inHandler() {
        return Settings.interrupts() && Kernel.inHandler();
    }

    @Inline
    static void checkStack(int site) {
        if (stackExhausted()) {
            VM.raiseStackOverflow(site);
        }
    }

    static void checkStackAndPoll(int site) {
        if (mayBeExhaustedOrDue()) {
            checkStack(site);
            Safepoints.poll();
        }
    }

    private static native boolean stackExhausted();

    private static native boolean mayBeExhaustedOrDue();

    @Inline
    static Throwable at(int site, Throwable throwable) {
        throwable.site = site;
        return throwable;
    }

    @Cold
    static Throwable nullPointer(int site) {
        if (inHandler()) {
            return at(site, ForHandlers.NULL_POINTER);
        }
        return at(site, new NullPointerException());
    }

    @Cold
    static Throwable bounds(int site, int index, int length) {
        if (inHandler()) {
            return at(site, ForHandlers.BOUNDS);
        }
        return at(site, new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + length));
    }

    @Cold
    static Throwable index(int site, int index, int lengthOrZero, int length) {
        if (inHandler()) {
            return at(site, ForHandlers.INDEX);
        }
        return at(site, new IndexOutOfBoundsException("Index " + index + " out of bounds for length " + length));
    }

    @Cold
    static Throwable textIndex(int site, int index, int length) {
        if (inHandler()) {
            return at(site, ForHandlers.TEXT_INDEX);
        }
        return at(site, new StringIndexOutOfBoundsException("index " + index + ", length " + length));
    }

    @Cold
    static Throwable bareTextIndex(int site, int index, int length) {
        return at(site, inHandler() ? ForHandlers.TEXT_INDEX : new StringIndexOutOfBoundsException(index));
    }

    @Cold
    static Throwable cast(int site, Object object, Class<?> target) {
        if (inHandler()) {
            return at(site, ForHandlers.CAST);
        }
        String from = object.getClass().getName();
        String to = target.getName();
        String origins = origin(from) == origin(to)
                ? from + " and " + to + " are in " + origin(to)
                : from + " is in " + origin(from) + "; " + to + " is in " + origin(to);
        return at(site, new ClassCastException("class " + from + " cannot be cast to class " + to + " (" + origins + ")"));
    }

    /** Where the JVM would say that a class comes from. */
    private static String origin(String name) {
        int start = name.lastIndexOf('[') + 1;
        boolean isPrimitiveArray = start > 0 && name.length() == start + 1;
        boolean isPlatform = isPrimitiveArray || name.startsWith("java.", start > 0 ? start + 1 : 0);
        return isPlatform ? "module java.base of loader 'bootstrap'" : "unnamed module of loader 'app'";
    }

    @Cold
    static Throwable arrayStore(int site, Object value) {
        if (inHandler()) {
            return at(site, ForHandlers.ARRAY_STORE);
        }
        return at(site, new ArrayStoreException(value.getClass().getName()));
    }

    @Cold
    static Throwable divisionByZero(int site) {
        if (inHandler()) {
            return at(site, ForHandlers.DIVISION_BY_ZERO);
        }
        return at(site, new ArithmeticException("/ by zero"));
    }

    @Cold
    static Throwable negativeSize(int site, int length) {
        if (inHandler()) {
            return at(site, ForHandlers.NEGATIVE_SIZE);
        }
        return at(site, new NegativeArraySizeException(Integer.toString(length)));
    }

    @Cold
    static Throwable stackOverflow(int site) {
        return at(site, Reserve.STACK_OVERFLOW);
    }

    @Cold
    static Throwable outOfMemory(int site) {
        return at(site, Reserve.OUT_OF_MEMORY);
    }

    /** The name is one of the compiler's literals, so comparing references lets the other cases fold away. */
    @Cold
    static Throwable linkage(int site, String error, String what) {
        if (inHandler()) {
            return at(site, ForHandlers.LINKAGE);
        }
        return at(site, error == "java/lang/NoClassDefFoundError" ? new NoClassDefFoundError(what)
                : error == "java/lang/NoSuchMethodError" ? new NoSuchMethodError(what)
                : error == "java/lang/NoSuchFieldError" ? new NoSuchFieldError(what)
                : error == "java/lang/AbstractMethodError" ? new AbstractMethodError(what)
                : error == "java/lang/InstantiationError" ? new InstantiationError(what)
                : error == "java/lang/IllegalAccessError" ? new IllegalAccessError(what)
                : error == "java/lang/IncompatibleClassChangeError" ? new IncompatibleClassChangeError(what)
                : error == "java/lang/UnsatisfiedLinkError" ? new UnsatisfiedLinkError(what)
                : new LinkageError(what));
    }
}
