public final class Tiny {
    private Tiny() {}

    public static void main(String[] args) {
        int two = 2 + (int) (System.nanoTime() >> 40);
        System.out.println(Float.floatToRawIntBits(Float.MIN_NORMAL / two));
        System.out.println(Float.floatToRawIntBits(Float.MIN_NORMAL * two));
        System.out.println(Double.doubleToRawLongBits(Double.MIN_VALUE * two));
    }
}
