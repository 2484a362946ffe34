import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;

/** Loops that are versioned or unrolled, at the edges where a shortcut would show. */
public class Loops {
    enum Step { LEFT, STAY, RIGHT, JUMP }

    private static final int MAX = Integer.MAX_VALUE;
    private static final int MIN = Integer.MIN_VALUE;
    private static final int[] EDGES = {MIN, MIN + 2, -3, -1, 0, 1, 2, 5, 11, 12, 13, MAX - 2, MAX};

    private static int hash;

    public static void main(String[] args) {
        for (int shape = 0; shape < 9; shape++) {
            hash = 0;
            for (int from : EDGES) {
                for (int to : EDGES) {
                    attempt(shape, from, to);
                }
            }
            System.out.println(hash);
        }
        for (int gap = 0; gap < 6; gap++) {
            System.out.println(repeat(gap, 17 + gap));
        }
        for (int count = 0; count < 4; count++) {
            System.out.println(iterate(count) + walk(count));
        }
    }

    /** What a loop wrote before it failed counts too. */
    static void attempt(int shape, int from, int to) {
        int[] cells = new int[12 + (from & 1)];
        try {
            run(shape, cells, from, to);
        } catch (ArrayIndexOutOfBoundsException e) {
            hash++;
        }
        for (int cell : cells) {
            hash = 31 * hash + cell;
        }
    }

    static void run(int shape, int[] cells, int from, int to) {
        switch (shape) {
            case 0 -> { for (int i = from; i < to; i++) cells[i] += i; }
            case 1 -> { for (int i = from; i <= to; i += 3) cells[i + 1]++; }
            case 2 -> { for (int i = from; i >= to; i--) cells[i - 2] = i; }
            case 3 -> { for (int i = from; i != to; i++) cells[11 - i]--; }
            case 4 -> { for (int i = from; i < to; i++) cells[i - from] = i; }
            case 5 -> { for (int i = from, k = 0; i <= to; i += 2) cells[k++] = i; }
            case 6 -> { for (int i = from, k = 11; i > to; i -= 2) cells[k--] = i; }
            case 7 -> { for (int i = 0; i < 4; i++) cells[i * from + to] += i + 1; }
            default -> { for (int i = 1, k = 0; i < to; i += from) cells[k++] = cells[i + 1] + i; }
        }
    }

    /** Copies forwards within one array, so that the first bytes repeat. */
    static int repeat(int gap, int count) {
        byte[] text = new byte[40];
        for (int i = 0; i < 6; i++) {
            text[i] = (byte) (i + 1);
        }
        for (int from = 0, to = gap; count > 0; count--) {
            text[to++] = text[from++];
        }
        int sum = 0;
        for (byte letter : text) {
            sum = 31 * sum + letter;
        }
        return sum;
    }

    static int iterate(int count) {
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < 3 * count; i++) {
            numbers.add(1000 * i);
        }
        int sum = 0;
        try {
            for (int number : numbers) {
                sum += number;
            }
            for (int number : numbers) {
                if (number == 4000) {
                    numbers.remove(0);
                }
            }
        } catch (ConcurrentModificationException e) {
            sum = -sum;
        }
        return sum;
    }

    /** A copy of the constants that is written stays a copy. */
    static int walk(int count) {
        Step[] changed = Step.values();
        changed[count] = Step.STAY;
        int place = 0;
        for (Step step : Step.values()) {
            place = 3 * place + switch (changed[step.ordinal()]) {
                case LEFT -> -1;
                case RIGHT -> 1;
                case JUMP -> 7;
                default -> 0;
            };
        }
        return place;
    }
}
