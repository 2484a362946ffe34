import keso.core.*;

public final class Guest {
    static final class Pair implements MemoryMappedObject {
        MT_U32 first;
        MT_U32 second;
    }

    static final class Crooked implements MemoryMappedObject {
        MT_U8 first;
        MT_U32 second;
    }

    static final class Harmless implements Runnable {
        @Override
        public void run() {}
    }

    private Guest() {}

    static void mask() {
        InterruptService.suspendAll();
    }

    public static void main(String[] args) {
        switch ((int) System.nanoTime()) {
            case 0 -> mask();
            case 1 -> OSService.shutdownOS(0);
            case 2 -> MemoryService.mapStaticDeviceMemory(0x40004FFC, "Guest$Pair");
            case 3 -> MemoryService.allocStaticDeviceMemory(0x40004000 + args.length, 4);
            case 4 -> MemoryService.getDeviceAddress("uart1");
            case 5 -> MemoryService.mapStaticDeviceMemory(0x40004000, "Guest$Crooked");
            default -> MemoryService.allocStaticDeviceMemory(0x40004000, 4096).set32(0, 1);
        }
    }
}
