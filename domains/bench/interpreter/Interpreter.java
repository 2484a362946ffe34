package bench;

/** A programmable controller: a stack machine runs a downloaded rule again and again over its registers. */
public final class Interpreter {
    private static final byte HALT = 0;
    private static final byte PUSH = 1;
    private static final byte LOAD = 2;
    private static final byte STORE = 3;
    private static final byte SKIP_IF_EVEN = 4;
    private static final byte ADD = 5;
    private static final byte SUBTRACT = 6;
    private static final byte MULTIPLY = 7;
    private static final byte XOR = 8;
    private static final byte HALVE_SUM = 9;

    private static final int REGISTERS = 16;
    private static final int STATEMENTS = 40;
    /** The bytes of a statement after its condition. */
    private static final byte BODY_BYTES = 10;
    private static final int CYCLES = 2500;

    private static final class Machine {
        final int[] registers = new int[REGISTERS];
        private final int[] stack = new int[8];
        private int depth;

        void execute(byte[] code) {
            int next = 0;
            while (true) {
                switch (code[next++]) {
                    case PUSH -> push(code[next++]);
                    case LOAD -> push(registers[code[next++]]);
                    case STORE -> registers[code[next++]] = pop();
                    case SKIP_IF_EVEN -> next += (pop() & 1) == 0 ? 1 + code[next] : 1;
                    case ADD -> push(pop() + pop());
                    case SUBTRACT -> push(pop() - pop());
                    case MULTIPLY -> push(pop() * pop());
                    case XOR -> push(pop() ^ pop());
                    case HALVE_SUM -> push(pop() + pop() >> 1);
                    default -> {
                        return;
                    }
                }
            }
        }

        private void push(int value) {
            stack[depth++] = value;
        }

        private int pop() {
            return stack[--depth];
        }
    }

    private Interpreter() {}

    public static void main(String[] args) {
        Harness.measure(args, Interpreter::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        byte[] code = download(random);
        Machine machine = new Machine();
        int checksum = 0;
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            machine.registers[cycle % REGISTERS] = random.next();
            machine.execute(code);
            checksum = 31 * checksum + machine.registers[(cycle + 1) % REGISTERS];
        }
        return checksum;
    }

    /** Statements of the form: if a register is odd, combine two registers and a constant into a register. */
    private static byte[] download(Xorshift random) {
        byte[] code = new byte[STATEMENTS * (4 + BODY_BYTES) + 1];
        int next = 0;
        for (int i = 0; i < STATEMENTS; i++) {
            code[next++] = LOAD;
            code[next++] = (byte) random.below(REGISTERS);
            code[next++] = SKIP_IF_EVEN;
            code[next++] = BODY_BYTES;
            code[next++] = LOAD;
            code[next++] = (byte) random.below(REGISTERS);
            code[next++] = LOAD;
            code[next++] = (byte) random.below(REGISTERS);
            code[next++] = PUSH;
            code[next++] = (byte) random.next();
            code[next++] = (byte) (ADD + random.below(5));
            code[next++] = (byte) (ADD + random.below(5));
            code[next++] = STORE;
            code[next++] = (byte) random.below(REGISTERS);
        }
        code[next] = HALT;
        return code;
    }
}
