public class Legacy {
    public static void main(String[] args) {
        System.out.println("Größe € " + Marked.TEXT);
    }
}
