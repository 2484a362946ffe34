package jino.patch;

import java.util.Arrays;
import jino.vm.Original;
import jino.vm.Replaces;

/** Grows under the queue's lock, with no spin lock. */
@Replaces(value = "java.util.concurrent.PriorityBlockingQueue", dropInitializer = true)
final class PriorityBlockingQueuePatch {
    @Original Object[] queue;

    void tryGrow(Object[] old, int capacity) {
        queue = Arrays.copyOf(old, capacity + capacity / 2 + 2);
    }
}
