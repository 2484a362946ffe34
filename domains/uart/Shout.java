import uart.Uart;

/** Sends back in capitals what is typed, up to a full stop. */
public final class Shout {
    private Shout() {}

    public static void main(String[] args) {
        Uart.open(115_200, keso.core.Events.serial);
        int count = 0;
        for (int typed = Uart.read(); typed != '.'; typed = Uart.read()) {
            Uart.write(typed >= 'a' && typed <= 'z' ? typed - 'a' + 'A' : typed);
            count++;
        }
        Uart.write('\n');
        Uart.flush();
        System.out.print(count);
        System.out.println(" bytes");
        System.exit(0);
    }
}
