import keso.core.MemoryService;
import keso.core.OSService;

final class Halt {
    private Halt() {}

    static final class Trap implements Runnable {
        @Override
        public void run() {
            System.out.println("reading");
            System.out.println(MemoryService.allocStaticDeviceMemory(0x70000000, 4).get32(0));
        }
    }

    static final class Farewell implements Runnable {
        @Override
        public void run() {
            System.out.print("ending with ");
            System.out.println(OSService.getStatus());
        }
    }
}
