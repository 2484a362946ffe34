package packets;

import java.util.Arrays;
import keso.core.Export;

/** The example of docs/c-interface.md: C splits bytes into packets. Each is a channel, a length and a payload. */
public final class Receiver {
    Receiver() {}

    /** A plain C call. */
    static native int parity(int word);

    /** Returns the packets that this receiver accepts, the last one first. */
    native Packet parse(byte[] wire);

    /** What the last successful {@link #parse} returned. Only the C keeps it. */
    static native Packet recall();

    @Export
    boolean accepts(int channel) {
        return parity(channel) == 1;
    }

    public static void main(String[] args) {
        Receiver receiver = new Receiver();
        receiver.parse(new byte[] {1, 2, 10, 11, 3, 1, 12, 7, 3, 13, 14, 15});
        try {
            receiver.parse(new byte[] {1, 9, 0});
        } catch (IllegalArgumentException refusal) {
            System.out.println(refusal.getMessage());
        }
        System.gc();
        for (Packet packet = recall(); packet != null; packet = packet.next) {
            System.out.println("channel " + packet.channel + ": " + Arrays.toString(packet.payload));
        }
    }
}
