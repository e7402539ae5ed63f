//! Sequences as texts, so that a ghost variable can hold one: `1, [true, null, ], `.
//!
//! Equal texts mean equal sequences and the other way round. The prover knows of the functions
//! below only that they are functions, which is enough to show that two runs agree.

use hushflow_ir::{Expr, Meaning, Span};
use hushflow_java_link::Emit;
use hushflow_logic::{Binder, Op, Scalar, Sort, Value};
use num_bigint::{BigInt, BigUint};

use super::{Seq, Translated, Translator, Val, over, unsupported};

/// The interpreter computes the text of an indexed sequence up to this many elements.
const MAX_POSITIONS: u64 = 64;
/// It does so while no element's text has more bytes than this.
const SLOT_BYTES: u64 = 128;

fn element(arguments: &[Value]) -> Option<Value> {
    let text = match arguments.first()? {
        Value::Bool(truth) => truth.to_string(),
        Value::Object(object) if object.serial < 0 => return None,
        null if *null == Value::null() => "null".to_owned(),
        Value::Object(o) => format!("#{}:{}:{}:{}:{:?}", o.serial, o.tag, o.length, o.bits, o.text),
        number => number.as_number()?.to_string(),
    };
    Some(Value::text(&(text + ", ")))
}

/// The bytes of an element's text, moved to the slot of its position. The sum over all positions
/// then holds the whole sequence. Where this gives up, the true result is a power of two of its
/// own above all slots.
fn slot(arguments: &[Value]) -> Option<Value> {
    let [position, text] = arguments else { return None };
    let position = u64::try_from(position.as_number()?).ok().filter(|p| *p < MAX_POSITIONS)?;
    let bytes = text.as_text()?.iter().map(|unit| u8::try_from(*unit).ok().filter(|b| *b != 0));
    let bytes = bytes.collect::<Option<Vec<u8>>>().filter(|b| b.len() as u64 <= SLOT_BYTES)?;
    Some(Value::int(BigUint::from_bytes_le(&bytes) << (8 * SLOT_BYTES * position)))
}

/// The text that a sum of slots holds.
fn slots(arguments: &[Value]) -> Option<Value> {
    let sum = arguments.first()?.as_number().and_then(|sum: BigInt| sum.to_biguint())?;
    let bytes = sum.to_bytes_le().into_iter().filter(|byte| *byte != 0);
    (sum.bits() <= 8 * SLOT_BYTES * MAX_POSITIONS)
        .then(|| Value::Text(bytes.map(u16::from).collect()))
}

fn joined(mut parts: Vec<Expr>) -> Expr {
    match parts.len() {
        0 | 1 => parts.pop().unwrap_or(Value::text("").into()),
        _ => Expr::Apply(Op::Concat, parts),
    }
}

impl Translator<'_, '_> {
    pub fn encode(&mut self, sequence: &Seq, span: Span) -> Translated<Expr> {
        match sequence {
            Seq::Encoded(text) => Ok(text.clone()),
            Seq::List(elements) => {
                let texts = elements.iter().map(|element| self.encode_element(element, span));
                Ok(joined(texts.collect::<Translated<_>>()?))
            }
            Seq::Indexed(..) => self.each_element(sequence, span, |t, index, position, element| {
                t.session.state().encodes = true;
                let arguments = vec![position.value.clone(), t.encode_element(&element, span)?];
                let sorts = [position.sort.into(), Sort::TEXT];
                let name = format!("slot{}", suffix(position.sort));
                let slot = t.l.function(&name, &sorts, Sort::INT, Meaning::Native(slot));
                let sum = over(Binder::Sum, index, Expr::Call(slot, arguments));
                let slots =
                    t.l.function(r"\seq_def", &[Sort::INT], Sort::TEXT, Meaning::Native(slots));
                Ok(Expr::Call(slots, vec![sum]))
            }),
        }
    }

    fn encode_element(&mut self, value: &Val, span: Span) -> Translated<Expr> {
        self.spend(1, span)?;
        let (term, sort) = match value {
            Val::Seq(inner) => {
                let inner = self.nested(span, |t| t.encode(inner, span))?;
                return Ok(joined(vec![Value::text("[").into(), inner, Value::text("], ").into()]));
            }
            Val::Either(condition, sequence, scalar) => {
                let sequence = self.encode_element(&Val::Seq(sequence.clone()), span)?;
                return Ok(condition.clone().choose(sequence, self.encode_element(scalar, span)?));
            }
            Val::Integer(number) => {
                (number.at(number.common_sort(number)), number.common_sort(number))
            }
            Val::Java(scalar) if !scalar.ty.primitive().is_some_and(|ty| ty.is_floating()) => {
                self.work.compared.push(scalar.ty.clone());
                (scalar.value.clone(), scalar.ty.scalar())
            }
            _ => return unsupported(span, "such an element in a ghost sequence"),
        };
        let name = format!(r"\seq_singleton{}", suffix(sort));
        let function = self.l.function(&name, &[sort.into()], Sort::TEXT, Meaning::Native(element));
        Ok(Expr::Call(function, vec![term]))
    }
}

/// Tells apart the functions for the different sorts.
fn suffix(sort: Scalar) -> &'static str {
    match sort {
        Scalar::Bool => "_boolean",
        Scalar::Bits(32) => "",
        Scalar::Bits(_) => "_long",
        Scalar::Int => "_bigint",
        _ => "_object",
    }
}
