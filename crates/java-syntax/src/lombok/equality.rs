//! `@EqualsAndHashCode`.

use super::draft::Draft;
use super::selection::{Part, Rules, cheapness};
use super::text::{angled, array_method, when};
use crate::ast::TypeName;
use crate::operator::Primitive;
use crate::reader::Read;

const RULES: Rules = Rules {
    settings: "lombok.equalsAndHashCode",
    include: "EqualsAndHashCode.Include",
    exclude: "EqualsAndHashCode.Exclude",
    replaces: "replaces",
    takes_transient: false,
    rank: cheapness,
};

/// A statement that returns `false` if `this` and `other` differ in the part.
fn comparison(Part { read, ty, .. }: &Part) -> String {
    let both = format!("this.{read}, other.{read}");
    match (ty, array_method(ty, "equals")) {
        (_, Some(equals)) => format!("if (!{equals}({both})) return false;"),
        (TypeName::Primitive(ty), _) if ty.is_floating() => {
            format!("if ({}.compare({both}) != 0) return false;", ty.box_name())
        }
        (TypeName::Primitive(_), _) => format!("if (this.{read} != other.{read}) return false;"),
        _ => format!(
            "{{ java.lang.Object $a = this.{read}, $b = other.{read};
                if ($a == null ? $b != null : !$a.equals($b)) return false; }}"
        ),
    }
}

/// A statement that adds the part to `result`.
fn hash_step(Part { read, ty, .. }: &Part) -> String {
    let value = format!("this.{read}");
    let folded = |bits: &str| (format!("long $a = {bits};"), "(int) ($a >>> 32 ^ $a)".to_owned());
    let (first, hash) = match (ty, array_method(ty, "hashCode")) {
        (_, Some(hash)) => (String::new(), format!("{hash}({value})")),
        (TypeName::Primitive(ty), _) => match ty {
            Primitive::Boolean => (String::new(), format!("({value} ? 79 : 97)")),
            Primitive::Float => (String::new(), format!("java.lang.Float.floatToIntBits({value})")),
            Primitive::Double => folded(&format!("java.lang.Double.doubleToLongBits({value})")),
            Primitive::Long => folded(&value),
            _ => (String::new(), value),
        },
        _ => (
            format!("java.lang.Object $a = {value};"),
            "($a == null ? 43 : $a.hashCode())".to_owned(),
        ),
    };
    format!("{{ {first} result = result * 59 + {hash}; }}")
}

impl Draft<'_> {
    pub fn add_equality(&mut self) -> Read<()> {
        let request = self.find_or_implied("EqualsAndHashCode", &["Data", "Value"]);
        let is_written = self.has_overload("equals", 1) || self.has_overload("hashCode", 0);
        let Some(request) = request.filter(|_| !is_written) else { return Ok(()) };
        let (parts, calls_super) =
            (self.parts(&request, &RULES)?, self.calls_super(&request, &RULES)?);
        let path = self.path.clone();
        let any = path.clone() + &angled(self.class.type_parameters.iter().map(|_| "?".to_owned()));
        let asks_other = !self.class.modifiers.is_final || self.has_superclass();
        self.add(&format!(
            "public boolean equals(java.lang.Object o) {{
                 if (o == this) return true;
                 if (!(o instanceof {path})) return false;
                 {any} other = ({any}) o;
                 {} {} {}
                 return true;
             }}",
            when(asks_other, "if (!other.canEqual((java.lang.Object) this)) return false;"),
            when(calls_super, "if (!super.equals(o)) return false;"),
            parts.iter().map(comparison).collect::<String>(),
        ))?;
        if asks_other && !self.has_overload("canEqual", 1) {
            self.add(&format!(
                "protected boolean canEqual(java.lang.Object other) {{ return other instanceof {path}; }}"
            ))?;
        }
        let is_cached = request.constant("cacheStrategy")?.as_deref() == Some("LAZY");
        if is_cached {
            self.add_field("private transient int $hashCodeCache;", &[])?;
        }
        self.add(&format!(
            "public int hashCode() {{ {} int result = {}; {} {} return result; }}",
            when(is_cached, "if (this.$hashCodeCache != 0) return this.$hashCodeCache;"),
            if calls_super { "super.hashCode()" } else { "1" },
            parts.iter().map(hash_step).collect::<String>(),
            when(is_cached, "if (result == 0) result = 1 << 31; this.$hashCodeCache = result;"),
        ))
    }
}
