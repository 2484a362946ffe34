// jino: large
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Random;

/** BigInteger and BigDecimal, at sizes that reach their long algorithms. */
public class BigNumbers {
    static void show(String label, Object... values) {
        System.out.println(label + ": " + Arrays.deepToString(values));
    }

    static void integers() {
        BigInteger factorial = BigInteger.ONE;
        for (int i = 2; i <= 40; i++) {
            factorial = factorial.multiply(BigInteger.valueOf(i));
        }
        BigInteger negative = new BigInteger("-123456789012345678901234567890");
        show("factorial", factorial, factorial.toString(36), factorial.bitLength(), factorial.getLowestSetBit());
        show("division", factorial.divideAndRemainder(negative), negative.mod(BigInteger.valueOf(97)), factorial.gcd(negative));
        show("bits", negative.shiftRight(70), negative.and(factorial), negative.not().bitCount(), negative.toByteArray());
        show("narrowing", negative.longValue(), negative.intValue(), (long) (negative.doubleValue() / 1e15), factorial.sqrt());
        BigInteger prime = BigInteger.TWO.pow(127).subtract(BigInteger.ONE);
        BigInteger secret = new BigInteger(100, new Random(7));
        show("modular", secret.modPow(factorial, prime), secret.modInverse(prime).multiply(secret).mod(prime));
        BigInteger huge = BigInteger.valueOf(7).pow(3000);
        BigInteger product = huge.multiply(huge.add(BigInteger.TEN));
        show("huge", product.hashCode(), product.divide(huge).subtract(huge), huge.toString().hashCode());
    }

    static void decimals() {
        BigDecimal price = new BigDecimal("19.995");
        for (RoundingMode mode : RoundingMode.values()) {
            try {
                show(mode.name(), price.setScale(2, mode), new BigDecimal("-2.5").setScale(0, mode));
            } catch (ArithmeticException e) {
                show(mode.name(), e.getMessage());
            }
        }
        show("exact", new BigDecimal(0.1), BigDecimal.valueOf(0.1), price.pow(5), price.movePointLeft(12));
        show("rounded", BigDecimal.ONE.divide(BigDecimal.valueOf(7), MathContext.DECIMAL128),
                BigDecimal.valueOf(2).sqrt(new MathContext(30)), price.remainder(new BigDecimal("0.7")));
        BigDecimal thousand = new BigDecimal("1000.00");
        show("scales", thousand.stripTrailingZeros(), thousand.stripTrailingZeros().toPlainString(),
                thousand.equals(new BigDecimal("1e3")), thousand.compareTo(new BigDecimal("1e3")), price.doubleValue());
    }

    static void fails(Runnable action) {
        try {
            action.run();
        } catch (ArithmeticException | NumberFormatException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        integers();
        decimals();
        fails(() -> BigInteger.TEN.divide(BigInteger.ZERO));
        fails(() -> BigInteger.TEN.pow(19).longValueExact());
        fails(() -> new BigInteger("12x"));
        fails(() -> BigDecimal.ONE.divide(BigDecimal.valueOf(3)));
    }
}
