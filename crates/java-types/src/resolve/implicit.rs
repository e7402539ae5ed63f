//! The members that the language declares for a class, an enum or a record, written as Java.

use std::sync::Arc;

use hushflow_java_syntax::Deferred;
use hushflow_java_syntax::ast::{
    Access, ClassDecl, ClassKind, Generator, Member, MethodDecl, Modifiers, Parameter, StmtKind,
    TypeName,
};
use hushflow_java_syntax::operator::Primitive;

pub(super) fn members(class: &ClassDecl, binary_name: &str) -> Vec<Member> {
    let mut implicit = Implicit { class, members: Vec::new() };
    match class.kind {
        ClassKind::Interface => {}
        ClassKind::Record => implicit.record(),
        ClassKind::Class | ClassKind::Enum => {
            if !class.name.is_empty() && implicit.written("<init>").next().is_none() {
                implicit.constructor();
            }
            if class.kind == ClassKind::Enum {
                implicit.enumeration(&binary_name.replace('$', "."));
            }
        }
    }
    implicit.members
}

struct Implicit<'a> {
    class: &'a ClassDecl,
    members: Vec<Member>,
}

fn library(name: &str) -> TypeName {
    TypeName::Named(vec!["java".into(), "lang".into(), name.into()], None)
}

/// Whether two types are written alike, but for qualifiers and type arguments.
fn look_alike(a: &TypeName, b: &TypeName) -> bool {
    match (a, b) {
        (TypeName::Primitive(a), TypeName::Primitive(b)) => a == b,
        (TypeName::Array(a), TypeName::Array(b)) => look_alike(a, b),
        _ => a.last_name().is_some() && a.last_name() == b.last_name(),
    }
}

impl Implicit<'_> {
    fn written(&self, name: &str) -> impl Iterator<Item = &MethodDecl> {
        let methods = self.class.members.iter().filter_map(|member| match member {
            Member::Method(method) => Some(method),
            _ => None,
        });
        methods.map(|method| &**method).filter(move |method| &*method.name == name)
    }

    fn declaration(&self, name: &str, result: TypeName, body: Deferred) -> MethodDecl {
        MethodDecl {
            name: name.into(),
            span: self.class.span,
            extent: self.class.span,
            annotations: Vec::new(),
            modifiers: Modifiers { access: Access::Public, ..Modifiers::default() },
            type_parameters: Vec::new(),
            parameters: Vec::new(),
            result,
            throws: Vec::new(),
            body: Some(body),
            is_compact: false,
            comments: Vec::new(),
            declares_classes: false,
            generated: Some(Generator::Language),
        }
    }

    fn method(
        &self,
        name: &str,
        parameter: Option<TypeName>,
        result: TypeName,
        body: &str,
    ) -> MethodDecl {
        let span = self.class.span;
        let parameter = parameter.map(|ty| Parameter {
            name: "$x".into(),
            span,
            annotations: Vec::new(),
            ty,
            is_variadic: false,
            comments: Vec::new(),
        });
        let plain = self.declaration(name, result, Deferred::generated(span, body));
        MethodDecl { parameters: parameter.into_iter().collect(), ..plain }
    }

    /// Adds the method unless the class has one with its signature.
    fn add(&mut self, method: MethodDecl) {
        let is_same = |other: &MethodDecl| {
            let mut pairs = other.parameters.iter().zip(&method.parameters);
            other.parameters.len() == method.parameters.len()
                && pairs.all(|(a, b)| look_alike(&a.ty, &b.ty))
        };
        if !self.written(&method.name).any(is_same) {
            self.members.push(Member::Method(Arc::new(method)));
        }
    }

    /// The default constructor, or a record's canonical one.
    fn constructor(&mut self) {
        let body = StmtKind::Block(Vec::new()).at(self.class.span).into();
        self.add(MethodDecl {
            parameters: self.class.components.clone(),
            is_compact: self.class.kind == ClassKind::Record,
            ..self.declaration("<init>", TypeName::Void, body)
        });
    }

    fn enumeration(&mut self, qualified: &str) {
        let constants = self.class.members.iter().filter_map(|member| match member {
            Member::Field(field) if field.is_enum_constant => Some(&*field.name),
            _ => None,
        });
        let constants: Vec<&str> = constants.collect();
        let own = TypeName::simple(self.class.name.clone());
        let all = format!("return new {}[] {{{}}};", self.class.name, constants.join(","));
        let cases = constants.iter().map(|name| format!("case \"{name}\": return {name};"));
        let named = format!(
            "if ($x == null) throw new java.lang.NullPointerException(\"Name is null\");
             switch ($x) {{ {} }}
             throw new java.lang.IllegalArgumentException(\"No enum constant {qualified}.\" + $x);",
            cases.collect::<String>()
        );
        for mut method in [
            self.method("values", None, own.clone().array(1), &all),
            self.method("valueOf", Some(library("String")), own, &named),
        ] {
            method.modifiers.is_static = true;
            self.add(method);
        }
    }

    fn record(&mut self) {
        let class = self.class;
        let (mut equal, mut hash, mut shown) = (String::new(), String::new(), Vec::new());
        for Parameter { name, ty, annotations, .. } in &class.components {
            let (mine, theirs) = (format!("this.{name}"), format!("$y.{name}"));
            let accessor = self.method(name, None, ty.clone(), &format!("return {mine};"));
            self.add(MethodDecl { annotations: annotations.clone(), ..accessor });
            let (same, helper) = match ty {
                TypeName::Primitive(ty) if ty.is_floating() => {
                    (format!("{}.compare({mine}, {theirs}) == 0", ty.box_name()), ty.box_name())
                }
                TypeName::Primitive(ty) => (format!("{mine} == {theirs}"), ty.box_name()),
                _ => (format!("java.util.Objects.equals({mine}, {theirs})"), "java.util.Objects"),
            };
            // The JDK compares the last component first.
            equal = format!(" && {same}{equal}");
            hash += &format!("$y = $y * 31 + {helper}.hashCode({mine});");
            shown.push(format!("{name}=\" + {mine} + \""));
        }
        let equals = format!("return $x == this || $x instanceof {} $y{equal};", class.name);
        let text = format!("return \"{}[{}]\";", class.name, shown.join(", "));
        let [boolean, int] = [Primitive::Boolean, Primitive::Int].map(TypeName::Primitive);
        self.add(self.method("equals", Some(library("Object")), boolean, &equals));
        self.add(self.method("hashCode", None, int, &format!("int $y = 0; {hash} return $y;")));
        self.add(self.method("toString", None, library("String"), &text));
        self.constructor();
        self.members.extend(class.components.iter().map(|it| Member::Field(Arc::new(it.field()))));
    }
}
