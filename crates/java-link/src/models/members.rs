//! The members of a class and their flags, as reflection shows them.

use hushflow_java_syntax::ast::{Access, ClassKind};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Origin, Table, Type};

// The flags that `hushflow.Members` names.
const STATIC: i32 = 8;
const FINAL: i32 = 0x10;
const INTERFACE: i32 = 0x200;
const ABSTRACT: i32 = 0x400;
const FIELD: i32 = 0x1_0000;
const METHOD: i32 = 0x2_0000;
const CONSTRUCTOR: i32 = 0x4_0000;
const SOURCE: i32 = 0x8_0000;
const PRIMITIVE: i32 = 0x10_0000;
const SYNTHETIC_PARTS: i32 = 0x20_0000;
const RECORD: i32 = 0x40_0000;
const ODDLY_NAMED: i32 = 0x80_0000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Member {
    Field(FieldId),
    Method(MethodId),
}

fn flags(access: Access, others: &[(bool, i32)]) -> i32 {
    let access = match access {
        Access::Package => 0,
        Access::Public => 1,
        Access::Private => 2,
        Access::Protected => 4,
    };
    others.iter().filter(|flag| flag.0).fold(access, |all, flag| all | flag.1)
}

pub(super) fn class_flags(table: &Table, ty: &Type) -> i32 {
    let known = ty.class_id().filter(|&id| table.origin(id) != Origin::Missing);
    let Some(class) = known.map(|id| table.class(id)) else {
        return if ty.is_reference() { 0 } else { PRIMITIVE };
    };
    let has_more =
        class.kind == ClassKind::Enum || class.outer_field.is_some() || class.enclosure.is_some();
    let others = [
        (class.is_interface(), INTERFACE),
        (class.is_abstract || class.is_interface(), ABSTRACT),
        (class.origin == Origin::Source, SOURCE),
        (has_more, SYNTHETIC_PARTS),
        (class.kind == ClassKind::Record, RECORD),
        (class.enclosure.is_some() || class.decl.name.contains('$'), ODDLY_NAMED),
    ];
    flags(class.decl.modifiers.access, &others)
}

/// Whether reflection can construct the class from its written parameters alone.
pub(super) fn is_constructible(table: &Table, class: ClassId) -> bool {
    class_flags(table, &Type::class(class)) & (ABSTRACT | SYNTHETIC_PARTS) == 0
}

impl Member {
    pub(super) fn all(table: &Table, class: ClassId) -> Vec<Member> {
        let class = table.class(class);
        let is_written =
            |id: &&FieldId| Some(**id) != class.outer_field && !class.capture_fields.contains(id);
        let fields = class.fields.iter().filter(is_written).map(|&id| Member::Field(id));
        fields.chain(class.methods.iter().map(|&id| Member::Method(id))).collect()
    }

    pub(super) fn name<'t>(self, table: &'t Table) -> &'t str {
        match self {
            Member::Field(id) => &table.field(id).name,
            Member::Method(id) => &table.method(id).name,
        }
    }

    pub(super) fn flags(self, table: &Table) -> i32 {
        match self {
            Member::Field(id) => {
                let field = table.field(id);
                FIELD | flags(field.access, &[(field.is_static, STATIC), (field.is_final, FINAL)])
            }
            Member::Method(id) => {
                let method = table.method(id);
                let kind = if method.is_constructor() { CONSTRUCTOR } else { METHOD };
                kind | flags(method.access, &[(method.is_static, STATIC)])
            }
        }
    }

    /// A field's type, or a method's parameters.
    pub(super) fn types(self, table: &Table) -> Vec<Type> {
        match self {
            Member::Field(id) => vec![table.field_type(id).clone()],
            Member::Method(id) => table.signature(id).parameters.clone(),
        }
    }
}
