//! Reads the declaration of a library class from the lists that `signatures/README.md` describes.

use std::sync::{Arc, LazyLock};

use hushflow_ir::Span;
use rustc_hash::FxHashMap;

use hushflow_java_syntax::ast::{
    Access, ClassDecl, ClassKind, ExprKind, FieldDecl, Member, MethodDecl, Modifiers, Name,
    Parameter, TypeName, TypeParameter,
};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Primitive;

/// The binary name and the lines of each class, sorted by name.
static CLASSES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/signatures.rs"));

const MODIFIERS: [&str; 6] = ["complete", "protected", "static", "default", "abstract", "final"];

/// The lines of one class.
#[derive(Clone, Copy)]
pub(super) struct Listing {
    name: &'static str,
    text: &'static str,
}

impl Listing {
    pub fn of(name: &str) -> Option<Listing> {
        static BY_NAME: LazyLock<FxHashMap<&str, &str>> =
            LazyLock::new(|| CLASSES.iter().copied().collect());
        let (name, text) = BY_NAME.get_key_value(name)?;
        Some(Listing { name, text })
    }

    pub fn is_complete(self) -> bool {
        self.text.starts_with("complete ")
    }

    /// Whether a member class that is not listed keeps subclasses from inheriting one of its name.
    pub fn hides(self, name: &str) -> bool {
        // Such lines come first.
        let mut hidden = self.text.lines().skip(1).map_while(|line| line.strip_prefix("hides "));
        hidden.any(|hidden| hidden == name)
    }

    pub fn package(self) -> &'static str {
        self.name.rsplit_once('.').map_or("", |parts| parts.0)
    }

    /// The declaration, or the first line that is malformed. A class in it is named by one word,
    /// its binary name. If it is to complete a model, its type variables are the model's.
    pub fn declaration(self, model: Option<&ClassDecl>) -> Result<ClassDecl, &'static str> {
        let mut lines = self.text.lines();
        let header = lines.next().unwrap_or_default();
        let mut reader = Reader { listing: self, rest: header, variables: Vec::new() };
        let mut class = reader.header(model).filter(|_| reader.rest.is_empty()).ok_or(header)?;
        for line in lines.skip_while(|line| line.starts_with("hides ")) {
            reader.rest = line;
            reader.variables.truncate(class.type_parameters.len());
            let member = reader.member(class.kind).filter(|_| reader.rest.is_empty());
            class.members.push(member.ok_or(line)?);
        }
        Ok(class)
    }
}

struct Reader {
    listing: Listing,
    rest: &'static str,
    /// The type variables in scope, each with the name that the declaration gives it.
    variables: Vec<(&'static str, Name)>,
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '$' | '.')
}

impl Reader {
    fn eat(&mut self, token: &str) -> bool {
        let ends =
            |rest: &&str| !(token.ends_with(char::is_alphabetic) && rest.starts_with(is_in_word));
        let rest = self.rest.strip_prefix(token).filter(ends);
        self.rest = rest.map_or(self.rest, str::trim_start);
        rest.is_some()
    }

    fn word(&mut self) -> Option<&'static str> {
        let length = self.rest.find(|letter| !is_in_word(letter)).unwrap_or(self.rest.len());
        let word = self.rest[..length].trim_end_matches('.');
        self.rest = self.rest[word.len()..].trim_start();
        (!word.is_empty()).then_some(word)
    }

    /// The items after an opening token. There are none without it.
    fn list<T>(
        &mut self,
        [opening, between]: [&str; 2],
        mut item: impl FnMut(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while self.eat(if items.is_empty() { opening } else { between }) {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn modifiers(&mut self) -> (Modifiers, bool) {
        let [_, is_protected, is_static, is_default, is_abstract, is_final] =
            MODIFIERS.map(|word| self.eat(word));
        let access = if is_protected { Access::Protected } else { Access::Public };
        (Modifiers { access, is_static, is_final, is_abstract, ..Modifiers::default() }, is_default)
    }

    fn header(&mut self, model: Option<&ClassDecl>) -> Option<ClassDecl> {
        let modifiers = Modifiers { is_static: true, ..self.modifiers().0 };
        let kind = if self.word()? == "class" { ClassKind::Class } else { ClassKind::Interface };
        let name = self.word()?.rsplit(['.', '$']).next()?.into();
        let type_parameters = self.type_parameters("")?;
        if let Some(model) = model {
            for (index, variable) in self.variables.iter_mut().enumerate() {
                let own = model.type_parameters.get(index).map(|it| it.name.clone());
                variable.1 = own.unwrap_or_else(|| "java.lang.Object".into());
            }
        }
        let mut interfaces = self.list(["extends", ","], Self::ty)?;
        let superclass = interfaces.pop_if(|_| kind == ClassKind::Class);
        interfaces.extend(self.list(["implements", ","], Self::ty)?);
        let plain = ClassDecl::default();
        Some(ClassDecl { name, kind, modifiers, type_parameters, superclass, interfaces, ..plain })
    }

    /// The suffix keeps a method's variables apart from those of a model.
    fn type_parameters(&mut self, suffix: &str) -> Option<Vec<TypeParameter>> {
        // A bound may name a later variable, so the first reading only collects the names.
        let (start, mut parameters) = (self.rest, Vec::new());
        for is_first in [true, false] {
            self.rest = start;
            parameters = self.list(["<", ","], |reader| {
                let word = reader.word()?;
                let name = Name::from(format!("{word}{suffix}"));
                reader.variables.extend(is_first.then(|| (word, name.clone())));
                Some(TypeParameter { name, bounds: reader.list(["extends", "&"], Self::ty)? })
            })?;
        }
        (parameters.is_empty() || self.eat(">")).then_some(parameters)
    }

    fn ty(&mut self) -> Option<TypeName> {
        if self.eat("?") {
            return Some(match self.eat("super") {
                true => TypeName::Super(self.ty()?.into()),
                false => {
                    TypeName::Extends(self.list(["extends", "&"], Self::ty)?.pop().map(Box::new))
                }
            });
        }
        let mut ty = match self.word()? {
            "void" => TypeName::Void,
            word if let Some(primitive) = Primitive::named(word) => TypeName::Primitive(primitive),
            word => {
                let arguments = Some(self.list(["<", ","], Self::ty)?).filter(|it| !it.is_empty());
                (arguments.is_none() || self.eat(">")).then_some(())?;
                TypeName::Named(vec![self.meaning(word)], arguments)
            }
        };
        while self.eat("[]") {
            ty = ty.array(1);
        }
        Some(ty)
    }

    fn meaning(&self, word: &str) -> Name {
        if let Some(variable) = self.variables.iter().rfind(|variable| variable.0 == word) {
            return variable.1.clone();
        } else if word.contains('.') {
            return word.into();
        }
        let [near, common] = [self.listing.package(), "java.lang"].map(|it| format!("{it}.{word}"));
        let is_common = Listing::of(&common).is_some() && Listing::of(&near).is_none();
        if is_common { common.into() } else { near.into() }
    }

    fn member(&mut self, kind: ClassKind) -> Option<Member> {
        let (mut modifiers, is_default) = self.modifiers();
        let type_parameters = self.type_parameters("'")?;
        let (ty, name) =
            if self.eat("new") { (TypeName::Void, "<init>") } else { (self.ty()?, self.word()?) };
        if !self.rest.starts_with('(') {
            return self.field(modifiers, ty, name);
        }
        modifiers.is_abstract |=
            kind == ClassKind::Interface && !is_default && !modifiers.is_static;
        let mut parameters = Vec::new();
        if !self.eat("()") {
            let mut numbers = 1..;
            parameters = self.list(["(", ","], |reader| reader.parameter(numbers.next()?))?;
            self.eat(")").then_some(())?;
        }
        Some(Member::Method(Arc::new(MethodDecl {
            name: name.into(),
            span: Span::default(),
            extent: Span::default(),
            annotations: Vec::new(),
            modifiers,
            type_parameters,
            parameters,
            result: ty,
            throws: self.list(["throws", ","], Self::ty)?,
            body: None,
            is_compact: false,
            comments: Vec::new(),
            declares_classes: false,
            generated: None,
        })))
    }

    fn parameter(&mut self, number: usize) -> Option<Parameter> {
        let (ty, is_variadic) = (self.ty()?, self.eat("..."));
        Some(Parameter {
            name: format!("argument{number}").into(),
            span: Span::default(),
            annotations: Vec::new(),
            ty: ty.array(is_variadic.into()),
            is_variadic,
            comments: Vec::new(),
        })
    }

    fn field(&mut self, modifiers: Modifiers, ty: TypeName, name: &str) -> Option<Member> {
        let mut initialiser = None;
        if self.eat("=") {
            let constant = match (&ty, std::mem::take(&mut self.rest)) {
                (TypeName::Primitive(ty), number) => {
                    Constant::Integral(Primitive::Long, number.parse().ok()?).convert(*ty)?
                }
                (_, text) => Constant::text(text.strip_prefix('"')?.strip_suffix('"')?),
            };
            initialiser = Some(ExprKind::Literal(constant).at(Span::default()));
        }
        Some(Member::Field(Arc::new(FieldDecl {
            name: name.into(),
            span: Span::default(),
            extent: Span::default(),
            annotations: Vec::new(),
            modifiers,
            ty,
            initialiser,
            is_enum_constant: false,
            comments: Vec::new(),
            declares_classes: false,
        })))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_line_is_read() {
        assert!(CLASSES.len() > 1_000);
        for &(name, text) in CLASSES {
            assert_eq!(Listing { name, text }.declaration(None).err(), None, "in {name}");
        }
    }

    #[test]
    fn a_malformed_line_is_refused() {
        for text in [
            "class a.B<T",
            "class a.B extends",
            "class a.B\nvoid f(int x)",
            "class a.B\nvoid f();",
            "class a.B\nList<T f()",
            "class a.B\npublic void f()",
            "class a.B\nstatic final int N = one",
        ] {
            assert_eq!(Listing { name: "a.B", text }.declaration(None).err(), text.lines().last());
        }
    }
}
