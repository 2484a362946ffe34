public final class Books implements Ledger {
    private final Dice dice = new Dice(2024);
    private final long freeAtFirst = Dice.freeBytes();
    private long victimsFree;
    private int lives;
    private int mistakes;

    @Override
    public int born(long freeBytes) {
        victimsFree = lives++ == 0 ? freeBytes : victimsFree;
        mistakes += freeBytes == victimsFree ? 0 : 1;
        return dice.roll(1 << 23);
    }

    @Override
    public int lives() {
        return lives;
    }

    @Override
    public synchronized Link raise(Link chain) {
        int length = Link.measure(chain, chain.value);
        mistakes += length < 0 ? 1 : 0;
        return Link.chain(chain.value + 1, length);
    }

    @Override
    public synchronized String audit() {
        return "ledger: " + mistakes + " mistakes, " + Dice.leak(freeAtFirst);
    }
}
