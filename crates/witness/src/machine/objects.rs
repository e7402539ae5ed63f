//! Making objects, asking for their classes, and turning values into other types and into text.

use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, FieldId, Known, Origin as Home, Type};
use hushflow_logic::Text;

use super::{Done, Machine};
use crate::knowledge::STAND_INS;
use crate::value::{Data, Kind, Object, Outside, Val, utf16};

/// No run makes a longer text.
const LONGEST_TEXT: usize = 1 << 16;

impl Machine<'_> {
    pub(super) fn make(&mut self, ty: Type, kind: Kind) -> Val {
        let (fields, cells) = Default::default();
        self.heap.push(Object { ty, kind, fields, cells, given: None });
        Val::object(self.heap.len() - 1)
    }

    pub(super) fn outside(&mut self, name: &str, ty: &Type) -> Val {
        let class = ty.class_id().map(|it| self.table.name(it));
        let outside = Outside {
            name: name.into(),
            held: Vec::new(),
            is_used: false,
            is_changed: false,
            text: None,
            is_constant: false,
            is_response: class.is_some_and(|it| self.knowledge.responses.covers(it)),
        };
        self.make(ty.clone(), Kind::Outside(Box::new(outside)))
    }

    pub(super) fn as_outside(&mut self, value: &Val) -> Option<&mut Outside> {
        match &mut self.heap[value.id()?].kind {
            Kind::Outside(outside) => Some(outside),
            _ => None,
        }
    }

    pub(super) fn kind(&self, value: &Val) -> Option<&Kind> {
        value.id().map(|id| &self.heap[id].kind)
    }

    pub(super) fn fresh_string(&mut self, text: Text) -> Val {
        self.make(self.table.string(), Kind::Text(text))
    }

    pub(super) fn literal(&mut self, text: &Text) -> Val {
        if let Some(&id) = self.strings.get(text) {
            return Val::object(id);
        }
        self.strings.insert(text.clone(), self.heap.len());
        self.fresh_string(text.clone())
    }

    pub(super) fn word(&mut self, text: &str) -> Val {
        self.literal(&utf16(text))
    }

    pub(super) fn text(&self, value: &Val) -> Option<&Text> {
        if let Some(Kind::Text(text)) = self.kind(value) { Some(text) } else { None }
    }

    pub(super) fn string(&self, value: &Val) -> Option<String> {
        self.text(value).map(|it| String::from_utf16_lossy(it))
    }

    pub(super) fn items(&self, array: &Val) -> &[Val] {
        if let Some(Kind::Array(items, _)) = self.kind(array) { items } else { &[] }
    }

    /// The elements, as secret as the array is.
    pub(super) fn elements(&mut self, array: &Val) -> Vec<Val> {
        self.items(array).to_vec().into_iter().map(|it| self.inside(array, it)).collect()
    }

    pub(super) fn canonical(&mut self, ty: Type, bits: Option<i64>, kind: Kind) -> Val {
        let next = self.heap.len();
        match *self.shared.entry((ty.clone(), bits)).or_insert(next) {
            id if id != next => Val::object(id),
            _ if bits.is_some() => self.make(ty, kind),
            _ => self.make(self.table.library_type(Known::Class), kind),
        }
    }

    pub(super) fn class_object(&mut self, ty: &Type) -> Val {
        let ty = self.table.erasure(ty);
        self.canonical(ty.clone(), None, Kind::Class(ty))
    }

    pub(super) fn enum_constant(&mut self, field: FieldId) -> Val {
        let next = self.heap.len();
        match *self.constants.entry(field).or_insert(next) {
            id if id != next => Val::object(id),
            _ => self.make(Type::class(self.table.field(field).owner), Kind::Constant(field)),
        }
    }

    pub(super) fn copy(&mut self, value: &Val) -> Done {
        let id = self.non_null(value)?;
        self.build(value)?;
        self.spend(self.items(value).len() / 16)?;
        self.heap.push(self.heap[id].clone());
        Ok(Val::object(self.heap.len() - 1).from(value.origin))
    }

    /// What an outside object has turned out to be.
    pub(super) fn resolved(&self, mut value: Val) -> Val {
        while let Some(Kind::Became(real)) = self.kind(&value) {
            value = real.clone();
        }
        value
    }

    pub(super) fn class_of(&self, value: &Val) -> Option<ClassId> {
        self.heap[value.id()?].ty.class_id()
    }

    /// Whether it is a number, a string, a box or `null`.
    pub(super) fn is_value(&self, value: &Val) -> bool {
        matches!(self.kind(value), None | Some(Kind::Text(_) | Kind::Bits(_)))
    }

    pub(super) fn is_throwable(&self, class: ClassId) -> bool {
        self.table.ancestors(class).iter().any(|&it| {
            let name = self.table.name(it);
            &**name == Known::Throwable.as_ref()
                || (self.table.origin(it) == Home::Missing
                    && ["Exception", "Error"].iter().any(|end| name.ends_with(end)))
        })
    }

    /// Whether the real class may have supertypes that are not known here.
    pub(super) fn is_doubtful(&self, class: ClassId) -> bool {
        self.table.is_opaque(class) || self.table.name(class).starts_with(STAND_INS)
    }

    pub(super) fn is_a(&self, value: &Val, class: &str) -> bool {
        self.class_of(value).is_some_and(|it| {
            self.table.ancestors(it).iter().any(|&above| &**self.table.name(above) == class)
        })
    }

    pub(super) fn is_instance(&self, value: &Val, ty: &Type) -> bool {
        let (Some(id), table) = (value.id(), self.table) else { return false };
        let (own, ty) = (&self.heap[id].ty, table.erasure(ty));
        match (own.class_id(), ty.class_id()) {
            (_, Some(class)) if table.is_any(class, &[Known::Object]) => true,
            (Some(own), Some(class)) => {
                let is_general = || {
                    matches!(&**table.name(class), "java.lang.Throwable" | "java.lang.Exception")
                };
                table.is_subclass(own, class)
                    || (is_general() && table.is_opaque(own) && self.is_throwable(own))
            }
            _ => *own != Type::Unknown && table.is_subtype(&table.erasure(own), &ty),
        }
    }

    pub(super) fn adapt_to(&mut self, value: Val, ty: Option<Primitive>) -> Done {
        self.adapt(value, &ty.map_or(Type::Unknown, Type::from))
    }

    /// The value in a place of this type: boxed, unboxed or converted. It checks no class.
    pub(super) fn adapt(&mut self, value: Val, ty: &Type) -> Done {
        match (&value.data, ty) {
            (Data::Plain(constant), Type::Primitive(to)) => match constant.primitive() {
                Some(from) if from == *to => Ok(value),
                _ => match constant.convert(*to) {
                    Some(converted) => Ok(Val::plain(converted).from(value.origin)),
                    None => self.stuck("a type is in doubt"),
                },
            },
            (_, Type::Void) => Ok(value),
            (Data::Plain(constant), _) => {
                let inside =
                    self.table.unboxed(ty).or(constant.primitive()).unwrap_or(Primitive::Int);
                let (origin, plain) = (value.origin, self.adapt(value, &inside.into())?);
                Ok(self.call_library(inside.box_name(), "valueOf", vec![plain])?.from(origin))
            }
            (Data::Null, Type::Primitive(_)) => self.non_null(&value).map(Val::object),
            (Data::Null, _) => Ok(value),
            (&Data::Object(id), _) => match (&self.heap[id].kind, ty) {
                (Kind::Became(_), _) => self.adapt(self.resolved(value), ty),
                (Kind::Outside(_), _) => self.settle(value, ty),
                (&Kind::Bits(bits), Type::Primitive(_)) => match self
                    .table
                    .unboxed(&self.heap[id].ty)
                {
                    Some(inside) => self.adapt(Val::of_bits(inside, bits).from(value.origin), ty),
                    None => self.stuck("a type is in doubt"),
                },
                (_, Type::Primitive(_)) => {
                    self.fault("badCast", vec![value.clone(), Val::int(0)], value.origin)
                }
                _ => Ok(value),
            },
        }
    }

    /// String conversion (JLS 5.1.11).
    pub(super) fn printed(&mut self, value: Val) -> Done {
        let value = self.resolved(value);
        let text = match &value.data {
            Data::Null => return Ok(self.word("null")),
            Data::Plain(constant) => constant.shown(),
            Data::Object(_) if self.text(&value).is_some() => return Ok(value),
            Data::Object(_) => {
                let text = self.send(&value, "toString", Vec::new())?;
                let text = self.adapt(text, &self.table.string())?;
                return if text.is_null() { Ok(self.word("null")) } else { Ok(text) };
            }
        };
        match text {
            Some(text) => Ok(self.fresh_string(text).from(value.origin)),
            None => self.stuck("the digits of this number are not known"),
        }
    }

    pub(super) fn concatenate(&mut self, strings: &[Val]) -> Done {
        let units = strings.iter().filter_map(|it| self.text(it));
        let text: Text = units.flat_map(|it| it.iter().copied()).collect();
        if text.len() > LONGEST_TEXT {
            return self.stuck("the run makes a very long text");
        }
        self.spend(text.len() / 64)?;
        let origin = self.join_all(strings);
        Ok(self.fresh_string(text).from(origin))
    }
}
