// jino: large
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Sequential streams: sources, lazy stages and collectors. */
public class Streams {
    record Reading(String sensor, int value) {}

    static final List<Reading> READINGS = List.of(new Reading("oil", 90), new Reading("air", 21), new Reading("oil", 104),
            new Reading("fuel", -3), new Reading("air", 19), new Reading("oil", 90));

    static void show(String label, Object value) {
        System.out.println(label + ": " + value);
    }

    static void primitives() {
        show("primes", Arrays.toString(IntStream.iterate(2, n -> n + 1)
                .filter(n -> IntStream.range(2, n).noneMatch(d -> n % d == 0)).skip(2).limit(8).toArray()));
        show("factorial", LongStream.rangeClosed(1, 20).reduce(1, (a, b) -> a * b));
        show("average", DoubleStream.of(0.5, 1.25, 4.25).map(x -> x * 2).average());
        IntSummaryStatistics statistics = READINGS.stream().mapToInt(Reading::value).summaryStatistics();
        show("statistics", statistics.getMin() + " " + statistics.getMax() + " " + statistics.getSum());
        show("characters", "mississippi".chars().distinct().sorted()
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append));
        show("lines", "one\r\ntwo\n\nthree".lines().map(String::length).toList());
        show("empty", IntStream.empty().max());
    }

    static void laziness() {
        StringBuilder trace = new StringBuilder();
        Optional<Integer> first = Stream.of(1, 2, 3, 4).peek(n -> trace.append('a').append(n))
                .flatMap(n -> Stream.of(n, n * 10)).peek(n -> trace.append('b').append(n)).filter(n -> n > 15).findFirst();
        show("lazy", trace + " " + first);
        show("while", Stream.iterate(1, n -> n * 3).dropWhile(n -> n < 5).takeWhile(n -> n < 500).toList());
        Iterator<String> cursor = Stream.concat(Stream.of("x"), Stream.generate(() -> "y")).map(s -> s + s).iterator();
        show("iterator", cursor.next() + cursor.next() + cursor.hasNext());
        try (Stream<Integer> once = Stream.of(1).onClose(() -> show("closed", true))) {
            show("count", once.count());
            once.count();
        } catch (IllegalStateException e) {
            show("used twice", e.getMessage());
        }
    }

    static void collectors() {
        show("sorted", READINGS.stream().distinct()
                .sorted(Comparator.comparing(Reading::sensor).thenComparing(Reading::value, Comparator.reverseOrder()))
                .map(r -> r.sensor() + "=" + r.value()).collect(Collectors.joining(", ", "{", "}")));
        show("grouped", READINGS.stream().collect(Collectors.groupingBy(Reading::sensor, TreeMap::new,
                Collectors.mapping(Reading::value, Collectors.toList()))));
        show("counted", READINGS.stream().map(Reading::sensor)
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting())));
        show("partitioned", READINGS.stream()
                .collect(Collectors.partitioningBy(r -> r.value() > 50, Collectors.summingInt(Reading::value))));
        show("merged", READINGS.stream().collect(Collectors.toMap(Reading::sensor, Reading::value, Math::max)));
        show("set", READINGS.stream().map(Reading::value).collect(Collectors.toCollection(TreeSet::new)));
        show("array", Arrays.toString(READINGS.stream().map(Reading::sensor).filter(s -> s.length() == 3).toArray(String[]::new)));
        try {
            READINGS.stream().collect(Collectors.toMap(Reading::sensor, Reading::value));
        } catch (IllegalStateException e) {
            show("duplicate", e.getMessage());
        }
    }

    public static void main(String[] args) {
        primitives();
        laziness();
        collectors();
    }
}
