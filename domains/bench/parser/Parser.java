package bench;

/** A serial protocol: frames with byte stuffing and a check byte, holding typed fields. Some arrive damaged. */
public final class Parser {
    private static final int FLAG = 0x7e;
    private static final int ESCAPE = 0x7d;
    private static final int STREAM_BYTES = 8192;
    private static final int MAX_FRAME = 64;
    private static final int PASSES = 40;

    private static final class MalformedException extends Exception {
        private static final long serialVersionUID = 1;
    }

    private record Field(int tag, int value) {}

    private static final class Reader {
        private final byte[] data;
        private final int end;
        private int position;

        Reader(byte[] data, int end) {
            this.data = data;
            this.end = end;
        }

        boolean hasMore() {
            return position < end;
        }

        int readByte() throws MalformedException {
            if (position == end) {
                throw new MalformedException();
            }
            return data[position++] & 0xff;
        }

        Field readField() throws MalformedException {
            int tag = readByte();
            int value = switch (tag & 3) {
                case 0 -> readByte();
                case 1 -> (short) (readByte() << 8 | readByte());
                case 2 -> readByte() << 24 | readByte() << 16 | readByte() << 8 | readByte();
                default -> throw new MalformedException();
            };
            return new Field(tag >> 2 & 15, value);
        }
    }

    private static final class Receiver {
        final int[] registers = new int[16];
        int accepted;
        int rejected;
        private final byte[] frame = new byte[MAX_FRAME];
        private int length;
        private int sum;
        private boolean escaped;

        void receive(int octet) {
            if (octet == FLAG) {
                finishFrame();
            } else if (octet == ESCAPE) {
                escaped = true;
            } else if (length < frame.length) {
                int plain = escaped ? octet ^ 0x20 : octet;
                frame[length++] = (byte) plain;
                sum += plain;
                escaped = false;
            }
        }

        private void finishFrame() {
            if (length > 0 && (sum & 0xff) == 0 && applyFields()) {
                accepted++;
            } else {
                rejected++;
            }
            length = 0;
            sum = 0;
            escaped = false;
        }

        private boolean applyFields() {
            Reader reader = new Reader(frame, length - 1);
            try {
                while (reader.hasMore()) {
                    Field field = reader.readField();
                    registers[field.tag()] += field.value();
                }
                return true;
            } catch (MalformedException e) {
                return false;
            }
        }
    }

    private static final class Sender {
        final byte[] stream = new byte[STREAM_BYTES];
        int length;
        private int sum;

        void sendFrame(Xorshift random) {
            sum = 0;
            for (int fields = 1 + random.below(8); fields > 0; fields--) {
                int width = random.below(100) == 0 ? 3 : random.below(3);
                send(random.below(16) << 2 | width);
                for (int i = 0; i < 1 << width; i++) {
                    send(random.next() & 0xff);
                }
            }
            send(-sum & 0xff);
            stream[length++] = FLAG;
        }

        private void send(int octet) {
            sum += octet;
            if (octet == FLAG || octet == ESCAPE) {
                stream[length++] = ESCAPE;
                octet ^= 0x20;
            }
            stream[length++] = (byte) octet;
        }
    }

    private Parser() {}

    public static void main(String[] args) {
        Harness.measure(args, Parser::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        Sender sender = new Sender();
        while (sender.length < STREAM_BYTES - 4 * MAX_FRAME) {
            sender.sendFrame(random);
        }
        Receiver receiver = new Receiver();
        for (int pass = 0; pass < PASSES; pass++) {
            sender.stream[random.below(sender.length)] ^= 0x10;
            for (int i = 0; i < sender.length; i++) {
                receiver.receive(sender.stream[i] & 0xff);
            }
        }
        int checksum = 31 * receiver.accepted + receiver.rejected;
        for (int register : receiver.registers) {
            checksum = 31 * checksum + register;
        }
        return checksum;
    }
}
