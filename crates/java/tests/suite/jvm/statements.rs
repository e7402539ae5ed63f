//! Random Java methods: control flow, exceptions, arrays and objects around random expressions.

use std::fmt::Write;

use fastrand::Rng;

use super::expressions::{Generator, INTEGRAL, NUMERIC};

/// Each primitive type, its box, and how its value is reported.
const TYPES: [(&str, &str, &str); 8] = [
    ("boolean", "Boolean", "value"),
    ("byte", "Byte", "value"),
    ("short", "Short", "value"),
    ("char", "Character", "(int) value"),
    ("int", "Integer", "value"),
    ("long", "Long", "value"),
    ("float", "Float", "Float.floatToIntBits(value)"),
    ("double", "Double", "Double.doubleToLongBits(value)"),
];

const CLASSES: &str = r#"
class Shape {
    static int count;
    FIELDS
    Shape next;
    Shape(Shape next) { this.next = next; count += area(); }
    int area() { return intField++; }
}
class Square extends Shape {
    int side = 3;
    Square(int side) { super(null); this.side += side; }
    int area() { return side * side + super.area(); }
}
class Late {
    static int value = Shape.count++;
}
class Fault extends RuntimeException {}
class Resource implements AutoCloseable {
    final boolean fails;
    Resource(boolean fails) { this.fails = fails; }
    public void close() { Probe.see("closed"); if (fails) throw new Fault(); }
}
"#;

const CAUGHT: [&str; 6] = [
    "ArithmeticException",
    "IndexOutOfBoundsException | NegativeArraySizeException",
    "NullPointerException | ClassCastException",
    "Fault",
    "RuntimeException",
    "Throwable",
];

/// A class of this many methods, and a call of each.
///
/// A JVM runs all parts in one go and the interpreter each afresh, so each has its own classes.
pub fn generate(seed: u64, count: usize) -> (String, Vec<String>) {
    let mut generator = Generator { random: Rng::with_seed(seed), names: 0 };
    let mut text = String::from("class Generated extends Probe {\n");
    for (kind, _, shown) in TYPES {
        let body = format!("exact(\"{kind} \" + {shown}); return value;");
        writeln!(text, "static {kind} trace({kind} value) {{ {body} }}").unwrap();
    }
    let fields = TYPES.map(|(kind, ..)| format!("{kind} {kind}Field;")).join(" ");
    let classes = CLASSES.replace("FIELDS", &fields).replace("\nclass", "\nstatic class");
    for number in 0..count {
        let method = generator.method();
        writeln!(text, "static class Part{number} {{{classes}{method}}}").unwrap();
    }
    let call = |number| format!("Generated.Part{number}.run({number})");
    (text + "}\n", (0..count).map(call).collect())
}

impl Generator {
    fn method(&mut self) -> String {
        let mut start = String::new();
        let mut end = String::from("exact(text); trace(Shape.count); trace(grid[1][2]);\n");
        for (kind, class, _) in TYPES {
            let [a, b, c, d] = [(); 4].map(|()| self.literal(kind));
            writeln!(start, "{kind} {kind}0 = {a}, {kind}1 = {b}; {class} {kind}Box = {c};")
                .unwrap();
            writeln!(start, "{kind}[] {kind}s = {{{a}, {b}, {c}, {d}}};").unwrap();
            writeln!(end, "trace({kind}0); trace({kind}1); trace(near.{kind}Field);").unwrap();
            writeln!(end, "for ({kind} each : {kind}s) trace(each);").unwrap();
        }
        let guarded = |_| {
            let statement = self.statement(3, &[]);
            format!(
                "try {{ {statement} }} catch (RuntimeException e) {{ see(e.getClass().getName()); }}\n"
            )
        };
        let body: String = (0..6).map(guarded).collect();
        format!(
            "static void run(int seed) {{\n{start}long[][] grid = new long[4][4]; String text = \"\";
            Shape near = new Square(seed), far = new Shape(near);
            try {{\n{body}}} finally {{\n{end}}}\n}}\n"
        )
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("n{}", self.names)
    }

    fn block(&mut self, depth: usize, jumps: &[String]) -> String {
        let statements = (0..self.random.u8(1..3)).map(|_| self.statement(depth, jumps));
        format!("{{ {} }}", statements.collect::<Vec<_>>().join(" "))
    }

    /// `jumps` are the `break` and `continue` statements that have a target here.
    fn statement(&mut self, depth: usize, jumps: &[String]) -> String {
        let Some(below) = depth.checked_sub(1) else { return self.simple(jumps) };
        let (name, test) = (self.name(), self.expression("boolean", 2));
        let with = |more: &[&str]| -> Vec<String> {
            jumps.iter().cloned().chain(more.iter().map(|jump| jump.replace('@', &name))).collect()
        };
        let in_loop = with(&["break;", "continue;", "break @;", "continue @;"]);
        match self.random.u8(..12) {
            0 => format!(
                "if ({test}) {} else {}",
                self.block(below, jumps),
                self.block(below, jumps)
            ),
            1 => {
                let body = self.block(below, &in_loop);
                format!("{name}: for (int {name} = 0; {name} < 3; {name}++, trace({name})) {body}")
            }
            2 => {
                let body = self.block(below, &in_loop);
                format!("{{ int {name} = 3; {name}: while ({name}-- > 0 && {test}) {body} }}")
            }
            3 => {
                let body = self.block(below, &in_loop);
                format!("{{ int {name} = 0; {name}: do {body} while (++{name} < 3 && {test}); }}")
            }
            4 => format!("{name}: for (long {name} : ints) {}", self.block(below, &in_loop)),
            5 => format!("{name}: {}", self.block(below, &with(&["break @;"]))),
            6 => self.switch(below, &with(&["break;"])),
            7..10 => self.attempt(below, jumps, &test),
            _ => self.simple(jumps),
        }
    }

    fn switch(&mut self, depth: usize, jumps: &[String]) -> String {
        let key = self.index(1);
        let (key, mut labels) = match self.random.bool() {
            true => (key, ["case 0", "case 1, 3", "default"]),
            false => (format!("\"k\" + ({key})"), ["case \"k0\"", "case \"k2\"", "default"]),
        };
        self.random.shuffle(&mut labels);
        let has_arrows = self.random.bool();
        let arms = labels.map(|label| {
            let body = self.block(depth, jumps);
            match has_arrows {
                true => format!("{label} -> {body}"),
                false => format!("{label}: {body} {}", self.pick(&["", "break;"])),
            }
        });
        format!("switch ({key}) {{ {} }}", arms.join(" "))
    }

    fn attempt(&mut self, depth: usize, jumps: &[String], test: &str) -> String {
        let name = self.name();
        let (parts, body) = (self.random.u8(1..8), self.block(depth, jumps));
        let mut text = match parts & 1 {
            0 => format!("try {body}"),
            _ => format!("try (Resource {name} = new Resource({test})) {body}"),
        };
        if parts & 2 != 0 {
            let (caught, handler) = (self.pick(&CAUGHT), self.block(depth, jumps));
            let report =
                format!("see({name}.getClass().getName() + {name}.getSuppressed().length);");
            write!(text, " catch ({caught} {name}) {{ {report} {handler} }}").unwrap();
        }
        if parts & 4 != 0 {
            write!(text, " finally {}", self.block(depth, jumps)).unwrap();
        }
        text
    }

    /// A jump stands under a condition, so that javac finds nothing unreachable.
    fn simple(&mut self, jumps: &[String]) -> String {
        let kind = TYPES[self.random.usize(..TYPES.len())].0;
        let test = self.expression("boolean", 1);
        match self.random.u8(..20) {
            0..3 if !jumps.is_empty() => {
                format!("if ({test}) {}", jumps[self.random.usize(..jumps.len())])
            }
            3 => format!(
                "if ({test}) {}",
                self.pick(&["throw new Fault();", "throw new Fault();", "return;"])
            ),
            4 => format!("far = {};", self.shape(2)),
            5 => format!("{}.next = {};", self.shape(1), self.shape(1)),
            6 => format!(
                "{kind}s = {test} ? {kind}s.clone() : new {kind}[{}];",
                self.pick(&["4", "4", "2", "-1"])
            ),
            7 => format!(
                "{kind}Box = {test} ? {} : {};",
                self.expression(kind, 1),
                self.pick(&["null", "@", "@"]).replace('@', &format!("{kind}Box"))
            ),
            8 => format!("{}Box++;", self.pick(&NUMERIC)),
            9 => format!("text += {} + \"\" + {test};", self.number(&INTEGRAL, 2)),
            10..13 => format!("trace({});", self.arithmetic(2)),
            _ => format!("{};", self.assignment(kind, 3)),
        }
    }
}
