/** A chain whose values count up from its first. */
final class Link {
    final int value;
    final Link next;

    private Link(int value, Link next) {
        this.value = value;
        this.next = next;
    }

    static Link chain(int first, int length) {
        Link chain = null;
        for (int index = length - 1; index >= 0; index--) {
            chain = new Link(first + index, chain);
        }
        return chain;
    }

    /** Its length, or -1 if it is damaged. */
    static int measure(Link chain, int first) {
        int length = 0;
        for (Link link = chain; link != null; link = link.next) {
            if (link.value != first + length++) {
                return -1;
            }
        }
        return length;
    }
}
