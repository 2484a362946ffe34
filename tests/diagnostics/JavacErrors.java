public class JavacErrors {
	public static void main(String[] args) {
		String größe = "𝄞" + missing;
		int count = größe;
	}
}
