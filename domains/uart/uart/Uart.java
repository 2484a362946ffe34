package uart;

import keso.core.EventService;
import keso.core.InterruptService;
import keso.core.MT_U32;
import keso.core.MemoryMappedObject;
import keso.core.MemoryService;
import keso.core.Task;
import keso.core.TaskService;

/**
 * An interrupt-driven driver for the Arm CMSDK serial port that the domain was granted as {@code uart0}.
 *
 * <p>One task uses it, and sleeps on an event of its own while it waits. {@link Receive} and {@link Transmit} are the
 * handlers {@code receive} and {@code transmit} of the port's two interrupts. Only they move bytes, so the task raises
 * them when it has made work. When the task falls behind, the next byte stays in the port.
 */
public final class Uart {
    private static final int CLOCK = 25_000_000;

    /** Bits of the state register. */
    private static final int TRANSMITTER_FULL = 0;
    private static final int RECEIVER_FULL = 1;

    /** The transmitter, the receiver and their interrupts, in the control register. */
    private static final int ENABLE_ALL = 0b1111;

    /** Bits of the interrupt register. */
    private static final int SENT = 0b01;
    private static final int RECEIVED = 0b10;

    private static final Registers PORT = (Registers)
            MemoryService.mapStaticDeviceMemory(MemoryService.getDeviceAddress("uart0"), "uart.Uart$Registers");
    private static final Ring INPUT = new Ring();
    private static final Ring OUTPUT = new Ring();

    private static volatile Task user;
    private static volatile int event;

    private Uart() {}

    static final class Registers implements MemoryMappedObject {
        MT_U32 data;
        MT_U32 state;
        MT_U32 control;
        /** Writing a bit acknowledges that interrupt. */
        MT_U32 interrupts;
        MT_U32 baudDivider;
    }

    /** Starts the port for the calling task, which is woken with the event {@code mask}. */
    public static void open(int baud, int mask) {
        user = TaskService.getTaskID();
        event = mask;
        PORT.baudDivider.set(CLOCK / baud);
        PORT.control.set(ENABLE_ALL);
    }

    /** Waits for the next byte. */
    public static int read() {
        while (INPUT.isEmpty()) {
            sleep();
        }
        int value = INPUT.take();
        if (PORT.state.isBitSet(RECEIVER_FULL)) {
            InterruptService.raise(InterruptService.getInterruptByName("receive"));
        }
        return value;
    }

    /** Queues the low byte, and waits only if the queue is full. */
    public static void write(int value) {
        while (OUTPUT.isFull()) {
            sleep();
        }
        OUTPUT.add(value);
        InterruptService.raise(InterruptService.getInterruptByName("transmit"));
    }

    /** Waits until the port has taken every queued byte. */
    public static void flush() {
        while (!OUTPUT.isEmpty()) {
            sleep();
        }
    }

    /** An event that comes between the caller's test and this call stays set, so none is missed. */
    private static void sleep() {
        EventService.waitEvent(event);
        EventService.clearEvent(event);
    }

    public static final class Receive implements Runnable {
        public Receive() {}

        @Override
        public void run() {
            PORT.interrupts.set(RECEIVED);
            while (PORT.state.isBitSet(RECEIVER_FULL) && !INPUT.isFull()) {
                INPUT.add(PORT.data.get());
            }
            EventService.setEvent(user, event);
        }
    }

    public static final class Transmit implements Runnable {
        public Transmit() {}

        @Override
        public void run() {
            PORT.interrupts.set(SENT);
            if (!PORT.state.isBitSet(TRANSMITTER_FULL) && !OUTPUT.isEmpty()) {
                PORT.data.set(OUTPUT.take());
                EventService.setEvent(user, event);
            }
        }
    }
}
