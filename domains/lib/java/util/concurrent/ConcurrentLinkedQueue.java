package java.util.concurrent;

import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;

/** One end each of a {@link ConcurrentLinkedDeque}. */
public class ConcurrentLinkedQueue<E> extends AbstractQueue<E> {
    private final ConcurrentLinkedDeque<E> items;

    public ConcurrentLinkedQueue() { items = new ConcurrentLinkedDeque<>(); }
    public ConcurrentLinkedQueue(Collection<? extends E> initial) { items = new ConcurrentLinkedDeque<>(initial); }

    @Override public boolean offer(E item) { return items.offer(item); }
    @Override public E poll() { return items.poll(); }
    @Override public E peek() { return items.peek(); }
    @Override public int size() { return items.size(); }
    @Override public boolean remove(Object item) { return item != null && items.remove(item); }
    @Override public Iterator<E> iterator() { return items.iterator(); }
    @Override public Spliterator<E> spliterator() { return items.spliterator(); }
}
