//! The policy's sources and sinks, resolved against the program and the models.
//!
//! A name that cannot be right is an error. One that may be right, because its class has no source,
//! is a warning and is matched by name.

use hushflow_ir::{Diagnostic, Span};

use super::callee::Callee;
use super::document::{Document, DomainId, Endpoint, Member, Place, Role, Word};
use super::names::{self, CONSTRUCTOR, MethodName};
use super::nearest::suggest;
use super::outputs::names_logger;
use hushflow_java_syntax::ast::CompilationUnit;
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Table, Type};

#[derive(Debug)]
pub struct Rule {
    pub role: Role,
    pub domain: DomainId,
    pub subject: Subject,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Subject {
    /// With its index, from 0, and the rest of an access path.
    Parameter(Callee, usize, Vec<Step>),
    Result(Callee),
    Exception(Callee),
    /// A field in the objects of a class, or a part of all arrays of a type.
    State(Type, Step),
    /// A field of a class that has no declaration of it.
    Undeclared {
        class: String,
        name: String,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Field(FieldId),
    /// With the type of the elements, as `Length` has.
    Content(Type),
    Length(Type),
}

impl Subject {
    pub fn callee(&self) -> Option<&Callee> {
        match self {
            Subject::Parameter(callee, ..)
            | Subject::Result(callee)
            | Subject::Exception(callee) => Some(callee),
            Subject::State(..) | Subject::Undeclared { .. } => None,
        }
    }
}

pub struct Resolved {
    pub rules: Vec<Rule>,
    pub warnings: Vec<Diagnostic>,
}

pub fn resolve(table: &Table, document: &Document) -> Result<Resolved, Vec<Diagnostic>> {
    let mut resolver = Resolver { table, warnings: Vec::new(), unknown: Vec::new() };
    let (mut rules, mut errors) = (Vec::new(), Vec::new());
    for Endpoint { role, domain, place, span } in &document.endpoints {
        let rule = |subject| Rule { role: *role, domain: *domain, subject, span: *span };
        match resolver.subjects(*role, place) {
            Ok(subjects) => rules.extend(subjects.into_iter().map(rule)),
            Err(error) => errors.push(error),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    for (role, word) in [(Role::Source, "source"), (Role::Sink, "sink")] {
        let mut ours = rules.iter().filter(|rule| rule.role == role).peekable();
        let Some(first) = ours.peek().map(|rule| rule.span) else {
            errors.push(Diagnostic::at(document.span, format!("the policy has no {word}")));
            continue;
        };
        if !ours.any(|rule| resolver.may_exist(&rule.subject)) {
            let message = format!("no {word} of the policy names anything in the program");
            let help = "if the program uses a class without naming it, pass a stub for that class";
            errors.push(Diagnostic::at(first, message).with_help(help));
        }
    }
    if errors.is_empty() {
        return Ok(Resolved { rules, warnings: resolver.warnings });
    }
    Err(resolver.warnings.into_iter().chain(errors).collect())
}

struct Resolver<'t, 's> {
    table: &'t Table<'s>,
    warnings: Vec<Diagnostic>,
    /// The classes that have had their warning.
    unknown: Vec<String>,
}

impl Resolver<'_, '_> {
    /// A method's name with no parameter list gives a subject for each overload.
    fn subjects(&mut self, role: Role, place: &Place) -> Result<Vec<Subject>, Diagnostic> {
        Ok(match place {
            Place::Result(member) => {
                let callees = self.callees(member)?;
                let is_void = |id| self.table.signature(id).result == Type::Void;
                if role == Role::Source && callees.iter().all(|it| it.method.is_some_and(is_void)) {
                    let message = format!("`{}` has no result", member.name.text);
                    return Err(Diagnostic::at(member.name.span, message));
                }
                callees.into_iter().map(Subject::Result).collect()
            }
            Place::Exception(member) => {
                self.callees(member)?.into_iter().map(Subject::Exception).collect()
            }
            Place::Field(member) => vec![match self.step(member)? {
                Some((owner, step)) => Subject::State(owner, step),
                None => Subject::Undeclared {
                    class: member.class.text.clone(),
                    name: member.name.text.clone(),
                },
            }],
            Place::Parameter(member, number, path) => {
                let mut callees = self.callees(member)?;
                let is_declared = |callees: &[Callee]| callees.iter().any(|it| it.method.is_some());
                let was_declared = is_declared(&callees);
                callees.retain(|it| it.name.parameters.as_ref().is_none_or(|p| p.len() >= *number));
                if callees.is_empty() || was_declared != is_declared(&callees) {
                    let message = format!("`{}` has no parameter {number}", member.name.text);
                    let error = Diagnostic::at(member.name.span, message);
                    return Err(error.with_help("parameters count from 1"));
                }
                let subject = |callee: Callee| {
                    let path = self.path(&callee, number - 1, path)?;
                    Ok(Subject::Parameter(callee, number - 1, path))
                };
                callees.into_iter().map(subject).collect::<Result<_, _>>()?
            }
        })
    }

    fn class(&mut self, name: &Word) -> Option<ClassId> {
        let found = names::known_class(self.table, &name.text);
        if found.is_none() && !self.unknown.contains(&name.text) {
            let message = format!("the class `{}` has no source and no model", name.text);
            self.warnings.push(name.place(names::unknown_class(self.table, &name.text, message)));
            self.unknown.push(name.text.clone());
        }
        found
    }

    /// An error, unless the member may be one that a model leaves out or that the class inherits
    /// from a class with no source.
    fn lacks(&mut self, class: ClassId, problem: Diagnostic) -> Result<(), Diagnostic> {
        let message = match self.table.origin(class) {
            Origin::Source if !self.table.is_opaque(class) => return Err(problem),
            Origin::Source => format!("{}, unless a class with no source has it", problem.message),
            _ => format!("the model of {}", problem.message),
        };
        self.warnings.push(Diagnostic { message, ..problem });
        Ok(())
    }

    fn callees(&mut self, member: &Member) -> Result<Vec<Callee>, Diagnostic> {
        let (table, class_name) = (self.table, member.class.text.clone());
        let mut name = MethodName::read(&member.name)?;
        let class = self.class(&member.class);
        let found = class.map(|class| name.find(table, class)).unwrap_or_default();
        if found.is_empty() {
            if let Some(class) = class {
                self.lacks(class, member.name.place(name.not_found(table, class)))?;
            }
            if name.name == names::simple(&class_name) {
                name.name = CONSTRUCTOR.to_owned();
            }
            return Ok(vec![Callee { class_name, name, class, method: None }]);
        }
        let callee = |id| {
            let name = MethodName::of(table, id);
            Callee { class_name: class_name.clone(), name, class, method: Some(id) }
        };
        let mut callees: Vec<_> = found.into_iter().map(callee).collect();
        let may_have_more = |id| table.origin(id) == Origin::Model || table.is_opaque(id);
        if name.parameters.is_none() && class.is_some_and(may_have_more) {
            let name = MethodName { parameters: None, ..callees[0].name.clone() };
            callees.push(Callee { class_name, name, class, method: None });
        }
        Ok(callees)
    }

    /// A field with the type that has it, or nothing if there is no declaration.
    fn step(
        &mut self,
        Member { class, name }: &Member,
    ) -> Result<Option<(Type, Step)>, Diagnostic> {
        let table = self.table;
        let missing =
            || Diagnostic::at(name.span, format!("`{}` has no field `{}`", class.text, name.text));
        if let Some(array) = names::array_type(table, &class.text)
            && let Some(element) = array.element().cloned()
        {
            return match &*name.text {
                "content" => Ok(Some((array, Step::Content(element)))),
                "length" => Ok(Some((array, Step::Length(element)))),
                _ => Err(suggest(missing(), &name.text, ["content", "length"])),
            };
        }
        let Some(class) = self.class(class) else { return Ok(None) };
        match table.find_field(class, &name.text).filter(|&id| !table.field(id).is_missing) {
            Some(field) => {
                table.keep_variable(field);
                Ok(Some((Type::class(class), Step::Field(field))))
            }
            None => {
                let fields = table.ancestors(class).iter().flat_map(|&id| &table.class(id).fields);
                let known = fields.map(|&id| &*table.field(id).name);
                self.lacks(class, suggest(missing(), &name.text, known)).map(|()| None)
            }
        }
    }

    /// Each field must be one that the value before it can have.
    fn path(
        &mut self,
        callee: &Callee,
        index: usize,
        path: &[Member],
    ) -> Result<Vec<Step>, Diagnostic> {
        let table = self.table;
        let declared = callee.method.map(|id| table.signature(id).parameters[index].clone());
        let mut holder = declared.unwrap_or_else(|| table.object());
        let mut steps = Vec::new();
        for member in path {
            let refuse = |problem: String| Diagnostic::at(member.name.span, problem);
            let name = &member.name.text;
            let undeclared = || refuse(format!("a path needs the declaration of `{name}`"));
            let (owner, step) = self.step(member)?.ok_or_else(undeclared)?;
            let is_static = matches!(step, Step::Field(field) if table.field(field).is_static);
            if is_static
                || !(table.is_subtype(&holder, &owner) || table.is_subtype(&owner, &holder))
            {
                let (holder, class) = (table.type_name(&holder), &member.class.text);
                return Err(refuse(format!("a `{holder}` has no field `{name}` of `{class}`")));
            }
            holder = step.ty(table);
            steps.push(step);
        }
        Ok(steps)
    }

    /// Whether the subject is declared, or a file of the program at least could be using it.
    fn may_exist(&self, subject: &Subject) -> bool {
        let spells = |class: &str, member: &str| {
            let is_known = names::known_class(self.table, class).is_some();
            let texts = || {
                self.table
                    .units()
                    .iter()
                    .map(|unit| (unit, &*self.table.sources.file(unit.file).text))
            };
            let has_class = || texts().any(|(unit, text)| may_name(unit, text, class));
            (is_known || has_class())
                && (member == CONSTRUCTOR || texts().any(|(_, text)| has_word(text, member)))
        };
        match (subject, subject.callee()) {
            (Subject::Undeclared { class, name }, _) => spells(class, name),
            (_, Some(callee)) if callee.method.is_none() => {
                spells(&callee.class_name, &callee.name.name)
            }
            _ => true,
        }
    }
}

pub fn has_word(text: &str, word: &str) -> bool {
    let is_name_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
    text.match_indices(word).any(|(at, _)| {
        !text[..at].ends_with(is_name_part) && !text[at + word.len()..].starts_with(is_name_part)
    })
}

/// Whether a file spells a class's name in full, or in part where its package is in scope.
/// A logger needs no name where it comes straight from the factory in its package.
fn may_name(unit: &CompilationUnit, text: &str, class: &str) -> bool {
    let top_level = class.split('$').next().unwrap_or(class);
    let package = top_level.rsplit_once('.').map_or("", |parts| parts.0);
    let is_imported = unit.imports.iter().any(|import| import.path.join(".") == package);
    let is_in_scope = is_imported || unit.package == package || package == "java.lang";
    let is_spelled = has_word(text, names::simple(class))
        && (is_in_scope || (!package.is_empty() && has_word(text, top_level)));
    is_spelled || (names_logger(class) && has_word(text, package))
}

impl Step {
    /// The type of what the step leads to.
    pub fn ty(&self, table: &Table) -> Type {
        match self {
            Step::Field(field) => table.field_type(*field).clone(),
            Step::Content(element) => element.clone(),
            Step::Length(_) => Type::INT,
        }
    }

    pub fn name<'t>(&self, table: &'t Table) -> &'t str {
        match self {
            Step::Field(field) => &table.field(*field).name,
            Step::Content(_) => "content",
            Step::Length(_) => "length",
        }
    }
}
