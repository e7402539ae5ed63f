//! Seeded guesses of well-typed inputs: small values, edges, constants and their neighbours.

use std::sync::Arc;

use fastrand::Rng;
use hushflow_ir::interpreter::Slot;
use hushflow_ir::{Domain, Notation, Program};
use hushflow_logic::{Object, Scalar, Text, Value};
use num_bigint::BigInt;

use super::pool::Pool;

const SEED: u64 = 0x6875_7368;
const WORDS: [&str; 17] = [
    "a",
    "b",
    "",
    "ab",
    "1",
    "A",
    "0",
    "a b",
    "abc",
    "42",
    " ",
    "a,b",
    "true",
    "password",
    "ABCD",
    "aB3$xY7Z",
    "Abc-DEF 123_ghi.JKL@456/mno!",
];
const REALS: [f64; 6] = [0.0, 1.0, -1.0, 2.0, 0.5, 2.5];
const ODD_REALS: [f64; 9] =
    [f64::NAN, -0.0, f64::INFINITY, f64::NEG_INFINITY, 1e30, -1e30, 0.1, f64::MAX, 1e-40];
/// No array is guessed to be longer, since each element costs steps.
const MAX_LENGTH: i32 = 2048;
/// A run that has made up this many objects gets `null` more often, so that lists end.
const MANY_OBJECTS: usize = 8;

/// The temper of one run's guesses. Chances are in percent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    /// That a value is an edge, a constant or random, rather than small.
    pub bold: u8,
    pub null: u8,
    pub alias: u8,
    /// Small numbers are at least this.
    pub least: i8,
}

impl Style {
    /// The first is the likeliest to run to the end.
    pub const ALL: [Style; 6] = [
        Style { bold: 0, null: 0, alias: 0, least: 1 },
        Style { bold: 50, null: 5, alias: 50, least: -2 },
        Style { bold: 0, null: 10, alias: 90, least: 0 },
        Style { bold: 85, null: 0, alias: 10, least: -2 },
        Style { bold: 0, null: 35, alias: 10, least: -3 },
        Style { bold: 20, null: 10, alias: 25, least: 0 },
    ];
}

pub(super) struct Guesser<'a> {
    program: &'a Program,
    pub pool: Pool,
    pub rng: Rng,
    pub style: Style,
    /// The objects that the present run may alias.
    pub objects: Vec<Arc<Object>>,
    pub last_serial: i64,
}

impl<'a> Guesser<'a> {
    pub fn new(program: &'a Program, pool: Pool) -> Self {
        let rng = Rng::with_seed(SEED);
        Guesser { program, pool, rng, style: Style::ALL[0], objects: Vec::new(), last_serial: 0 }
    }

    pub fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    pub fn value(&mut self, slot: Slot<'_>) -> Value {
        match (slot.sort, slot.domain) {
            (sort, None) | (sort @ Scalar::Trace, _) => Value::zero(sort),
            (Scalar::Bool, _) => Value::Bool(self.rng.bool()),
            (Scalar::Opaque(sort), _) => Value::Opaque(sort, self.rng.u32(..3)),
            (Scalar::Text, _) => Value::Text(self.text()),
            (Scalar::Object, Some(Domain::Objects(tags))) => self.object(tags),
            (Scalar::Object, _) => self.object(&[0]),
            (sort, Some(Domain::Number(notation))) => self.number(sort, *notation),
            (sort, _) => self.number(sort, Notation::Signed),
        }
    }

    /// A value that is not `former`, if one is found soon.
    pub fn other(&mut self, slot: Slot<'_>, former: &Value) -> Value {
        let mut guesses = std::iter::repeat_with(|| self.value(slot)).take(8);
        guesses.find(|guess| guess != former).unwrap_or_else(|| Value::zero(slot.sort))
    }

    fn constant(&mut self, sort: Scalar) -> Option<Value> {
        self.rng.choice(self.pool.values(sort)).cloned()
    }

    fn number(&mut self, sort: Scalar, notation: Notation) -> Value {
        let bold = self.chance(self.style.bold);
        let number = match notation {
            Notation::Truth => self.rng.u8(..2).into(),
            Notation::Character if !bold => self.rng.u8(b'a'..=b'e').into(),
            Notation::Float | Notation::Double if !bold || self.rng.bool() => {
                let reals: &[f64] = if bold { &ODD_REALS } else { &REALS };
                real_bits(self.rng.choice(reals).copied().unwrap_or(0.0), notation).into()
            }
            _ if bold => self.bold_number(sort),
            _ => self.rng.i8(self.style.least..=4).into(),
        };
        Value::number(sort, &number)
    }

    fn bold_number(&mut self, sort: Scalar) -> BigInt {
        let width = if let Scalar::Bits(width) = sort { width } else { 40 };
        let near = [0, 0, 1, -1][self.rng.usize(..4)];
        let of = if sort == Scalar::Int || self.chance(70) { sort } else { Scalar::Bits(32) };
        let mut constant = || self.constant(of).and_then(|value| value.as_number());
        match (constant(), constant(), self.rng.u8(..10)) {
            (Some(a), _, 0..=3) => a + near,
            (Some(a), Some(b), 4) => [-&a, &a * 2, &a * &b, &a + b][self.rng.usize(..4)].clone(),
            (.., 5) if sort != Scalar::Int => (BigInt::from(1) << (width - 1)) + near,
            (.., 5) => {
                [1, -1][self.rng.usize(..2)] * (BigInt::from(1) << (4 << (2 * self.rng.u8(1..6))))
            }
            (.., 6) => (BigInt::from(1) << self.rng.u8(..width)) + near,
            (.., 7) => (self.rng.i64(..) >> (64 - self.rng.u8(1..=width))).into(),
            _ => self.rng.i32(-20..=120).into(),
        }
    }

    pub fn text(&mut self) -> Text {
        let bold = self.chance(self.style.bold);
        let mut text = self.word(bold);
        while bold && self.chance(35) {
            let constant = self.rng.bool();
            text.extend(self.word(constant));
        }
        if bold && self.chance(15) {
            text = text.repeat(self.rng.usize(2..=12));
        }
        text.into()
    }

    fn word(&mut self, bold: bool) -> Vec<u16> {
        if bold
            && self.chance(70)
            && let Some(Value::Text(constant)) = self.constant(Scalar::Text)
        {
            return constant.to_vec();
        }
        let choices = if self.style.bold == 0 { 5 } else { WORDS.len() };
        WORDS[self.rng.usize(..choices)].encode_utf16().collect()
    }

    fn object(&mut self, tags: &[i32]) -> Value {
        let crowded = u8::try_from(self.objects.len() / MANY_OBJECTS).unwrap_or(u8::MAX).min(3);
        // A domain lists the declared class first, and that makes the plainest witness.
        let plain = !self.chance(self.style.bold + self.style.null);
        let tag = if plain { tags.first() } else { self.rng.choice(tags) }.copied();
        let Some(tag) = tag.filter(|_| !self.chance(self.style.null + 15 * crowded)) else {
            return Value::null();
        };
        if self.chance(self.style.alias) {
            let recent = self.objects.iter().rev().take(64);
            let fitting: Vec<_> = recent.filter(|object| tags.contains(&object.tag)).collect();
            if let Some(object) = self.rng.choice(fitting) {
                return Value::Object(object.clone());
            }
        }
        if self.chance(self.style.bold / 4)
            && let Some(Value::Object(literal)) = self.constant(Scalar::Object)
            && tags.contains(&literal.tag)
        {
            return Value::Object(literal);
        }
        let object = self.fresh(tag);
        self.objects.push(object.clone());
        Value::Object(object)
    }

    pub fn serial(&mut self) -> i64 {
        self.last_serial += 1;
        self.last_serial
    }

    pub fn fresh(&mut self, tag: i32) -> Arc<Object> {
        let mut object = Object { serial: self.serial(), tag, ..Object::default() };
        if let Some(class) = self.program.class(tag) {
            if class.elements.is_some() {
                object.length = self.length();
            }
            if class.has_text && class.boxed.is_none() {
                object.text = self.text();
            }
            if let Some((width, notation)) = class.boxed {
                let bits = self.number(Scalar::Bits(width.max(8)), notation).as_bits().unwrap_or(0);
                object.bits = if notation == Notation::Character { bits & 0xffff } else { bits };
                // The text of an unbounded integer spells what is above its 64 bits.
                if class.has_text && self.chance(self.style.bold / 2) {
                    let length = [1, 1, 4, 12, 128][self.rng.usize(..5)];
                    object.text = (0..length).map(|_| self.rng.u16(..4)).collect();
                }
            }
        }
        Arc::new(object)
    }

    fn length(&mut self) -> i32 {
        if !self.chance(self.style.bold) {
            return self.rng.i32(i32::from(self.style.least > 0) * 2..=4);
        }
        let bold = i32::try_from(self.bold_number(Scalar::Bits(32))).ok();
        bold.filter(|length| (0..=MAX_LENGTH).contains(length)).unwrap_or(self.rng.i32(..12) & 7)
    }
}

/// A real number as the bits of a `float` or a `double`.
pub(super) fn real_bits(real: f64, notation: Notation) -> i64 {
    match notation {
        Notation::Float => (real as f32).to_bits().cast_signed().into(),
        _ => real.to_bits().cast_signed(),
    }
}
