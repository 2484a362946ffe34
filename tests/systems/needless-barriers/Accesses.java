import jino.vm.NoInline;

public final class Accesses {
    private static final class Link {
        Link next;
        String label;
        int value;
    }

    private static volatile int length = 4;

    private Accesses() {}

    @NoInline
    private static Link prepend(Link rest, int value) {
        Link link = new Link();
        link.next = rest;
        link.value = value;
        return link;
    }

    @NoInline
    private static int relink(Link link, Link next) {
        link.next = next;
        return next.value;
    }

    @NoInline
    private static int relabel(Link link) {
        link.label = link.value % 2 == 0 ? "even" : "odd";
        return link.value;
    }

    @NoInline
    private static int labelLength(Link link) {
        return link.label.length();
    }

    @NoInline
    private static int isLast(Link link) {
        return link.next == null ? length : link.value;
    }

    @NoInline
    private static int nextValue(Link link) {
        Link next = link.next;
        return next == null ? -1 : next.value;
    }

    @NoInline
    private static void report(String access, int result) {
        int reads = Counting.reads;
        int writes = Counting.writes;
        System.out.print(access);
        System.out.print(" gives ");
        System.out.print(result);
        System.out.print(": reads ");
        System.out.print(reads);
        System.out.print(", writes ");
        System.out.println(writes);
        Counting.reads = Counting.writes = 0;
    }

    public static void main(String[] args) {
        Link last = prepend(null, length);
        Link first = last;
        for (int value = 0; value < length; value++) {
            first = prepend(first, value);
        }
        report("filling new objects", first.value);
        report("overwriting a reference", relink(first, last));
        report("a field of constants", relabel(first) + labelLength(first));
        report("a test for null", isLast(first) + isLast(last));
        report("following null", nextValue(last));
        report("following a reference", nextValue(first));
    }
}
