package java.io;

import java.util.Objects;

/** Standard input, which is empty. There are no files. */
public class FileInputStream extends InputStream {
    public FileInputStream(FileDescriptor descriptor) {
        Objects.requireNonNull(descriptor);
    }

    @Override
    public int read() throws IOException { return -1; }
}
