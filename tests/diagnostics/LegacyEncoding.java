public class LegacyEncoding {
    // Größe
    public static void main(String[] args) {}
}
