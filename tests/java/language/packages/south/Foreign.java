package south;

import java.util.function.Supplier;

public class Foreign extends north.Base {
    String local() {
        return "Foreign";
    }

    public String callOwnLocal() {
        return local();
    }

    public Supplier<String> guardedReference() {
        return this::guarded;
    }

    public static class Transitive extends north.Base.Widened {
        @Override
        protected String local() {
            return "Transitive";
        }
    }
}
