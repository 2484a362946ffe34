/** Values that JDK 17 prints with more digits than they need. */
public class SurplusDigits {
    public static void main(String[] args) {
        for (float value : new float[] {Integer.MAX_VALUE, 123456789012f, 0.1f, Float.MIN_NORMAL}) {
            System.out.println(value);
        }
        for (double value : new double[] {2e23, 0x1p62, 0x1p-44, 0.1}) {
            System.out.println(value);
        }
    }
}
