//! The values and objects of a run.

use std::rc::Rc;
use std::sync::Arc;

use hushflow_java_syntax::ast::Name;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{FieldId, Type};
use hushflow_java_types::typing::Lambda;
use hushflow_logic::Text;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::origin::Origin;

pub type ObjectId = usize;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Data {
    #[default]
    Null,
    /// Never a text, which is an object.
    Plain(Constant),
    Object(ObjectId),
}

/// The origin of a string or a box is that of its content.
#[derive(Clone, Debug, Default)]
pub struct Val {
    pub data: Data,
    pub origin: Origin,
}

#[derive(Clone)]
pub struct Object {
    pub ty: Type,
    pub kind: Kind,
    pub fields: FxHashMap<FieldId, Val>,
    /// The tables of `hushflow.Cells`, by the table's number and the key.
    pub cells: FxHashMap<(usize, i64), Val>,
    pub given: Option<Box<Given>>,
}

#[derive(Clone)]
pub enum Kind {
    Instance,
    Text(Text),
    Bits(i64),
    /// With the origin of its length.
    Array(Vec<Val>, Origin),
    Lambda(Arc<Lambda>, Vec<Val>),
    Class(Type),
    Constant(FieldId),
    Outside(Box<Outside>),
    /// An outside object that has turned out to be this value.
    Became(Val),
}

/// An object whose class has no code here, so that the script answers for it.
#[derive(Clone)]
pub struct Outside {
    pub name: Rc<str>,
    /// The calls whose arguments it is known to keep.
    pub held: Vec<(Name, Vec<Val>)>,
    /// Whether it has answered a call.
    pub is_used: bool,
    /// Whether such a call may have changed it.
    pub is_changed: bool,
    /// What its `toString()` has given, if the script has said that.
    pub text: Option<String>,
    /// Whether it is the value of a library's static field.
    pub is_constant: bool,
    /// Whether what is written to it is sent as a response.
    pub is_response: bool,
}

/// What is known of an object that outside code has made.
#[derive(Clone)]
pub struct Given {
    pub name: Rc<str>,
    pub stage: Stage,
    /// The fields that outside code can no longer have filled, since the run has used them.
    pub used: FxHashSet<FieldId>,
    /// Of a map: the keys that the run has asked for.
    pub keys: FxHashSet<Text>,
    /// Of the project's copy of a map: the map from outside, and where that came from.
    pub original: Option<ObjectId>,
    pub origin: Origin,
}

/// Its constructor runs when it is first used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Unbuilt,
    Building,
    Built,
    /// The run could not follow the constructor to its end.
    HalfBuilt,
    /// The constructor has thrown, so there is no such object.
    Failed,
}

impl Val {
    pub const NULL: Val = Val { data: Data::Null, origin: Origin::NONE };

    pub fn plain(constant: Constant) -> Val {
        Val { data: Data::Plain(constant), origin: Origin::NONE }
    }

    pub fn truth(truth: bool) -> Val {
        Val::plain(Constant::Boolean(truth))
    }

    /// The low bits of `number`, or the floating-point number nearest to it.
    pub fn number(ty: Primitive, number: i64) -> Val {
        let converted = Constant::Integral(Primitive::Long, number).convert(ty);
        Val::plain(converted.unwrap_or(Constant::Boolean(number != 0)))
    }

    pub fn int(number: i64) -> Val {
        Val::number(Primitive::Int, number)
    }

    /// As `number`, where a floating-point number is given by its bits.
    pub fn of_bits(ty: Primitive, bits: i64) -> Val {
        match ty {
            Primitive::Float => Val::plain(Constant::Float(f32::from_bits(bits as u32))),
            Primitive::Double => Val::plain(Constant::Double(f64::from_bits(bits.cast_unsigned()))),
            _ => Val::number(ty, bits),
        }
    }

    pub fn object(id: ObjectId) -> Val {
        Val { data: Data::Object(id), origin: Origin::NONE }
    }

    pub fn zero(ty: &Type) -> Val {
        ty.primitive().map_or(Val::NULL, |it| Val::number(it, 0))
    }

    pub fn from(self, origin: Origin) -> Val {
        Val { origin, ..self }
    }

    pub fn id(&self) -> Option<ObjectId> {
        if let Data::Object(id) = self.data { Some(id) } else { None }
    }

    pub fn is_null(&self) -> bool {
        self.data == Data::Null
    }

    pub fn is_true(&self) -> bool {
        self.data == Data::Plain(Constant::Boolean(true))
    }

    /// Those of a number or a truth value, and else zero.
    pub fn bits(&self) -> i64 {
        match &self.data {
            Data::Plain(Constant::Integral(_, number)) => *number,
            Data::Plain(Constant::Boolean(truth)) => (*truth).into(),
            Data::Plain(other) => other.value().as_bits().unwrap_or(0),
            _ => 0,
        }
    }
}

impl Given {
    pub fn new(name: &str, stage: Stage) -> Option<Box<Given>> {
        let (used, keys, original, origin) = Default::default();
        Some(Box::new(Given { name: name.into(), stage, used, keys, original, origin }))
    }
}

pub fn utf16(text: &str) -> Text {
    text.encode_utf16().collect()
}
