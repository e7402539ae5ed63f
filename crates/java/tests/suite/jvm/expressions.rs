//! Random Java expressions of each primitive type.

use fastrand::Rng;

pub const INTEGRAL: [&str; 5] = ["byte", "short", "char", "int", "long"];
pub const NUMERIC: [&str; 7] = ["byte", "short", "char", "int", "long", "float", "double"];

/// Writes code for a scope that has, for each primitive type such as `int`, the variables `int0`
/// and `int1`, the box `intBox` and the array `ints`; and the shapes `near` and `far`.
pub struct Generator {
    pub random: Rng,
    /// How many names have been made up.
    pub names: usize,
}

impl Generator {
    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.usize(..choices.len())]
    }

    pub fn literal(&mut self, kind: &str) -> String {
        let edges: &[&str] = match kind {
            "boolean" => &["true", "false"],
            "byte" => &["(byte) -128", "(byte) 127", "(byte) -1", "(byte) 3", "(byte) 0"],
            "short" => &["(short) -32768", "(short) 32767", "(short) 300", "(short) -2"],
            "char" => &["'a'", "'\\0'", "'\\uffff'", "'\\u8000'", "'\\n'"],
            "int" => &["0", "1", "2", "-1", "31", "32", "33", "0x80000000", "2147483647", "0177"],
            "long" => &["0L", "-1L", "63L", "64L", "0x8000000000000000L", "0xffffffffL", "5L"],
            "float" => &["0f", "-0f", "0.1f", "-2.5f", "16777217f", "3e38f", "1e-45f", "Float.NaN"],
            _ => &["0d", "-0.0", "0.1", "2.5", "-1e19", "4e9", "1e308", "0x1p-1074", "(1 / 0d)"],
        };
        match kind {
            "int" if self.random.bool() => {
                format!("({})", self.random.i32(..) >> self.random.u8(..32))
            }
            "long" if self.random.bool() => {
                format!("({}L)", self.random.i64(..) >> self.random.u8(..64))
            }
            _ => format!("({})", self.pick(edges)),
        }
    }

    /// Something that can be assigned. Reaching it may have effects, or throw.
    pub fn place(&mut self, kind: &str, depth: usize) -> String {
        match self.random.u8(..8) {
            0 if depth > 0 => format!("{kind}s[{}]", self.index(depth - 1)),
            1 if depth > 0 => format!("{}.{kind}Field", self.shape(depth - 1)),
            2 if kind == "int" => self.pick(&["Shape.count", "Late.value"]).to_owned(),
            3 if kind == "long" && depth > 0 => {
                format!("grid[{}][{}]", self.index(depth - 1), self.index(depth - 1))
            }
            _ => format!("{kind}{}", self.random.u8(..2)),
        }
    }

    /// Mostly within the bounds of an array of four.
    pub fn index(&mut self, depth: usize) -> String {
        let number = self.expression("int", depth);
        format!("{number} {}", if self.random.u8(..12) == 0 { "% 5" } else { "& 3" })
    }

    pub fn shape(&mut self, depth: usize) -> String {
        match self.random.u8(..if depth == 0 { 10 } else { 16 }) {
            0..5 => "near".to_owned(),
            5..10 => "far".to_owned(),
            10 => format!("{}.next", self.shape(depth - 1)),
            11 => format!("((Square) (Object) {})", self.shape(depth - 1)),
            12 => format!("new Square({})", self.expression("int", depth - 1)),
            13 => format!(
                "new Shape({}) {{ int area() {{ return seed * intField; }} }}",
                self.shape(0)
            ),
            14 => format!("new Shape({})", self.shape(depth - 1)),
            _ => format!("({} ? near : far)", self.expression("boolean", depth - 1)),
        }
    }

    pub fn number(&mut self, kinds: &[&str], depth: usize) -> String {
        let kind = self.pick(kinds);
        self.expression(kind, depth)
    }

    /// An expression of exactly this type, which needs no brackets around it.
    pub fn expression(&mut self, kind: &str, depth: usize) -> String {
        let Some(below) = depth.checked_sub(1) else {
            return if self.random.u8(..3) == 0 { self.literal(kind) } else { self.place(kind, 0) };
        };
        match self.random.u8(..12) {
            0 => self.place(kind, depth),
            1 => format!("({})", self.assignment(kind, below)),
            2 => format!("trace({})", self.expression(kind, below)),
            3 => format!("(({kind}) {kind}Box)"),
            _ if kind == "boolean" => format!("({})", self.condition(below)),
            4 if kind == "int" => format!("{}.area()", self.shape(below)),
            5 if kind == "int" => {
                let (key, first) = (self.index(below), self.expression(kind, below));
                let (second, last) = (self.expression(kind, below), self.literal(kind));
                format!(
                    "(switch ({key}) {{ case 0, 2 -> {first}; case 1 -> {{ yield 0 + {second}; }} default -> {last}; }})"
                )
            }
            _ => format!("(({kind}) ({}))", self.arithmetic(below)),
        }
    }

    pub fn assignment(&mut self, kind: &str, depth: usize) -> String {
        let place = self.place(kind, depth);
        let (operator, value) = match self.random.u8(..6) {
            0 | 1 => ("=", self.expression(kind, depth)),
            _ if kind == "boolean" => {
                (self.pick(&["&=", "|=", "^="]), self.expression(kind, depth))
            }
            2 if self.random.bool() => return format!("{place}{}", self.pick(&["++", "--"])),
            2 => return format!("{}{place}", self.pick(&["++", "--"])),
            3 if INTEGRAL.contains(&kind) => (
                self.pick(&["&=", "|=", "^=", "<<=", ">>=", ">>>="]),
                self.number(&INTEGRAL, depth),
            ),
            _ => (self.pick(&["+=", "-=", "*=", "+=", "/=", "%="]), self.number(&NUMERIC, depth)),
        };
        format!("{place} {operator} {value}")
    }

    /// An operation on numbers of any types, so that they are promoted.
    pub fn arithmetic(&mut self, depth: usize) -> String {
        let kinds: &[&str] = if self.random.u8(..3) == 0 { &NUMERIC } else { &INTEGRAL };
        let (a, b) = (self.number(kinds, depth), self.number(kinds, depth));
        match self.random.u8(..10) {
            0 => a,
            1 => format!("{}{a}", self.pick(&["-", "+"])),
            2 => format!("{} ? {a} : {b}", self.expression("boolean", depth)),
            3 if kinds == INTEGRAL => format!("~{a}"),
            4..7 if kinds == INTEGRAL => {
                format!("{a} {} {b}", self.pick(&["&", "|", "^", "<<", ">>", ">>>"]))
            }
            _ => format!("{a} {} {b}", self.pick(&["+", "-", "*", "+", "-", "*", "/", "%"])),
        }
    }

    fn condition(&mut self, depth: usize) -> String {
        match self.random.u8(..8) {
            0 => format!("!{}", self.expression("boolean", depth)),
            1 => format!("(Object) {} instanceof Square", self.shape(depth)),
            2 => format!("(Object) {} == {}", self.shape(depth), self.pick(&["null", "near"])),
            3 | 4 => {
                let (a, b) = (self.expression("boolean", depth), self.expression("boolean", depth));
                format!("{a} {} {b}", self.pick(&["&&", "||", "&", "|", "^", "=="]))
            }
            _ => {
                let (a, b) = (self.number(&NUMERIC, depth), self.number(&NUMERIC, depth));
                format!("{a} {} {b}", self.pick(&["<", "<=", ">", ">=", "==", "!="]))
            }
        }
    }
}
