import atmega128.Port;
import keso.core.*;

public final class Devices {
    static class Head implements MemoryMappedObject {
        MT_U32 word;
        MT_U16 half;
        MT_SPACE8 gap;
        MT_U8 octet;
    }

    static final class Bank extends Head {
        MT_SPACE32 reserved;
        MT_U32RO status;
        final MT_U16RO count = null;
        MT_U8RO flags;
    }

    static final class Controller implements MemoryMappedObject {
        MT_U32 setPending;
    }

    /** Only the handler uses this class, whose initialiser prints and allocates. */
    static final class Late {
        static Memory memory = MemoryService.allocStaticDeviceMemory(0x21000060, 4);

        static {
            show("initialised at start-up, with", memory.get32(0));
        }

        private Late() {}
    }

    static final class Line implements Runnable {
        @Override
        public void run() {
            MemoryService.allocStaticDeviceMemory(0x21000060, 4).or8(1, 0x80);
            try {
                Late.memory.set8(4, 1);
            } catch (IndexOutOfBoundsException e) {
                Late.memory.or8(0, 1);
            }
            TaskService.activate(TaskService.getTaskByName("reply"));
        }
    }

    static final class Reply implements Runnable {
        @Override
        public void run() {
            show("the handler left", MemoryService.allocStaticDeviceMemory(0x21000060, 4).get32(0));
        }
    }

    private Devices() {}

    static void show(String what, int value) {
        System.out.println(what + " " + Integer.toHexString(value));
    }

    static void refused(String what, Runnable access) {
        try {
            access.run();
        } catch (IndexOutOfBoundsException e) {
            System.out.println(what + " is outside");
        } catch (IllegalArgumentException e) {
            System.out.println(what + " is misaligned");
        }
    }

    static Memory scratch() {
        return MemoryService.allocStaticMemory(6);
    }

    public static void main(String[] args) {
        // This spans two grants.
        Memory raw = MemoryService.allocStaticDeviceMemory(MemoryService.getDeviceAddress("port"), 32);
        Port.regs.input.set(0x1FF);
        Port.regs.makeOutput(2);
        Port.regs.makeOutput(5);
        Port.regs.output.set(0x81);
        show("port", raw.get32(0));
        show("unsigned", Port.regs.input.get());
        show("changes", Port.regs.changes);

        Bank bank = (Bank) MemoryService.mapStaticDeviceMemory(0x21000040, "Devices$Bank");
        bank.word.set(0xF0F0F0F0);
        bank.word.xor(0xFF);
        bank.word.clearBit(31);
        bank.word.setBit(8);
        bank.half.set(-1);
        bank.half.and(0x8421);
        bank.octet.or(0x11);
        raw.set32(20, 0x80000000);
        raw.set32(24, 0x00C0FFEE);
        show("word", raw.get32(8));
        show("half and octet", raw.get32(12));
        show("count", bank.count.get());
        show("flags", bank.flags.get());
        System.out.println("bits " + bank.status.isBitSet(31) + " " + bank.status.isBitSet(30));
        refused("byte 32", () -> raw.get8(32));
        refused("word 30", () -> raw.set32(30, 0));
        refused("word 2", () -> raw.get32(2));

        scratch().set32(1, 0x12345678);
        scratch().xor16(4, 0xFFFF);
        show("static memory of " + scratch().getSize(), scratch().get32(2));
        refused("word 3", () -> scratch().get32(3));
        refused("byte -1", () -> scratch().set8(-1, 0));
        refused("the last int", () -> scratch().get16(Integer.MAX_VALUE));

        ((Controller) MemoryService.mapStaticDeviceMemory(0xE000E200, "Devices$Controller")).setPending.set(1 << 4);
        System.out.println("after the interrupt");
    }
}
