import keso.core.CallsJava;
import keso.core.Export;

/** The C makes another mistake after each restart, and at last recurses without end. */
public final class Mistakes {
    private Mistakes() {}

    static native void make(int[] array);

    static native void meddle();

    @CallsJava
    static native void recurse();

    @Export
    static void callBack(boolean again) {
        if (again) {
            recurse();
        } else {
            meddle();
        }
    }

    public static void main(String[] args) {
        make(new int[1]);
        try {
            recurse();
        } catch (StackOverflowError overflow) {
            System.out.println("the stack is checked through C too");
        }
    }
}
