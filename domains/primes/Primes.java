import java.util.ArrayList;
import java.util.List;

/** Counts primes by trial division. It keeps all that it needs and makes little garbage, which suits an RDS heap. */
public final class Primes {
    private Primes() {}

    /** Prints how many primes lie below the first argument. */
    public static void main(String[] args) {
        int limit = Integer.parseInt(args[0]);
        List<Integer> primes = new ArrayList<>();
        for (int candidate = 2; candidate < limit; candidate++) {
            if (!hasDivisorAmong(primes, candidate)) {
                primes.add(candidate);
            }
        }
        System.out.println(primes.size() + " primes below " + limit);
    }

    private static boolean hasDivisorAmong(List<Integer> primes, int candidate) {
        for (int i = 0; i < primes.size() && primes.get(i) <= candidate / primes.get(i); i++) {
            if (candidate % primes.get(i) == 0) {
                return true;
            }
        }
        return false;
    }
}
