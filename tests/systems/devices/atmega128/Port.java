package atmega128;

import keso.core.MT_U8;
import keso.core.MemoryMappedObject;
import keso.core.MemoryService;

/** A driver that maps itself, by a name with slashes, and has an ordinary field too. */
public class Port implements MemoryMappedObject {
    public static Port regs = (Port) MemoryService.mapStaticDeviceMemory(0x21000039, "atmega128/Port");

    public MT_U8 input;
    public int changes = 10;
    private MT_U8 direction;
    public MT_U8 output;

    public Port() {}

    public void makeOutput(int pin) {
        direction.or(1 << pin);
        changes++;
    }
}
