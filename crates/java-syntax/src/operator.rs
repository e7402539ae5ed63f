//! Java's primitive types and operators, which every stage shares.

use hushflow_ir::Notation;
use hushflow_logic::Scalar;

/// The numeric types are in the order of widening, but for `Char`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

impl Primitive {
    pub const ALL: [Primitive; 8] = {
        use Primitive::*;
        [Boolean, Byte, Short, Char, Int, Long, Float, Double]
    };

    pub fn named(name: &str) -> Option<Primitive> {
        Primitive::ALL.into_iter().find(|primitive| primitive.name() == name)
    }

    pub fn name(self) -> &'static str {
        ["boolean", "byte", "short", "char", "int", "long", "float", "double"][self as usize]
    }

    /// The qualified name of the class that boxes it.
    pub fn box_name(self) -> &'static str {
        match self {
            Primitive::Boolean => "java.lang.Boolean",
            Primitive::Byte => "java.lang.Byte",
            Primitive::Short => "java.lang.Short",
            Primitive::Char => "java.lang.Character",
            Primitive::Int => "java.lang.Integer",
            Primitive::Long => "java.lang.Long",
            Primitive::Float => "java.lang.Float",
            Primitive::Double => "java.lang.Double",
        }
    }

    pub fn width(self) -> u8 {
        [1, 8, 16, 16, 32, 64, 32, 64][self as usize]
    }

    /// A floating-point number is kept as its bits.
    pub fn scalar(self) -> Scalar {
        if self == Primitive::Boolean { Scalar::Bool } else { Scalar::Bits(self.width()) }
    }

    pub fn notation(self) -> Notation {
        match self {
            Primitive::Boolean => Notation::Truth,
            Primitive::Char => Notation::Character,
            Primitive::Float => Notation::Float,
            Primitive::Double => Notation::Double,
            _ => Notation::Signed,
        }
    }

    pub fn is_floating(self) -> bool {
        self >= Primitive::Float
    }

    pub fn is_integral(self) -> bool {
        self != Primitive::Boolean && !self.is_floating()
    }

    /// Identity or a widening primitive conversion (JLS 5.1.2).
    pub fn widens_to(self, other: Primitive) -> bool {
        self == other || (self != Primitive::Boolean && other != Primitive::Char && self < other)
    }

    /// Numeric promotion (JLS 5.6).
    pub fn promoted(self, other: Primitive) -> Primitive {
        self.max(other).max(Primitive::Int)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Plus,
    Minus,
    Not,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Shl,
    Shr,
    Ushr,
    BitAnd,
    BitOr,
    BitXor,
    And,
    Or,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

const SYMBOLS: [(Binary, &str); 19] = [
    (Binary::Add, "+"),
    (Binary::Sub, "-"),
    (Binary::Mul, "*"),
    (Binary::Div, "/"),
    (Binary::Rem, "%"),
    (Binary::Shl, "<<"),
    (Binary::Shr, ">>"),
    (Binary::Ushr, ">>>"),
    (Binary::BitAnd, "&"),
    (Binary::BitOr, "|"),
    (Binary::BitXor, "^"),
    (Binary::And, "&&"),
    (Binary::Or, "||"),
    (Binary::Eq, "=="),
    (Binary::Ne, "!="),
    (Binary::Lt, "<"),
    (Binary::Le, "<="),
    (Binary::Gt, ">"),
    (Binary::Ge, ">="),
];

impl Binary {
    pub fn written(symbol: &str) -> Option<Binary> {
        SYMBOLS.iter().find(|entry| entry.1 == symbol).map(|entry| entry.0)
    }

    pub fn symbol(self) -> &'static str {
        SYMBOLS[self as usize].1
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Binary::Shl | Binary::Shr | Binary::Ushr)
    }

    pub fn is_bitwise(self) -> bool {
        matches!(self, Binary::BitAnd | Binary::BitOr | Binary::BitXor)
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Binary::Eq | Binary::Ne)
    }

    pub fn is_comparison(self) -> bool {
        self.is_equality() || matches!(self, Binary::Lt | Binary::Le | Binary::Gt | Binary::Ge)
    }
}
