/** A ring of objects, each with an array that tells whether it is intact. */
public final class Parcel {
    Parcel next = this;
    final int[] contents;

    Parcel(int length) {
        contents = new int[length];
        for (int index = 0; index < length; index++) {
            contents[index] = length * index;
        }
    }

    Parcel add(int length) {
        Parcel added = new Parcel(length);
        added.next = next;
        next = added;
        return this;
    }

    int checksum() {
        int sum = 0;
        Parcel parcel = this;
        do {
            for (int value : parcel.contents) {
                sum = 31 * sum + value + 1;
            }
            parcel = parcel.next;
        } while (parcel != this);
        return sum;
    }
}
