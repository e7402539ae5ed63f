//! `@Singular`: a builder's collection that is filled one element at a time.

use super::accessors::Style;
use super::builder::{Chain, Slot};
use super::draft::Draft;
use super::text::{angled, commas, java, quoted};
use crate::ast::{FieldDecl, TypeName};
use crate::reader::Read;

/// For each type: the class that collects it, and the end of the name of its view in `Collections`.
const COLLECTIONS: [(&str, &str, &str); 9] = [
    ("Iterable", "ArrayList", "List"),
    ("Collection", "ArrayList", "List"),
    ("List", "ArrayList", "List"),
    ("Set", "LinkedHashSet", "Set"),
    ("SortedSet", "TreeSet", "SortedSet"),
    ("NavigableSet", "TreeSet", "NavigableSet"),
    ("Map", "LinkedHashMap", "Map"),
    ("SortedMap", "TreeMap", "SortedMap"),
    ("NavigableMap", "TreeMap", "NavigableMap"),
];

/// English endings, plural and singular. The first that fits counts. A wrong name can only make a call unknown.
const ENDINGS: &str = "children:child people:person women:woman indices:index matrices:matrix vertices:vertex \
    statuses:status aliases:alias buses:bus movies:movie caches:cache halves:half shelves:shelf selves:self \
    knives:knife wives:wife analyses:analysis sses:ss shes:sh ches:ch xes:x ies:y s:";

pub(super) struct Singular {
    one: String,
    adder: String,
    clearer: String,
    ignores_null: bool,
    /// The type of the elements, or those of the keys and the values.
    elements: Vec<String>,
    class: &'static str,
    view: &'static str,
}

fn singular_of(plural: &str) -> Option<String> {
    let mut endings = ENDINGS.split(' ').filter_map(|pair| pair.split_once(':'));
    endings.find_map(|(many, one)| {
        let at = plural.len().checked_sub(many.len())?;
        plural.get(at..).filter(|end| end.eq_ignore_ascii_case(many))?;
        let common = many.bytes().zip(one.bytes()).take_while(|(a, b)| a == b).count();
        Some(format!("{}{}", &plural[..at + common], &one[common..]))
    })
}

impl Singular {
    /// The builder's lists: that of the elements, or those of the keys and the values.
    fn stores(&self, name: &str) -> Vec<String> {
        let endings: &[&str] = if self.elements.len() == 1 { &[""] } else { &["$key", "$value"] };
        endings.iter().map(|ending| format!("{name}{ending}")).collect()
    }

    fn generics(&self) -> String {
        angled(self.elements.iter().cloned())
    }

    pub fn or_empty(&self, value: &str) -> String {
        let kind = if self.elements.len() == 1 { "List" } else { "Map" };
        format!(
            "{value} == null ? java.util.Collections.{}empty{kind}() : {value}",
            self.generics()
        )
    }

    /// Declares `$name`, with a view of a copy of what the builder `from` has collected.
    pub fn finish(&self, name: &str, from: &str) -> String {
        let (Singular { class, view, .. }, generics) = (self, self.generics());
        let stores = self.stores(&format!("{from}.{name}"));
        let (first, tools) = (&stores[0], format!("java.util.Collections.{generics}"));
        let at = |index: &str| commas(stores.iter().map(|store| format!("{store}.get({index})")));
        let fill = match stores.len() {
            1 => format!("$$.addAll({first});"),
            _ => format!("for (int $i = 0; $i < {first}.size(); $i++) $$.put({});", at("$i")),
        };
        let few = match class.starts_with("Tree") {
            true => String::new(),
            false => format!(
                "if ({first} == null || {first}.size() == 0) ${name} = {tools}empty{view}();
                 else if ({first}.size() == 1) ${name} = {tools}singleton{}({}); else",
                view.trim_start_matches("Set"),
                at("0")
            ),
        };
        format!(
            "java.util.{view}{generics} ${name};
             {few} {{
                 java.util.{class}{generics} $$ = new java.util.{class}{generics}();
                 if ({first} != null) {fill}
                 ${name} = {tools}unmodifiable{view}($$);
             }}"
        )
    }
}

impl Draft<'_> {
    pub fn singular(
        &self,
        field: &FieldDecl,
        name: &str,
        prefix: &str,
        style: &Style,
    ) -> Read<Option<Singular>> {
        let Some(request) = self.lombok.find(&field.annotations, "Singular") else {
            return Ok(None);
        };
        let is_it = |row: &&(&str, _, _)| field.ty.last_name().is_some_and(|last| &**last == row.0);
        let row = COLLECTIONS
            .iter()
            .find(is_it)
            .filter(|_| !self.lombok.config.is_set("lombok.singular.useGuava"));
        let (Some(&(_, class, view)), TypeName::Named(_, arguments)) = (row, &field.ty) else {
            return request.refuse("for this collection");
        };
        let Some(one) = request.identifier("value")?.or_else(|| singular_of(name)) else {
            return request.refuse("with no name for one element");
        };
        let element = |index| match arguments.as_ref().and_then(|all| all.get(index)) {
            Some(TypeName::Extends(Some(bound))) => java(bound),
            None | Some(TypeName::Extends(None) | TypeName::Super(_)) => {
                "java.lang.Object".to_owned()
            }
            Some(ty) => java(ty),
        };
        Ok(Some(Singular {
            adder: style.joined(prefix, &one),
            clearer: style.joined("clear", name),
            one,
            ignores_null: request.is_set("ignoreNullCollections")?,
            elements: (0..=usize::from(view.ends_with("Map"))).map(element).collect(),
            class,
            view,
        }))
    }

    /// Gives the names of the fields that hold the elements.
    pub fn add_singular(
        &mut self,
        slot: &Slot,
        singular: &Singular,
        chain: &Chain,
    ) -> Read<Vec<String>> {
        let (Slot { field, name, setter, .. }, Chain { header, this }) = (slot, chain);
        let Singular { one, adder, clearer, elements, .. } = singular;
        let stores = singular.stores(name);
        let roles: &[&str] = if stores.len() == 1 { &[""] } else { &["Key", "Value"] };
        let [mut create, mut add, mut add_entry, mut clear] = [const { String::new() }; 4];
        let mut parameters = Vec::new();
        for ((store, ty), role) in stores.iter().zip(elements).zip(roles) {
            self.add_field(
                &format!("private java.util.ArrayList<{ty}> {store};"),
                &field.annotations,
            )?;
            parameters.push(format!("{ty} {one}{role}"));
            create += &format!("this.{store} = new java.util.ArrayList<{ty}>();");
            add += &format!("this.{store}.add({one}{role});");
            add_entry += &format!("this.{store}.add($entry.get{role}());");
            clear += &format!("this.{store}.clear();");
        }
        let (first, all) = (&stores[0], &field.name);
        let create = format!("if (this.{first} == null) {{ {create} }}");
        let bounds = angled(elements.iter().map(|ty| format!("? extends {ty}")));
        let (source, add_all) = match stores.len() {
            1 => ("Collection", format!("this.{first}.addAll({all});")),
            _ => (
                "Map",
                format!(
                    "for (java.util.Map.Entry{bounds} $entry : {all}.entrySet()) {{ {add_entry} }}"
                ),
            ),
        };
        let otherwise = match singular.ignores_null {
            true => String::new(),
            false => {
                let message = quoted(&format!("{name} cannot be null"));
                format!("else throw new java.lang.NullPointerException({message});")
            }
        };
        for (signature, body) in [
            (format!("{adder}({})", commas(parameters)), format!("{create} {add}")),
            (
                format!("{setter}(java.util.{source}{bounds} {all})"),
                format!("if ({all} != null) {{ {create} {add_all} }} {otherwise}"),
            ),
            (format!("{clearer}()"), format!("if (this.{first} != null) {{ {clear} }}")),
        ] {
            let text = format!("{header} {signature} {{ {body} return {this}; }}");
            self.add_method(&text, &[field.clone(), field.clone()])?;
        }
        Ok(stores)
    }
}
