import keso.core.Portal;

public interface Mirror extends Portal {
    int[][] echo(int[][] rows);

    final class Echo implements Mirror {
        public Echo() {}

        @Override
        public int[][] echo(int[][] rows) {
            return rows;
        }
    }
}
