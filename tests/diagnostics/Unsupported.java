/** One run lists all that cannot be linked, even behind calls that never return, and nothing that is not reached. */
public class Unsupported {
    static final Object LOADER = Unsupported.class.getClassLoader();

    static native int sense();

    static Object reflect(String name) throws Exception {
        return Class.forName(name).getConstructor().newInstance();
    }

    static void neverCalled() throws Exception {
        new java.net.Socket().close();
    }

    public static void main(String[] args) throws Exception {
        new Thread(() -> System.out.println("running")).start();
        System.out.println(reflect("Sensor" + args.length).toString().length() + sense());
        System.out.println(new java.io.FileReader("data").read());
        System.out.println(java.util.List.of(1, 2).parallelStream().count());
        System.out.println(new java.sql.Date(0));
    }
}
