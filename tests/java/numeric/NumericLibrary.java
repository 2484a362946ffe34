// jino: large
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Big numbers, generators, identifiers, checksums and atomics: the JDK classes that the library patches or replaces. */
public class NumericLibrary {
    public static void main(String[] args) {
        bigNumbers();
        generators();
        checksums();
        atomics();
    }

    private static void bigNumbers() {
        BigInteger factorial = BigInteger.ONE;
        for (int i = 2; i <= 300; i++) {
            factorial = factorial.multiply(BigInteger.valueOf(i));
        }
        System.out.println(factorial.toString().hashCode() + " " + factorial.sqrt().toString(36).hashCode());
        BigInteger prime = BigInteger.ONE.shiftLeft(89).subtract(BigInteger.ONE);
        System.out.println(prime.isProbablePrime(10) + " " + new BigInteger("123456789123456789").modPow(prime, factorial)
                .mod(prime).modInverse(prime));
        BigDecimal root = new BigDecimal(2).sqrt(new MathContext(40));
        System.out.println(root + " " + root.doubleValue() + " " + root.setScale(3, RoundingMode.HALF_EVEN));
        System.out.println(new BigDecimal(0.1) + " " + BigDecimal.valueOf(0.1).divide(root, MathContext.DECIMAL64));
    }

    private static void generators() {
        Random random = new Random(42);
        System.out.println(random.nextInt() + " " + random.nextInt(1000) + " " + random.nextLong() + " "
                + random.nextDouble() + " " + random.nextFloat() + " " + random.nextGaussian());
        random.setSeed(-1);
        System.out.println(random.nextGaussian() + " " + random.nextInt(5, 50));
        SplittableRandom splittable = new SplittableRandom(7);
        System.out.println(splittable.nextLong() + " " + splittable.split().nextInt(100));
        System.out.println((new Random().nextLong() != new Random().nextLong()) + " "
                + (new SplittableRandom().nextLong() != new SplittableRandom().nextLong()) + " "
                + (ThreadLocalRandom.current().nextInt(3, 5) < 5) + " " + (Math.random() != Math.random()));
        UUID id = new UUID(random.nextLong(), random.nextLong());
        System.out.println(id + " " + id.equals(UUID.fromString(id.toString())) + " " + UUID.fromString("1-2-3-4-5"));
    }

    private static void checksums() {
        byte[] data = new byte[5000];
        new Random(3).nextBytes(data);
        for (Checksum checksum : new Checksum[] {new CRC32(), new CRC32C(), new Adler32()}) {
            checksum.update(data);
            checksum.update(-2);
            System.out.print(checksum.getValue() + " ");
            checksum.reset();
            checksum.update(data, 10, 9);
            System.out.println(checksum.getValue());
        }
    }

    private static void atomics() {
        AtomicInteger count = new AtomicInteger(5);
        System.out.println(count.incrementAndGet() + " " + count.compareAndSet(5, 0) + " " + count.getAndSet(9) + " "
                + count.updateAndGet(n -> n * n) + " " + count.compareAndExchange(81, 1) + " " + count);
        AtomicLong total = new AtomicLong(1L << 40);
        System.out.println(total.getAndAdd(-1) + " " + total.getAndAccumulate(3, (a, b) -> a % b) + " " + total);
        AtomicBoolean flag = new AtomicBoolean();
        AtomicReference<String> name = new AtomicReference<>("a");
        System.out.println(flag.compareAndSet(false, true) + " " + flag + " " + name.accumulateAndGet("b", String::concat));
        AtomicIntegerArray cells = new AtomicIntegerArray(new int[] {1, 2, 3});
        AtomicReferenceArray<String> names = new AtomicReferenceArray<>(2);
        System.out.println(cells.addAndGet(1, 40) + " " + cells + " " + names.compareAndSet(1, null, "x") + " " + names);
        try {
            cells.incrementAndGet(3);
        } catch (IndexOutOfBoundsException e) {
            System.out.println("out of bounds");
        }
        AtomicStampedReference<String> stamped = new AtomicStampedReference<>("a", 1);
        System.out.println(stamped.compareAndSet("a", "b", 0, 2) + " " + stamped.compareAndSet("a", "b", 1, 2));
        LongAdder adder = new LongAdder();
        adder.add(41);
        adder.increment();
        System.out.println(adder.sumThenReset() + " " + adder);
    }
}
