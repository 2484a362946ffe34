package bench;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** Hash-map traffic: a router's table of flows by address, with look-ups, insertions, removals and ageing. */
public final class Flows {
    private static final int ADDRESSES = 600;
    private static final int PACKETS = 150_000;
    private static final int AGEING_PERIOD = 1024;

    private static final class Flow {
        int bytes;
        int lastSeen;
    }

    private Flows() {}

    public static void main(String[] args) {
        Harness.measure(args, Flows::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        Map<Integer, Flow> flows = new HashMap<>();
        int checksum = 0;
        for (int now = 1; now <= PACKETS; now++) {
            int address = 0x0a000000 + random.below(ADDRESSES) * 40503;
            int length = random.next() & 1023;
            if (length < 64) {
                Flow closed = flows.remove(address);
                checksum = 31 * checksum + (closed == null ? 0 : closed.bytes);
            } else {
                Flow flow = flows.get(address);
                if (flow == null) {
                    flow = new Flow();
                    flows.put(address, flow);
                }
                flow.bytes += length;
                flow.lastSeen = now;
            }
            if (now % AGEING_PERIOD == 0) {
                checksum += expire(flows, now - AGEING_PERIOD);
            }
        }
        return checksum + flows.size();
    }

    /** Removes the flows last seen before the limit, and sums their bytes. */
    private static int expire(Map<Integer, Flow> flows, int limit) {
        int bytes = 0;
        for (Iterator<Flow> cursor = flows.values().iterator(); cursor.hasNext();) {
            Flow flow = cursor.next();
            if (flow.lastSeen < limit) {
                bytes += flow.bytes;
                cursor.remove();
            }
        }
        return bytes;
    }
}
