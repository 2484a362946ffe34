package java.util.concurrent;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;

/**
 * A ring of nodes around a sentinel. Linking and unlinking pass no safepoint, so they are atomic against the domain's
 * other tasks. An unlinked node loses its item but keeps its links, which lead an iterator on to the rest.
 */
public class ConcurrentLinkedDeque<E> extends AbstractCollection<E> implements Deque<E> {
    private static final class Node<E> {
        E item;
        Node<E> previous = this;
        Node<E> next = this;
    }

    private final Node<E> ends = new Node<>();
    private int size;

    public ConcurrentLinkedDeque() {}

    public ConcurrentLinkedDeque(Collection<? extends E> items) {
        for (E item : items) {
            link(item, true);
        }
    }

    private boolean link(E item, boolean last) {
        Node<E> node = new Node<>();
        node.item = Objects.requireNonNull(item);
        node.previous = last ? ends.previous : ends;
        node.next = node.previous.next;
        node.previous.next = node;
        node.next.previous = node;
        size++;
        return true;
    }

    /** The node's item, or null for the sentinel and for a node that is already gone. */
    private E unlink(Node<E> node) {
        E item = node.item;
        if (item != null) {
            node.item = null;
            node.previous.next = node.next;
            node.next.previous = node.previous;
            size--;
        }
        return item;
    }

    private static <E> E present(E item) {
        if (item == null) {
            throw new NoSuchElementException();
        }
        return item;
    }

    private boolean removeMatch(Object wanted, boolean forward) {
        Objects.requireNonNull(wanted);
        for (Cursor cursor = new Cursor(forward); cursor.hasNext(); ) {
            if (wanted.equals(cursor.next()) && unlink(cursor.returned) != null) {
                return true;
            }
        }
        return false;
    }

    @Override public int size() { return size; }
    @Override public boolean add(E item) { return link(item, true); }
    @Override public void addFirst(E item) { link(item, false); }
    @Override public void addLast(E item) { link(item, true); }
    @Override public void push(E item) { link(item, false); }
    @Override public boolean offer(E item) { return link(item, true); }
    @Override public boolean offerFirst(E item) { return link(item, false); }
    @Override public boolean offerLast(E item) { return link(item, true); }
    @Override public E peek() { return ends.next.item; }
    @Override public E peekFirst() { return ends.next.item; }
    @Override public E peekLast() { return ends.previous.item; }
    @Override public E element() { return present(peekFirst()); }
    @Override public E getFirst() { return present(peekFirst()); }
    @Override public E getLast() { return present(peekLast()); }
    @Override public E poll() { return unlink(ends.next); }
    @Override public E pollFirst() { return unlink(ends.next); }
    @Override public E pollLast() { return unlink(ends.previous); }
    @Override public E pop() { return present(pollFirst()); }
    @Override public E remove() { return present(pollFirst()); }
    @Override public E removeFirst() { return present(pollFirst()); }
    @Override public E removeLast() { return present(pollLast()); }
    @Override public boolean remove(Object item) { return removeMatch(item, true); }
    @Override public boolean removeFirstOccurrence(Object item) { return removeMatch(item, true); }
    @Override public boolean removeLastOccurrence(Object item) { return removeMatch(item, false); }
    @Override public Iterator<E> iterator() { return new Cursor(true); }
    @Override public Iterator<E> descendingIterator() { return new Cursor(false); }

    @Override
    public boolean addAll(Collection<? extends E> items) {
        if (items == this) {
            throw new IllegalArgumentException();
        }
        return super.addAll(items);
    }

    @Override
    public Spliterator<E> spliterator() {
        return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.CONCURRENT);
    }

    private final class Cursor implements Iterator<E> {
        private final boolean forward;
        private Node<E> ahead = ends;
        private E itemAhead;
        private Node<E> returned;

        Cursor(boolean forward) {
            this.forward = forward;
            advance();
        }

        private void advance() {
            do {
                ahead = forward ? ahead.next : ahead.previous;
                itemAhead = ahead.item;
            } while (itemAhead == null && ahead != ends);
        }

        @Override
        public boolean hasNext() { return itemAhead != null; }

        @Override
        public E next() {
            E item = present(itemAhead);
            returned = ahead;
            advance();
            return item;
        }

        @Override
        public void remove() {
            if (returned == null) {
                throw new IllegalStateException();
            }
            unlink(returned);
            returned = null;
        }
    }
}
