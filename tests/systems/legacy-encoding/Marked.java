class Marked {
    static final String TEXT = "𝄞 ü";
}
