//! A class while members are added to it.

use std::sync::Arc;

use hushflow_ir::Span;

use super::Lombok;
use super::text::{angled, java, variables};
use super::uses::{Use, refusal};
use crate::ast::{
    Annotation, ClassDecl, Expr, FieldDecl, Generator, Member, MethodDecl, Parameter, StmtKind,
    TypeName,
};
use crate::reader::Read;

pub(super) type Field = Arc<FieldDecl>;

pub(super) struct Draft<'a> {
    pub lombok: &'a Lombok,
    pub class: &'a mut ClassDecl,
    /// The class's name, after those of the classes that it is a member of.
    pub path: String,
    /// The annotations of the class and of those around it, innermost last.
    pub around: &'a [Annotation],
    /// The written fields, and the components of a record.
    pub fields: Vec<Field>,
    /// The place of all that is generated.
    pub span: Span,
    pub generator: Generator,
}

/// Whether an annotation of the class speaks of this field.
pub(super) fn is_ordinary(field: &FieldDecl) -> bool {
    !field.modifiers.is_static && !field.name.starts_with('$')
}

/// Whether a constructor can assign it.
pub(super) fn is_assignable(field: &FieldDecl) -> bool {
    is_ordinary(field) && !(field.modifiers.is_final && field.initialiser.is_some())
}

impl Draft<'_> {
    /// An annotation of the class.
    pub fn find(&self, name: &'static str) -> Option<Use> {
        self.lombok.find(&self.class.annotations, name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.lombok.has(&self.class.annotations, name)
    }

    /// An annotation of the class, written or implied by one of the others.
    pub fn find_or_implied(&self, name: &'static str, others: &[&str]) -> Option<Use> {
        let is_implied = || others.iter().any(|other| self.has(other));
        self.find(name).or_else(|| is_implied().then(|| Use::implied(name, self.span)))
    }

    pub fn own_type(&self) -> String {
        self.path.clone() + &angled(variables(&self.class.type_parameters))
    }

    pub fn has_superclass(&self) -> bool {
        let is_object = |ty: &TypeName| matches!(&*java(ty), "Object" | "java.lang.Object");
        self.class.superclass.as_ref().is_some_and(|ty| !is_object(ty))
    }

    pub fn declared_fields(&self) -> Vec<Field> {
        let written = self.class.members.iter().filter_map(|member| match member {
            Member::Field(field) => Some(field.clone()),
            _ => None,
        });
        self.class.components.iter().map(|it| Arc::new(it.field())).chain(written).collect()
    }

    pub fn fields_where(&self, test: impl Fn(&FieldDecl) -> bool) -> Vec<Field> {
        self.fields.iter().filter(|field| test(field)).cloned().collect()
    }

    pub fn methods(&self) -> impl Iterator<Item = &Arc<MethodDecl>> {
        self.class.members.iter().filter_map(|member| match member {
            Member::Method(method) => Some(method),
            _ => None,
        })
    }

    /// The methods that keep Lombok from generating one with this name, which is `<init>` or any other.
    pub fn rivals(&self, name: &str) -> impl Iterator<Item = &Arc<MethodDecl>> {
        let named = self.methods().filter(move |method| &*method.name == name);
        named.filter(|method| !self.lombok.has(&method.annotations, "Tolerate"))
    }

    pub fn has_method(&self, name: &str) -> bool {
        self.rivals(name).next().is_some()
    }

    /// Whether a rival takes this many arguments.
    pub fn has_overload(&self, name: &str, count: usize) -> bool {
        self.rivals(name).any(|method| match method.parameters.split_last() {
            Some((last, fixed)) if last.is_variadic => count >= fixed.len(),
            _ => count == method.parameters.len(),
        })
    }

    pub fn has_field(&self, name: &str) -> bool {
        self.class.members.iter().any(|it| matches!(it, Member::Field(it) if &*it.name == name))
    }

    fn parse(&self, text: &str) -> Read<Member> {
        let member = crate::parse_member(&self.class.name, text, self.span);
        member.map_err(|_| refusal(self.span, "a member that Lombok generates for this class"))
    }

    /// Adds a method or a constructor, whose parameters take the annotations of these fields.
    pub fn add_method(&mut self, text: &str, fields: &[Field]) -> Read<&mut MethodDecl> {
        let (member, span) = (self.parse(text)?, self.span);
        self.class.members.push(member);
        let Some(Member::Method(method)) = self.class.members.last_mut() else {
            return Err(refusal(span, "a method that Lombok generates for this class"));
        };
        let method = Arc::make_mut(method);
        method.generated = Some(self.generator);
        for (parameter, field) in method.parameters.iter_mut().zip(fields) {
            parameter.annotations = self.lombok.passed_on(&field.annotations);
        }
        Ok(method)
    }

    pub fn add(&mut self, text: &str) -> Read<()> {
        self.add_method(text, &[]).map(drop)
    }

    /// Adds a method that returns what was the initialiser of a field.
    pub fn add_initialiser(&mut self, header: &str, field: &FieldDecl, value: Expr) -> Read<()> {
        let method = self.add_method(&format!("{header} {{}}"), &[])?;
        let span = value.span;
        method.body =
            Some(StmtKind::Block(vec![StmtKind::Return(Some(value)).at(span)]).at(span).into());
        method.declares_classes = field.declares_classes;
        Ok(())
    }

    pub fn parse_field(&self, text: &str) -> Read<FieldDecl> {
        match self.parse(text)? {
            Member::Field(field) => Ok(Arc::unwrap_or_clone(field)),
            _ => Err(refusal(self.span, "a field that Lombok generates for this class")),
        }
    }

    /// Adds a field with these annotations, unless the class has one of that name.
    pub fn add_field(&mut self, text: &str, annotations: &[Annotation]) -> Read<()> {
        let annotations = self.lombok.passed_on(annotations);
        let field = FieldDecl { annotations, ..self.parse_field(text)? };
        if !self.has_field(&field.name) {
            self.class.members.push(Member::Field(Arc::new(field)));
        }
        Ok(())
    }

    /// The member class with this name, which is added with this header if it is not written.
    pub fn member_class(&mut self, name: &str, header: &str) -> Read<Draft<'_>> {
        let is_it = |member: &Member| matches!(member, Member::Class(it) if &*it.name == name);
        if !self.class.members.iter().any(is_it) {
            self.class.members.push(self.parse(&format!("{header} {{}}"))?);
        }
        let Some(Member::Class(class)) = self.class.members.iter_mut().find(|it| is_it(it)) else {
            return Err(refusal(self.span, "a class that Lombok generates in this class"));
        };
        Ok(Draft {
            class: Arc::make_mut(class),
            path: format!("{}.{name}", self.path),
            fields: Vec::new(),
            generator: Generator::LombokBuilder,
            ..*self
        })
    }

    /// Refuses what has no model among the annotations of the class and of its members.
    pub fn check_uses(&self) -> Read<()> {
        let of_parameter = |parameter: &'_ Parameter| self.check_all(&parameter.annotations);
        self.check_all(&self.class.annotations)?;
        self.fields.iter().try_for_each(|field| self.check_all(&field.annotations))?;
        self.methods().try_for_each(|method| {
            self.check_all(&method.annotations)?;
            method.parameters.iter().try_for_each(of_parameter)
        })
    }

    fn check_all(&self, annotations: &[Annotation]) -> Read<()> {
        annotations.iter().try_for_each(|annotation| self.lombok.check(annotation))
    }
}
