public final class Count implements Counter {
    private int count;

    public Count() {}

    @Override
    public int next() {
        return ++count;
    }
}
