// jino: sources "packages"
import north.Base;
import south.Foreign;

/** A package-private method is overridden only from its own package, or through a method that widens it. */
public class Packages {
    public static void main(String[] args) {
        Base[] receivers = {new Base(), new Foreign(), new Base.Returned(), new Base.Widened(), new Foreign.Transitive()};
        for (Base receiver : receivers) {
            String line = receiver.getClass().getName() + ": " + receiver.callLocal();
            if (receiver instanceof Foreign foreign) {
                line += " " + foreign.callOwnLocal() + " " + foreign.guardedReference().get();
            }
            System.out.println(line + " " + receiver.inherited());
        }
        System.out.println(north.Twin.next() + " " + south.Twin.next() + " " + north.Twin.next());
    }
}
