package north;

class Hidden {
    public String inherited() {
        return "from a hidden class";
    }
}

public class Base extends Hidden {
    String local() {
        return "Base";
    }

    protected String guarded() {
        return "guarded";
    }

    public String callLocal() {
        return local();
    }

    /** Overrides Base.local, but not the method of the same name in between. */
    public static class Returned extends south.Foreign {
        String local() {
            return "Returned";
        }
    }

    public static class Widened extends Base {
        @Override
        protected String local() {
            return "Widened";
        }
    }
}
