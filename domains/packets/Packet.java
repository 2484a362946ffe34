package packets;

import keso.core.Export;

/** One link of the list that the C builds. */
final class Packet {
    @Export final int channel;
    @Export byte[] payload;
    @Export Packet next;

    @Export
    Packet(int channel) {
        this.channel = channel;
    }
}
