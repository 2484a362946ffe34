/** Java names and literals that mean something else in C, or that collide once they are flattened. */
public class Names {
    static int auto = 1, register = 2, signed = 3, unsigned = 4, struct = 5, union = 6, typedef = 7, sizeof = 8;
    static int extern = 9, inline = 10, restrict = 11, asm = 12, bool = 13, NULL = 14, errno = 15, linux = 16;
    static int INT32_MAX = 17, __LINE__ = 18, _Bool = 19, int32_t = 20, main = 21, Names = 22;
    static int a_b = 1, a$b = 2, a__b = 3, a_00024b = 4, gr\u00f6\u00dfe = 5, gr\u00fc\u00dfe = 6, \u53d8\u91cf = 7, $ = 8;

    static class A {
        static class B {
            static int c = 1;

            static int d(int depth) {
                return depth == 0 ? c++ : d(depth - 1) + 1;
            }
        }

        static int B_c = 20;

        static int B_d(int depth) {
            return depth == 0 ? B_c++ : B_d(depth - 1) + 2;
        }
    }

    static class A_B {
        static int c = 300;

        static int d(int depth) {
            return depth == 0 ? c++ : d(depth - 1) + 3;
        }
    }

    static class FILE {
        int header = 1;
        int length = 2;
        long unix = 3;
        Object self = "self";

        int clinit() {
            return header++;
        }

        int init() {
            return length++;
        }
    }

    static class size_t extends FILE {
        int header = 40;
        byte length = 50;
        Object self = "hiding self";

        @Override
        int init() {
            return header++ + length++ + super.header;
        }
    }

    static class String {
        final java.lang.String text = "not java.lang.String";
    }

    // Recursion keeps these from being inlined away.

    static int memcpy(int n) {
        return n <= 0 ? 1 : memset(n - 1) + memcpy(n - 2);
    }

    static int memset(int n) {
        return n <= 0 ? 2 : exit(n - 1) + memset(n - 2);
    }

    static int exit(int n) {
        return n <= 0 ? 3 : memcpy(n - 1) + exit(n - 2);
    }

    static int main(int n) {
        return n <= 0 ? 4 : main(n - 1L) + 1;
    }

    static int main(long n) {
        return n <= 0 ? 5 : main((short) (n - 1)) + 10;
    }

    static int main(short n) {
        return n <= 0 ? 6 : main(new int[] {n - 1}) + 100;
    }

    static int main(int[] n) {
        return n[0] <= 0 ? 7 : main(n[0] - 1) + 1000;
    }

    static int locals(int self, int frame, int result) {
        int v0 = self, v1 = frame, b0 = result, jino_ref = 1, uint8_t = 2, exit = 3, typeof = 4;
        for (int stdin = 0; stdin < self; stdin++) {
            v0 += v1 * b0 + jino_ref++ + uint8_t++ + exit(exit) + typeof--;
        }
        return v0;
    }

    static void literal(java.lang.String text) {
        StringBuilder codes = new StringBuilder().append(text.length()).append(':');
        for (int i = 0; i < text.length(); i++) {
            codes.append(' ').append((int) text.charAt(i));
        }
        System.out.println(codes);
    }

    public static void main(java.lang.String[] args) {
        int rounds = System.nanoTime() == Long.MIN_VALUE ? 1 : 3;
        for (int i = 0; i < rounds; i++) {
            System.out.println("keywords " + auto++ + register++ + signed++ + unsigned++ + struct++ + union++ + typedef++
                    + sizeof++ + extern++ + inline++ + restrict++ + asm++ + bool++);
            System.out.println("macros " + NULL++ + errno++ + linux++ + INT32_MAX++ + __LINE__++ + _Bool++ + int32_t++
                    + main++ + Names++);
            System.out.println("flattened " + a_b++ + a$b++ + a__b++ + a_00024b++ + gr\u00f6\u00dfe++ + gr\u00fc\u00dfe++
                    + \u53d8\u91cf++ + $++ + " " + A.B.d(i) + " " + A.B_d(i) + " " + A_B.d(i));
            FILE file = i == 1 ? new FILE() : new size_t();
            System.out.println("members " + file.clinit() + " " + file.init() + " " + file.unix++ + " " + file.self + " "
                    + (file instanceof size_t hiding ? hiding.self : new String().text));
            System.out.println("functions " + memcpy(i + 4) + " " + main(i + 6) + " " + locals(i, 2, 3));
        }
        literal("??/ ??= ??) */ /* // \\ \" %s");
        literal("\0\0001\u0001\u0002 \r\n\t\177");
        literal("\u0080a\u00ffF\u0100");
        literal("\ud83d\ude00\ud800 \uffff");
        System.out.println("tags \u0001 and \u0002 in a concatenation " + rounds + '\u0001');
        System.out.println("\u00ff \u00e9 \u20ac \ud83d\ude00 " + """
            text block\
             joined
              indented""");
    }
}
