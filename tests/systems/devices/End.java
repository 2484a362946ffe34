import keso.core.Memory;
import keso.core.MemoryService;

public final class End {
    private End() {}

    public static void main(String[] args) {
        Memory anywhere = MemoryService.allocStaticDeviceMemory(0x21000040 + args.length, 4 + args.length);
        System.out.println("a trusted domain computes addresses: " + Integer.toHexString(anywhere.get32(0)));
        System.exit(0);
    }
}
