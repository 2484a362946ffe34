// jino: large
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;

/** The collections of java.util, with Arrays, Optional, Random and BitSet. Hash tables iterate in the JVM's order. */
public class Containers {
    enum Day { MON, TUE, WED, THU, FRI }

    /** Few hash codes, so that the bins of a HashMap turn into trees. */
    record Colliding(int id) implements Comparable<Colliding> {
        @Override
        public int hashCode() {
            return id % 2;
        }

        @Override
        public int compareTo(Colliding other) {
            return Integer.compare(id, other.id);
        }
    }

    static void show(String label, Object... values) {
        System.out.println(label + ": " + Arrays.deepToString(values));
    }

    static void fails(String label, Runnable action) {
        try {
            action.run();
            show(label, "succeeds");
        } catch (RuntimeException e) {
            show(label, e.getClass().getName());
        }
    }

    static void lists() {
        for (List<Integer> list : List.<List<Integer>>of(new ArrayList<>(), new LinkedList<>(), new Stack<>())) {
            for (int i = 0; i < 20; i++) {
                list.add(i / 2, i * 37 % 23);
            }
            list.remove(3);
            list.remove(Integer.valueOf(5));
            list.removeIf(n -> n % 7 == 0);
            list.subList(2, 5).clear();
            for (ListIterator<Integer> cursor = list.listIterator(list.size()); cursor.hasPrevious();) {
                cursor.set(cursor.previous() * 10);
            }
            show("list", list, list.hashCode(), list.indexOf(130), list.toArray(new Integer[0]).length);
            Collections.shuffle(list, new Random(1));
            Collections.rotate(list, 2);
            show("shuffled", list, Collections.max(list));
            list.sort(Comparator.<Integer>comparingInt(n -> n % 30).thenComparing(Comparator.reverseOrder()));
            show("sorted", list, list.equals(new ArrayList<>(list)));
            fails("changed while iterating", () -> {
                for (int n : list) {
                    list.add(n);
                }
            });
            fails("index", () -> list.get(99));
        }
        fails("immutable", () -> List.of(1).add(2));
        fails("fixed size", () -> Arrays.asList(1, 2).remove(0));
        fails("null element", () -> List.of("a", null));
        fails("duplicate", () -> Set.of(1, 2, 1));
        fails("wrong array", () -> new ArrayList<Object>(List.of("a")).toArray(new Integer[1]));
        fails("exhausted", () -> Collections.emptyList().iterator().next());
    }

    static void maps() {
        List<Map<String, Integer>> maps = List.of(new HashMap<>(), new LinkedHashMap<>(4, 0.75f, true), new TreeMap<>(),
                new Hashtable<>());
        for (Map<String, Integer> map : maps) {
            for (int i = 0; i < 60; i++) {
                map.merge("k" + i * i % 31, i, Integer::sum);
            }
            map.computeIfAbsent("fresh", String::length);
            map.computeIfPresent("k1", (key, value) -> null);
            for (Iterator<Map.Entry<String, Integer>> entries = map.entrySet().iterator(); entries.hasNext();) {
                if (entries.next().getValue() % 3 == 0) {
                    entries.remove();
                }
            }
            show("map", map.getOrDefault("k4", -1), map, map.hashCode(), map.equals(maps.get(0)));
        }
        Map<Colliding, Integer> crowded = new HashMap<>();
        for (int i = 0; i < 200; i++) {
            crowded.put(new Colliding(i * 7 % 150), i);
        }
        crowded.keySet().removeIf(key -> key.id() % 5 > 1);
        show("colliding", crowded.size(), crowded.get(new Colliding(70)), crowded.get(new Colliding(72)),
                new ArrayList<>(crowded.values()).hashCode());
        TreeMap<Integer, String> tree = new TreeMap<>(Map.of(10, "a", 20, "b", 30, "c", 40, "d"));
        show("navigation", tree.floorKey(25), tree.higherEntry(30), tree.headMap(30).toString(), tree.descendingKeySet());
        fails("not comparable", () -> new TreeSet<>().add(new Object()));
        Map<String, Integer> identities = new IdentityHashMap<>();
        for (int i = 0; i < 40; i++) {
            identities.put(i % 2 == 0 ? "same" : new String("same"), i);
        }
        show("identities", identities.size(), identities.get("same"));
        Set<Object> mixed = new HashSet<>(Arrays.asList(1L << 40, null, 'c', "text", true, -7, List.of(1, 2)));
        show("mixed keys", mixed, mixed.contains(-7L));
        Map<Day, Integer> hours = new EnumMap<>(Day.class);
        EnumSet.complementOf(EnumSet.range(Day.TUE, Day.WED)).forEach(day -> hours.put(day, day.ordinal()));
        show("enums", hours, EnumSet.allOf(Day.class));
    }

    static void queues() {
        Deque<Integer> deque = new ArrayDeque<>(2);
        PriorityQueue<Integer> heap = new PriorityQueue<>(Collections.reverseOrder());
        for (int i = 0; i < 30; i++) {
            deque.addFirst(i);
            deque.addLast(i * i % 17);
            heap.add(i % 3 == 0 ? deque.pollFirst() : deque.pollLast());
        }
        show("queues", deque, heap.poll(), heap.poll(), heap);
    }

    static void arrays() {
        Random random = new Random(42);
        int[] ints = new int[700];
        long[] longs = new long[100];
        byte[] bytes = new byte[100];
        Arrays.setAll(ints, i -> random.nextInt(1000) - 500);
        Arrays.setAll(longs, i -> random.nextLong());
        random.nextBytes(bytes);
        Integer[] boxed = new Integer[300];
        Arrays.setAll(boxed, i -> ints[i]);
        Arrays.sort(ints);
        Arrays.sort(longs, 10, 90);
        Arrays.sort(bytes);
        Arrays.sort(boxed, Comparator.comparing(n -> n / 100));
        double[] doubles = {0.0, Double.NaN, -0.0, 1.5, Double.NEGATIVE_INFINITY};
        Arrays.sort(doubles);
        show("sorts", Arrays.hashCode(ints), Arrays.hashCode(longs), Arrays.hashCode(bytes), Arrays.hashCode(boxed), doubles);
        int[] changed = ints.clone();
        changed[333]++;
        show("arrays", Arrays.binarySearch(ints, 1000), Arrays.mismatch(ints, changed), Arrays.compare(ints, changed),
                Arrays.equals(doubles, doubles.clone()), Arrays.copyOfRange(bytes, 97, 102), new char[][] {{'a'}, null});
        show("random", random.nextBoolean(), Double.doubleToLongBits(random.nextDouble()), random.nextInt(5, 9),
                Double.doubleToLongBits(random.nextGaussian()));
        BitSet bits = new BitSet();
        bits.set(60, 70);
        bits.flip(63, 66);
        bits.xor(BitSet.valueOf(new long[] {5, 0, 1}));
        show("bits", bits, bits.cardinality(), bits.nextClearBit(60), bits.previousSetBit(127), bits.hashCode());
        show("optional", Optional.of("abc").map(String::length).filter(n -> n > 2), Optional.empty().orElseGet(() -> 4),
                Objects.hash(1, "a", null), Objects.requireNonNullElse(null, "fallback"));
        fails("empty optional", () -> Optional.empty().get());
        fails("checked index", () -> Objects.checkFromIndexSize(1, Integer.MAX_VALUE, 5));
    }

    public static void main(String[] args) {
        lists();
        maps();
        queues();
        arrays();
    }
}
