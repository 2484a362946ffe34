import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import javax.realtime.HeapMemory;
import javax.realtime.IllegalAssignmentError;
import javax.realtime.ImmortalMemory;
import javax.realtime.LTMemory;
import javax.realtime.MemoryAccessError;
import javax.realtime.MemoryArea;
import javax.realtime.ScopedMemory;
import javax.realtime.VTMemory;
import keso.core.BarrierEvents;
import keso.core.PortalService;
import keso.core.TaskService;

public final class Scopes {
    static final class Box implements Cloneable {
        Object held;

        Box() {}

        Box(Object held) {
            this.held = held;
        }

        Box copy() {
            try {
                return (Box) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }

    static final class Lazy {
        static final Box BOX = new Box(System.nanoTime() < 0 ? null : new Box());
    }

    private static final ScopedMemory OUTER = new LTMemory(4096);
    private static final ScopedMemory INNER = new VTMemory(1024, 4096);
    private static final MemoryArea HEAP = HeapMemory.instance();
    private static final MemoryArea IMMORTAL = ImmortalMemory.instance();

    private static Box kept;
    private static Box immortal;

    private Scopes() {}

    public static void main(String[] args) {
        assignments();
        lifetimes();
        roots();
        nesting();
        portals();
        echo(20);
        kept = new Box();
        TaskService.activate(TaskService.getTaskByName("critical"));
        System.out.println("events " + (BarrierEvents.scopeChecks() > 0) + " " + (BarrierEvents.rootUpdates() > 0) + " "
                + (BarrierEvents.interRegion() > BarrierEvents.rootUpdates()));
    }

    private static void attempt(String what, Runnable action) {
        System.out.print(what);
        try {
            action.run();
            System.out.println(": fine");
        } catch (RuntimeException | IllegalAssignmentError | MemoryAccessError | OutOfMemoryError failure) {
            System.out.print(": ");
            System.out.println(failure.getClass().getName());
        }
    }

    private static void assignments() {
        Box heap = new Box();
        Object[] heapArray = new Object[1];
        IMMORTAL.executeInArea(() -> immortal = new Box());
        OUTER.enter(() -> {
            Box outer = new Box(heap);
            INNER.enter(() -> {
                Box inner = new Box(outer);
                Object[] innerArray = {inner};
                Box holder = new Box(inner);
                System.out.println("areas " + (MemoryArea.getMemoryArea(heap) == HEAP) + " " + (MemoryArea.getMemoryArea(immortal) == IMMORTAL) + " "
                        + (MemoryArea.getMemoryArea(outer) == OUTER) + " " + (MemoryArea.getMemoryArea(inner) == INNER) + " "
                        + (MemoryArea.getMemoryArea(Lazy.BOX.held) == IMMORTAL));
                attempt("inner to outer", () -> inner.held = outer);
                attempt("inner to heap", () -> inner.held = heap);
                attempt("immortal to heap", () -> immortal.held = heap);
                attempt("outer to inner", () -> outer.held = inner);
                attempt("heap to scope", () -> heap.held = outer);
                attempt("immortal to scope", () -> immortal.held = outer);
                attempt("static to scope", () -> kept = new Box());
                attempt("element", () -> heapArray[0] = inner);
                attempt("bulk copy", () -> System.arraycopy(innerArray, 0, heapArray, 0, 1));
                attempt("constructor", () -> OUTER.executeInArea(() -> outer.held = new Box(inner)));
                attempt("clone", () -> HEAP.executeInArea(() -> heap.held = holder.copy()));
                attempt("second parent", () -> OUTER.enter(() -> {}));
                System.out.println("terminate " + TaskService.terminate());
            });
            attempt("not entered", () -> INNER.executeInArea(() -> {}));
        });
    }

    private static void lifetimes() {
        OUTER.enter(() -> {
            new Box().held = new byte[1000];
            long used = OUTER.memoryConsumed();
            TaskService.activate(TaskService.getTaskByName("guest"));
            System.out.println("shared " + (used > 1000) + " " + (OUTER.memoryConsumed() > used + 500) + " " + OUTER.getReferenceCount());
            attempt("full scope", () -> new Box().held = new byte[4000]);
            attempt("full store", () -> new LTMemory(9000).enter(() -> {}));
        });
        System.out.println("emptied " + OUTER.memoryConsumed() + " " + OUTER.memoryRemaining());
        try {
            OUTER.enter(() -> INNER.enter(() -> {
                throw new IllegalStateException("used " + Math.min(OUTER.size(), 1), new ArithmeticException("cause"));
            }));
        } catch (IllegalStateException thrown) {
            System.out.println("thrown " + thrown.getMessage() + " " + thrown.getCause().getMessage() + " "
                    + (MemoryArea.getMemoryArea(thrown) == HEAP) + " " + INNER.memoryConsumed() + " " + OUTER.memoryConsumed());
        }
    }

    /** Heap objects that only red objects refer to survive collections. */
    private static void roots() {
        HEAP.executeInArea(() -> immortal.held = "immortal".concat(" root"));
        OUTER.enter(() -> {
            List<Object> list = new ArrayList<>();
            Box box = new Box();
            for (int i = 0; i < 12; i++) {
                int number = i;
                HEAP.executeInArea(() -> box.held = "root " + number);
                list.add(box.held);
            }
            Box copy = box.copy();
            box.held = null;
            HEAP.executeInArea(() -> {
                for (int i = 0; i < 60; i++) {
                    kept = new Box(new int[100]);
                }
            });
            System.out.println(immortal.held + " " + list.get(0) + " " + list.get(10) + " " + copy.held);
        });
    }

    /** Holder and value come from the same code, but not from the same scope. */
    private static void nesting() {
        Runnable[] self = {null};
        self[0] = () -> {
            Box box = new Box();
            if (MemoryArea.getCurrentMemoryArea() == OUTER) {
                OUTER.setPortal(box);
                INNER.enter(self[0]);
            } else {
                attempt("same logic", () -> ((Box) OUTER.getPortal()).held = box);
            }
        };
        OUTER.enter(self[0]);
        OUTER.enter(() -> {
            Box left = new Box();
            Runnable store = () -> new Box().held = left;
            Runnable sibling = () -> {
                attempt("same depth", store);
                attempt("portal of a sibling", OUTER::getPortal);
            };
            HEAP.executeInArea(() -> INNER.enter(sibling));
        });
    }

    private static void portals() {
        OUTER.enter(() -> {
            System.out.println("portal at first " + OUTER.getPortal());
            OUTER.setPortal(new Box("shared"));
            OUTER.setPortal(null);
            INNER.enter(() -> {
                System.out.println("portal " + ((Box) OUTER.getPortal()).held);
                attempt("foreign portal", () -> OUTER.setPortal(new Box()));
            });
            attempt("portal of another", () -> INNER.setPortal(null));
            System.out.println("weak " + (new WeakReference<>(new Box()).get() != null));
        });
        attempt("portal from outside", OUTER::getPortal);
        System.gc();
    }

    /** The lists that a long call makes on the heap must not be left for a critical task to find. */
    private static void echo(int rows) {
        System.out.println("echo " + ((Mirror) PortalService.lookup("mirror")).echo(new int[rows][1]).length);
    }

    public static final class Guest implements Runnable {
        public Guest() {}

        @Override
        public void run() {
            OUTER.enter(() -> new Box().held = new byte[500]);
            INNER.enter(() -> attempt("another parent", () -> OUTER.enter(() -> {})));
        }
    }

    public static final class Critical implements Runnable {
        public Critical() {}

        @Override
        public void run() {
            System.out.println("critical " + (MemoryArea.getCurrentMemoryArea() == IMMORTAL));
            INNER.enter(() -> {
                attempt("critical scope", () -> new Box().held = new Box());
                echo(2);
                attempt("critical load", () -> kept.held = null);
                attempt("critical allocation", () -> HEAP.enter(() -> {}));
            });
        }
    }
}
