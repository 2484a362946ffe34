package java.lang;

import java.util.ArrayList;

/** White space, lines and indentation of strings. */
final class StringLines {
    private StringLines() {}

    /** The index of the first character that is not white space, or the length. */
    static int firstVisible(String text) {
        int index = 0;
        while (index < text.length() && Character.isWhitespace(text.at(index))) {
            index++;
        }
        return index;
    }

    /** The index after the last character that is not white space, or 0. */
    static int visibleEnd(String text) {
        int end = text.length();
        while (end > 0 && Character.isWhitespace(text.at(end - 1))) {
            end--;
        }
        return end;
    }

    static ArrayList<String> split(String text) {
        ArrayList<String> lines = new ArrayList<>();
        for (int start = 0, length = text.length(); start < length; ) {
            int end = start;
            while (end < length && text.at(end) != '\n' && text.at(end) != '\r') {
                end++;
            }
            lines.add(text.slice(start, end));
            start = end + (text.startsWith("\r\n", end) ? 2 : 1);
        }
        return lines;
    }

    static String indent(String text, int columns) {
        String margin = " ".repeat(Math.max(columns, 0));
        StringBuilder out = new StringBuilder();
        for (String line : split(text)) {
            int dropped = columns >= 0 ? 0 : -Math.max(columns, -firstVisible(line));
            out.append(margin).append(line.substring(dropped)).append('\n');
        }
        return out.toString();
    }

    static String stripIndent(String text) {
        ArrayList<String> lines = split(text);
        if (text.endsWith("\n") || text.endsWith("\r")) {
            lines.add("");
        }
        // Blank lines have no say in the common margin, apart from the last.
        int margin = Integer.MAX_VALUE;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!line.isBlank() || i == lines.size() - 1) {
                margin = Math.min(margin, firstVisible(line));
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            lines.set(i, line.isBlank() ? "" : line.slice(margin, visibleEnd(line)));
        }
        return String.join("\n", lines);
    }
}
