// jino: targets "host"
/** The program's only handler comes before all else that could be caught, and its callee can do nothing but fail. */
public class FirstHandler {
    static void store(Object[] objects) {
        objects[1] = objects;
    }

    public static void main(String[] args) {
        try {
            store(new String[1]);
        } catch (RuntimeException e) {
            System.out.println("caught");
        }
    }
}
