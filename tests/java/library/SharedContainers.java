// jino: large
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.Random;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The concurrent collections in one task, tree bins, and the sorts of primitives. */
public class SharedContainers {
    static final Random random = new Random(3);

    record Clash(int id) implements Comparable<Clash> {
        @Override
        public int hashCode() {
            return id % 3 * 64;
        }

        @Override
        public int compareTo(Clash other) {
            return id - other.id;
        }
    }

    /** Its natural order is against another class, so a tree bin must not use it. */
    record Odd(int id) implements Comparable<String> {
        @Override
        public int hashCode() {
            return 0;
        }

        @Override
        public int compareTo(String other) {
            return 1;
        }
    }

    static void maps(Map<Object, Integer> map) {
        for (int i = 0; i < 600; i++) {
            int id = random.nextInt(200);
            Object key = i % 2 == 0 ? new Clash(id) : Integer.valueOf(id * 2 + 1);
            if (i % 5 == 0) {
                map.remove(key);
            } else {
                map.merge(key, i, Integer::sum);
            }
        }
        Map<Object, Integer> copy = new ConcurrentHashMap<>(map);
        System.out.println(map.size() + " " + map.toString().hashCode() + " " + copy.toString().hashCode());
        int found = 0;
        for (int i = 0; i < 60; i++) {
            map.put(new Odd(i), i);
            found += map.get(new Odd(i / 2)) + (map.containsKey(new Clash(i)) ? 1000 : 0);
        }
        System.out.println(found);
    }

    static void queue(Queue<Integer> queue) {
        for (int i = 0; i < 20; i++) {
            queue.offer(i * 7 % 20);
        }
        queue.remove(7);
        for (Iterator<Integer> items = queue.iterator(); items.hasNext(); ) {
            if (items.next() % 3 == 0) {
                items.remove();
            }
        }
        System.out.println(queue.poll() + " " + queue + " " + queue.size() + " " + queue.stream().mapToInt(i -> i).sum());
    }

    static void sorts() {
        int hash = 0;
        for (int length : new int[] {0, 1, 13, 14, 100, 2000}) {
            for (int shape = 0; shape < 5; shape++) {
                int[] ints = new int[length];
                char[] chars = new char[length];
                double[] doubles = new double[length];
                for (int i = 0; i < length; i++) {
                    int[] shapes = {random.nextInt(), random.nextInt(3), i, -i, Math.min(i, length - i)};
                    ints[i] = shapes[shape];
                    chars[i] = (char) ints[i];
                    doubles[i] = i % 9 == 0 ? -0.0 : i % 11 == 0 ? Double.NaN : ints[i];
                }
                Arrays.sort(ints, length / 9, length);
                Arrays.sort(chars);
                Arrays.parallelSort(doubles);
                hash = 31 * hash + Arrays.deepHashCode(new Object[] {ints, chars, doubles});
            }
        }
        System.out.println(hash);
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) {
        maps(new HashMap<>());
        maps(new ConcurrentHashMap<>());
        queue(new ConcurrentLinkedQueue<>());
        queue(new ArrayBlockingQueue<>(15));
        queue(new LinkedBlockingQueue<>());
        queue(new PriorityBlockingQueue<>());
        Deque<Integer> deque = new ConcurrentLinkedDeque<>(List.of(1, 2, 3));
        for (int item : deque) {
            deque.push(deque.pollLast() + item);
        }
        System.out.println(deque + " " + deque.descendingIterator().next());
        CopyOnWriteArrayList<String> list = new CopyOnWriteArrayList<>(List.of("a", "b"));
        list.forEach(list::add);
        List<String> clone = (List<String>) list.clone();
        clone.remove(0);
        System.out.println(list + " " + clone + " " + new ArrayList<>(clone).parallelStream().sorted().toList());
        ReentrantLock lock = new ReentrantLock();
        lock.lock();
        System.out.println(lock.tryLock() + " " + lock.getHoldCount() + " " + new ReentrantReadWriteLock().readLock().tryLock());
        Properties properties = new Properties();
        properties.setProperty("key", "value");
        Map<String, Integer> weak = new WeakHashMap<>(Map.of("key", 1));
        ThreadLocal<Integer> local = ThreadLocal.withInitial(() -> 4);
        local.set(local.get() + 1);
        System.out.println(properties + " " + weak + " " + new WeakReference<>("held").get() + " " + local.get());
        sorts();
        handles();
    }

    /** The classes that the JDK builds on variable handles. */
    static void handles() {
        ConcurrentSkipListMap<Integer, Integer> squares = new ConcurrentSkipListMap<>();
        for (int i = 0; i < 40; i++) {
            squares.put(i * 7 % 40, i * i);
        }
        squares.keySet().removeIf(key -> key % 8 != 0);
        CompletableFuture<Integer> first = new CompletableFuture<>();
        CompletableFuture<Integer> sum = first.thenCombine(CompletableFuture.supplyAsync(() -> 5), Integer::sum);
        System.out.println(squares + " " + sum.isDone() + " " + first.complete(1) + " " + sum.join());
    }
}
