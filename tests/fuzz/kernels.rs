//! Random loops and recursions over arrays, which give work to the passes that move, version and unroll code.
//!
//! A kernel catches nothing. Its caller passes arrays that may be too short or one and the same, and looks at all of them
//! afterwards, so an exception that comes a turn early or late shows in the checksum.

use super::random::Random;

const TEMPLATE: &str = include_str!("templates/kernels.txt");
const KERNELS: usize = 16;
const PARAMETERS: &str = "int[] a, int[] b, int[][] m, Object[] c, Cell o, int n, int p, int depth";
const LIMITS: [&str; 12] = [
    "n",
    "n",
    "n",
    "a.length",
    "a.length",
    "b.length - 1",
    "m.length",
    "c.length",
    "t.length",
    "4",
    "(o.value & 7)",
    "(b[0] & 7)",
];

struct Kernels {
    random: Random,
    text: String,
    /// The counters of the loops around the code being written.
    counters: Vec<String>,
}

pub fn generate(name: &str, seed: u64) -> String {
    let mut kernels = Kernels { random: Random::new(seed), text: String::new(), counters: Vec::new() };
    (0..KERNELS).for_each(|index| kernels.kernel(index));
    (0..KERNELS).for_each(|index| kernels.caller(index));
    let calls: String = (0..KERNELS).map(|index| format!("    call{index}();\n")).collect();
    kernels.line(format!("public static void main(String[] args) {{\n{calls}}}"));
    TEMPLATE.replace("@NAME@", name).replace("@MEMBERS@\n", &kernels.text)
}

impl Kernels {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text += &format!("{}{}\n", "    ".repeat(self.counters.len()), line.as_ref());
    }

    fn kernel(&mut self, index: usize) {
        self.line(format!("static int kernel{index}({PARAMETERS}) {{"));
        let recurses = self.random.one_in(3);
        if recurses {
            let test = self.random.pick(&["", " || o == null", " || n < p", " || a[p] > 5"]);
            let result = self.random.pick(&["n", "counter++", "b[n]", "new Cell(p, o).value"]);
            self.line(format!("if (depth <= 0{test}) return {result};"));
        }
        let length = self.random.pick(&["n", "n + 1", "8", "a.length"]);
        self.line(format!("int s = 0, j = 0; int[] t = new int[{length}];"));
        for _ in 0..=self.random.below(2) {
            self.counted_loop();
        }
        if recurses {
            self.line(format!("s += kernel{index}(b, a, m, c, o.next, n - 1, p, depth - 1);"));
            self.line(format!("s ^= kernel{index}(a, t, m, c, o, n, p + 1, depth - 2);"));
        }
        self.line("mix(t);\nreturn s + j;\n}");
    }

    fn counted_loop(&mut self) {
        let i = format!("i{}", self.counters.len());
        let (first, limit) = (self.random.pick(&["0", "0", "0", "1", "p"]), self.random.pick(&LIMITS));
        let head = match self.random.below(10) {
            0 | 1 => format!("int {i} = {limit} - 1; {i} >= {first}; {i}--"),
            2 => format!("int {i} = {first}; {i} + 1 < {limit}; {i} += 2"),
            3 => format!("int {i} = {first}; {i} <= {limit}; {i} += (p & 3) + 1"),
            4 => format!("int {i} = {first}; {i} < {limit} && j < n; {i}++"),
            _ => format!("int {i} = {first}; {i} < {limit}; {i}++"),
        };
        self.line(format!("for ({head}) {{"));
        self.counters.push(i);
        for _ in 0..=self.random.below(3) {
            if self.counters.len() < 3 && self.random.one_in(6) {
                self.counted_loop();
            } else {
                let statement = self.statement();
                self.line(statement);
            }
        }
        self.counters.pop();
        self.line("}");
    }

    fn statement(&mut self) -> String {
        match self.random.below(24) {
            0..=4 => format!("s = 31 * s + {};", self.value()),
            5..=10 => {
                format!("{} {} {};", self.place(), self.random.pick(&["=", "=", "+=", "^="]), self.value())
            }
            11..=14 => format!("if ({}) {{ {} }}", self.condition(), self.statement()),
            15 | 16 => format!(
                "if ({}) {{ {} }} else {{ {} }}",
                self.condition(),
                self.statement(),
                self.statement()
            ),
            17 => {
                format!("if ({}) {};", self.condition(), self.random.pick(&["break", "continue", "return s"]))
            }
            18 => {
                format!("c[{}] = {};", self.index(), self.random.pick(&["o", "new Cell(s, o)", "t", "c[0]"]))
            }
            19 => format!("m[{}] = {};", self.index(), self.array()),
            20 => format!("System.arraycopy({}, {}, {}, 0, 2);", self.array(), self.index(), self.array()),
            21 => format!("{} = {};", self.random.pick(&["b", "o.array", "shared"]), self.array()),
            _ => "j++;".into(),
        }
    }

    fn condition(&mut self) -> String {
        match self.random.below(6) {
            0 => format!("{} > {}", self.counter(), self.random.pick(&["0", "p", "j"])),
            1 => format!("{} + 1 < {}.length", self.counter(), self.array()),
            2 => format!("c[{}] {}", self.index(), self.random.pick(&["instanceof Cell", "== null", "== o"])),
            _ => format!("{} < {}", self.place(), self.value()),
        }
    }

    fn value(&mut self) -> String {
        match self.random.below(8) {
            0 => self.counter(),
            1 => format!("TABLE[{}]", self.index()),
            2 => format!("Math.max({}, {})", self.place(), self.place()),
            3 => format!("{} - s % 5", self.place()),
            _ => self.place(),
        }
    }

    fn place(&mut self) -> String {
        match self.random.below(12) {
            0 => self.random.pick(&["o.value", "o.next.value", "counter"]).into(),
            1 => format!("((Cell) c[{}]).value", self.index()),
            _ => format!("{}[{}]", self.array(), self.index()),
        }
    }

    fn array(&mut self) -> String {
        match self.random.below(6) {
            0 => format!("m[{}]", self.index()),
            _ => self.random.pick(&["a", "a", "a", "b", "b", "t", "t", "o.array", "shared"]).into(),
        }
    }

    fn counter(&mut self) -> String {
        self.random.pick(&self.counters)
    }

    fn index(&mut self) -> String {
        const SHAPES: [&str; 16] = [
            "I + 1",
            "I - 1",
            "I / 2",
            "2 * I",
            "n - 1 - I",
            "I + p",
            "I - p",
            "I * p",
            "I & 3",
            "I % n",
            "0",
            "2",
            "p",
            "j",
            "j++",
            "a[I] & 3",
        ];
        let shape = if self.random.one_in(2) { "I" } else { self.random.pick(&SHAPES) };
        shape.replace('I', &self.counter())
    }

    /// Calls one kernel with arguments of which the compiler knows more or less.
    fn caller(&mut self, index: usize) {
        let mut pick = |choices: &[&'static str]| self.random.pick(choices);
        let lengths = ["8", "12", "n", "n + 2", "6 + below(8)"];
        let text = format!(
            "static void call{index}() {{
    for (int round = 0; round < 24; round++) {{
        int n = {n}, p = {p};
        int[] a = scramble(new int[{a}]), b = {b};
        int[][] m = new int[{rows}][{columns}];
        Cell o = new Cell(below(9), {next});
        o.array = {array};
        {element}[] c = new {element}[{cells}];
        for (int i = {first}; i < c.length; i++) c[i] = {cell};
        try {{ mix(kernel{index}(a, b, m, c, o, n, p, 3)); }} catch (RuntimeException thrown) {{ caught(thrown); }}
        mix(a); mix(b); mix(o); mix(o.next); mix(o.array); mix(shared); mix(counter);
        for (int[] row : m) mix(row);
        for (Object cell : c) mix(cell instanceof Cell ? (Cell) cell : null);
    }}
    System.out.println(checksum);
}}",
            n = pick(&["6", "below(9)", "1 + below(6)"]),
            p = pick(&["0", "1", "below(3)", "below(4) - 1"]),
            a = pick(&lengths),
            b = pick(&["a", "a.clone()", "new int[9]", "scramble(new int[n + 1])", "below(2) == 0 ? a : shared"]),
            rows = pick(&lengths),
            columns = pick(&lengths),
            next = pick(&["new Cell(1, null)", "below(4) == 0 ? null : new Cell(2, new Cell(3, null))"]),
            array = pick(&["a", "m.length > 0 ? m[0] : null", "new int[10]"]),
            element = pick(&["Object", "Object", "Cell"]),
            cells = pick(&lengths),
            first = pick(&["0", "0", "0", "below(8) / 7"]),
            cell = pick(&["o", "new Cell(i, o)", "i == 5 ? null : new Cell(i, null)"]),
        );
        self.line(text);
    }
}
