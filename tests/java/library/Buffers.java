// jino: large
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** The parts of the JDK that rest on its native layer: byte buffers, in-memory streams and atomics. */
public class Buffers {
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

    static void byteBuffers() {
        for (ByteOrder order : new ByteOrder[] {ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN}) {
            // The leading byte leaves every wider value misaligned.
            ByteBuffer buffer = ByteBuffer.allocate(32).order(order);
            buffer.put((byte) -1).putShort((short) -2).putInt(0x01020304).putLong(-5L << 36).putFloat(1.5f).putDouble(-0.25);
            buffer.putChar('\u20ac').flip();
            show(order.toString(), buffer, buffer.array(), buffer.hashCode());
            show("read", buffer.get(), buffer.getShort(), buffer.getInt(), buffer.getLong(), buffer.getFloat(),
                    buffer.getDouble(), (int) buffer.getChar(), buffer.hasRemaining());
            fails("underflow", buffer::get);
            fails("index", () -> buffer.getInt(26));
            IntBuffer view = buffer.position(3).slice().order(order).asIntBuffer();
            view.put(1, 0x7f000001);
            show("view", view.get(0), view.remaining(), buffer.get(7), buffer.compact().position(), buffer.get(0));
        }
        ByteBuffer wrapped = ByteBuffer.wrap(new byte[] {1, 2, 3, 4, 5, 6}, 1, 4);
        ByteBuffer copy = ByteBuffer.allocate(4).put(wrapped.duplicate()).rewind();
        show("bulk", copy.equals(wrapped), copy.put(2, (byte) 9).compareTo(wrapped), copy.mismatch(wrapped));
        fails("overflow", () -> copy.putLong(1));
        fails("read-only", () -> copy.asReadOnlyBuffer().put((byte) 1));
    }

    static void streams() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeShort(-2);
            out.writeLong(Long.MIN_VALUE + 1);
            out.writeUTF("z\0\u20ac");
            out.writeDouble(2.5);
        }
        String encoded = Base64.getEncoder().encodeToString(bytes.toByteArray());
        DataInputStream in = new DataInputStream(
                new BufferedInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(encoded)), 4));
        show("data", encoded, in.readUnsignedShort(), in.readLong(), in.readUTF().hashCode(), in.available(), in.readDouble());
        try {
            in.readInt();
        } catch (EOFException e) {
            show("end", in.read());
        }

        bytes.reset();
        try (Writer writer = new OutputStreamWriter(bytes, StandardCharsets.UTF_8)) {
            writer.append("gr\u00fc\u00df\r\n").append("\ud83d\ude00\n\nlast");
        }
        BufferedReader reader = new BufferedReader(
                new InputStreamReader(new ByteArrayInputStream(bytes.toByteArray()), StandardCharsets.UTF_8));
        show("lines", bytes.size(), reader.readLine(), reader.readLine(), reader.readLine(), reader.readLine(), reader.readLine());

        StringWriter text = new StringWriter();
        PrintWriter printer = new PrintWriter(text);
        printer.print(12);
        printer.printf("|%04x|%-3s|", 255, "a");
        new StringReader("rest").transferTo(printer);
        bytes.reset();
        PrintStream stream = new PrintStream(bytes, true);
        stream.print(text);
        stream.print(true);
        show("printed", bytes.toString(StandardCharsets.ISO_8859_1));
    }

    static void atomics() {
        AtomicInteger integer = new AtomicInteger(Integer.MAX_VALUE);
        show("int", integer.incrementAndGet(), integer.compareAndSet(0, 1), integer.getAndSet(6),
                integer.updateAndGet(n -> n * 7), integer.accumulateAndGet(50, Math::max), integer.getAndAdd(-8), integer);
        AtomicLong wide = new AtomicLong(0xffffffffL);
        show("long", wide.incrementAndGet(), wide.compareAndSet(0, 1), wide.compareAndSet(1L << 32, -1), wide.get());
        AtomicBoolean flag = new AtomicBoolean();
        show("boolean", flag.compareAndSet(false, true), flag.compareAndSet(false, true), flag.getAndSet(false));
        AtomicReference<String> reference = new AtomicReference<>("a");
        show("reference", reference.compareAndSet(new String("a"), "b"), reference.updateAndGet(s -> s + "c"));
        AtomicIntegerArray array = new AtomicIntegerArray(3);
        show("array", array.addAndGet(1, 5), array.compareAndSet(1, 5, 6), array.getAndDecrement(2), array);
        fails("array index", () -> array.get(3));
    }

    public static void main(String[] args) throws IOException {
        byteBuffers();
        streams();
        atomics();
    }
}
