package java.io;

import java.util.Objects;

/** Writes to the console, whatever {@code System.out} has been set to. There are no files. */
public class FileOutputStream extends OutputStream {
    private final FileDescriptor descriptor;
    private final ConsoleStream console;
    private boolean closed;

    public FileOutputStream(FileDescriptor descriptor) {
        this.descriptor = Objects.requireNonNull(descriptor);
        console = new ConsoleStream(descriptor == FileDescriptor.err);
        closed = descriptor != FileDescriptor.out && descriptor != FileDescriptor.err;
    }

    public final FileDescriptor getFD() { return descriptor; }

    @Override public void write(int b) throws IOException { open().write(b); }
    @Override public void write(byte[] bytes, int offset, int length) throws IOException { open().write(bytes, offset, length); }
    @Override public void close() throws IOException { closed = true; }

    private ConsoleStream open() throws IOException {
        if (closed) {
            throw new IOException("Stream Closed");
        }
        return console;
    }
}
