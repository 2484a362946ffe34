public class Deferred {
    interface Step {
        Object run() throws Exception;
    }

    static native int sense();

    static void attempt(Step step) throws Exception {
        try {
            System.out.println(step.run());
        } catch (LinkageError e) {
            System.out.println(e.getClass().getName());
        } finally {
            System.out.println("on");
        }
    }

    public static void main(String[] args) throws Exception {
        attempt(Deferred::sense);
        attempt(() -> Deferred.class.getMethods());
        attempt(() -> new java.sql.Date(0));
        attempt(() -> (java.sql.Date) (Object) null);
        attempt(() -> (Object) args instanceof java.sql.Date);
        new Thread().start();
    }
}
