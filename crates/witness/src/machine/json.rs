//! What Jackson would write of a value. A property is left out if anything may keep it from showing.

use hushflow_java_syntax::ast::{Access, Annotation, ClassKind, FieldDecl};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use super::calls::Site;
use super::{Done, Machine};
use crate::knowledge::STAND_INS;
use crate::value::{Kind, Val};

const DEEPEST: usize = 6;
/// An annotation with one of these in its text may hide or rewrite what it marks.
const HIDING: [&str; 9] = [
    "Ignore",
    "WRITE_ONLY",
    "Serializ",
    "serialize",
    "Reference",
    "JsonView",
    "JsonFilter",
    "Transient",
    "JsonAutoDetect",
];

enum Property {
    Field(FieldId),
    Getter(MethodId),
}

impl Machine<'_> {
    pub(super) fn json(&mut self, value: Val, depth: usize) -> Done {
        let value = self.resolved(value);
        let each = |m: &mut Self, array: Val| {
            let items = m.elements(&array);
            let text = m.listed(&items, ",", |m, it| m.json(it, depth + 1))?;
            m.between("[", text, "]")
        };
        let class = self.class_of(&value);
        match self.kind(&value) {
            None | Some(Kind::Bits(_)) => self.printed(value),
            _ if depth > DEEPEST => Ok(self.word("…")),
            Some(Kind::Array(items, _)) if items.iter().any(|it| it.id().is_some()) => {
                each(self, value)
            }
            Some(Kind::Text(_) | Kind::Constant(_) | Kind::Array(..)) => {
                let text = self.content(value)?;
                self.between("\"", text, "\"")
            }
            // A handler may leave its result to a `Callable`.
            Some(Kind::Lambda(..))
                if depth == 0 && self.is_a(&value, "java.util.concurrent.Callable") =>
            {
                let result = self.apply(&value, Vec::new())?;
                self.json(result, 1)
            }
            Some(Kind::Instance) if self.is_a(&value, "java.util.Collection") => {
                let array = self.send(&value, "toArray", Vec::new())?;
                each(self, array)
            }
            Some(Kind::Instance) if self.is_a(&value, "java.util.Optional") => {
                let held = self.send(&value, "orElse", vec![Val::NULL])?;
                self.json(held, depth)
            }
            Some(Kind::Instance) if self.is_a(&value, "java.util.Map") => {
                let entries = self.send(&value, "entrySet", Vec::new())?;
                let entries = self.send(&entries, "toArray", Vec::new())?;
                let mut members = Vec::new();
                for entry in self.elements(&entries) {
                    let key = self.send(&entry, "getKey", Vec::new())?;
                    members.push((self.printed(key)?, self.send(&entry, "getValue", Vec::new())?));
                }
                self.members(members, depth)
            }
            Some(Kind::Instance) => match class {
                Some(class) if self.is_own(class) => self.bean(&value, class, depth),
                Some(class)
                    if self.table.name(class).starts_with(STAND_INS)
                        && self.overload(class, "$sent", &[]).is_some() =>
                {
                    let sent = self.send(&value, "$sent", Vec::new())?;
                    self.json(sent, depth)
                }
                _ => Ok(self.word("…")),
            },
            _ => Ok(self.word("…")),
        }
    }

    /// Whether the call gives what [`Self::json`] makes of its one argument.
    pub(super) fn serialises(&self, name: &str, site: &Site) -> bool {
        site.arguments.len() == 1
            && self.quest.has_plain_mappers
            && self.knowledge.serialising.covers(name)
    }

    /// What a reflective `toString` makes of an object. `None` if an option may hide any field.
    pub(super) fn reflected(&mut self, arguments: &[Val]) -> Option<Done> {
        let ((object, options), table) = (arguments.split_first()?, self.table);
        let class = self.class_of(object).filter(|&it| self.is_own(it))?;
        let mut excluded = Vec::new();
        for option in options {
            match self.kind(option)? {
                Kind::Outside(style) if style.is_constant => {}
                Kind::Array(names, _) => excluded.extend(names.iter().map(|it| self.string(it))),
                _ => excluded.push(Some(self.string(option)?)),
            }
        }
        let is_shown = |id: &FieldId| {
            let field = table.field(*id);
            let is_marked = |decl: &FieldDecl| {
                let mut names = decl.annotations.iter().filter_map(|it| it.name.last());
                decl.modifiers.is_transient || names.any(|it| it.starts_with("ToString"))
            };
            !field.is_static
                && field.decl.as_ref().is_some_and(|it| !is_marked(it))
                && !excluded.contains(&Some(field.name.to_string()))
        };
        let own = table.lineage(class).filter(|&it| self.is_own(it));
        let fields: Vec<_> =
            own.flat_map(|it| &table.class(it).fields).copied().filter(is_shown).collect();
        let mut parts = vec![self.word(&format!("{}[…", table.simple_name(class)))];
        let listed = fields.into_iter().try_for_each(|id| {
            let value = self.read_field(object.clone(), id)?;
            parts.extend([
                self.word(&format!(" {}=", table.field(id).name)),
                self.deeply(value, 0)?,
            ]);
            Ok(())
        });
        parts.push(self.word("]"));
        Some(listed.and_then(|()| self.concatenate(&parts)))
    }

    fn members(&mut self, members: Vec<(Val, Val)>, depth: usize) -> Done {
        let mut texts = Vec::new();
        for (name, value) in members {
            let parts = [self.between("\"", name, "\":")?, self.json(value, depth + 1)?];
            texts.push(self.concatenate(&parts)?);
        }
        let text = self.listed(&texts, ",", |_, it| Ok(it))?;
        self.between("{", text, "}")
    }

    fn bean(&mut self, object: &Val, class: ClassId, depth: usize) -> Done {
        let mut members = Vec::new();
        for (name, property) in self.properties(class) {
            let notes = match property {
                Property::Field(id) => self.table.field(id).decl.as_ref().map(|it| &it.annotations),
                Property::Getter(id) => {
                    self.table.method(id).decl.as_ref().map(|it| &it.annotations)
                }
            };
            let renamed = notes.into_iter().flatten().map(|it| self.table.sources.text(it.span));
            let renamed = renamed
                .filter_map(|it| it.strip_prefix("@JsonProperty(\"")?.strip_suffix("\")"))
                .next_back();
            let name = renamed.unwrap_or(&name);
            let value = match property {
                Property::Field(field) => self.read_field(object.clone(), field)?,
                Property::Getter(method) => self.enter(method, Some(object.clone()), Vec::new())?,
            };
            members.push((self.word(name), value));
        }
        self.members(members, depth)
    }

    fn properties(&self, class: ClassId) -> Vec<(String, Property)> {
        let table = self.table;
        let text = |all: &[Annotation]| {
            all.iter().map(|it| table.sources.text(it.span)).collect::<String>()
        };
        let hides = |text: &str| HIDING.iter().any(|it| text.contains(it));
        let (mut shown, mut hidden, mut of_classes) =
            (Vec::<(String, Property)>::new(), Vec::new(), String::new());
        for &above in table.ancestors(class).iter().filter(|&&it| self.is_own(it)) {
            let declared = table.class(above);
            of_classes += &text(&declared.decl.annotations);
            for (id, method) in declared.methods.iter().map(|&it| (it, table.method(it))) {
                let notes =
                    method.decl.as_ref().map(|it| text(&it.annotations)).unwrap_or_default();
                let is_component = declared.kind == ClassKind::Record
                    && declared.declared_field(&method.name).is_some();
                let rest = ["get", "is", "set"].iter().find_map(|it| method.name.strip_prefix(it));
                let name =
                    match rest.filter(|it| it.starts_with(char::is_uppercase) && it.is_ascii()) {
                        _ if notes.contains("JsonValue") => return Vec::new(),
                        _ if is_component => method.name.to_string(),
                        Some(rest) => rest[..1].to_lowercase() + &rest[1..],
                        None => continue,
                    };
                let signature = table.signature(id);
                let gets = signature.parameters.is_empty()
                    && signature.result != Type::Void
                    && !method.is_static;
                if hides(&notes) {
                    hidden.push(name);
                } else if gets
                    && method.has_body()
                    && method.access == Access::Public
                    && shown.iter().all(|it| it.0 != name)
                {
                    shown.push((name, Property::Getter(id)));
                }
            }
            for (id, field) in
                declared.fields.iter().map(|&it| (it, table.field(it))).filter(|it| !it.1.is_static)
            {
                let notes = field.decl.as_ref().map(|it| text(&it.annotations)).unwrap_or_default();
                let is_visible = field.access == Access::Public || notes.contains("JsonProperty");
                let is_transient = field.decl.as_ref().is_some_and(|it| it.modifiers.is_transient);
                if hides(&notes) {
                    hidden.push(field.name.to_string());
                } else if is_visible && !is_transient && shown.iter().all(|it| *it.0 != *field.name)
                {
                    shown.push((field.name.to_string(), Property::Field(id)));
                }
            }
        }
        let is_listed = |name: &str| of_classes.contains(&format!("\"{name}\""));
        let keeps_all =
            !hides(&of_classes.replace("JsonIgnoreProperties", "").replace("ignoreUnknown", ""));
        let is_included = |name: &str| match of_classes.contains("JsonIncludeProperties") {
            true => is_listed(name),
            false => !(of_classes.contains("JsonIgnoreProperties") && is_listed(name)),
        };
        shown.retain(|it| {
            keeps_all
                && !hidden.iter().any(|name| name.eq_ignore_ascii_case(&it.0))
                && is_included(&it.0)
        });
        shown
    }
}
