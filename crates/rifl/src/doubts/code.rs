//! Code that the runs reach, and that makes the policy say less than it seems to.

use hushflow_ir::Diagnostic;
use hushflow_java_lower::{Block, LocalId, Operation, Place, StmtKind, Term, walk};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Origin};
use hushflow_logic::deep;
use rustc_hash::FxHashSet;

use super::{Body, Review};
use crate::outputs::{is_console, is_stream};
use crate::rules::{Step, Subject};

/// How many calls deep an entry is followed to see whether it returns.
const MOST_CALLS: usize = 3;

const FAKE_WORDS: [&str; 8] = ["Fake", "Mock", "Stub", "Dummy", "Noop", "NoOp", "Test", "InMemory"];

fn reads_any(term: &Term, locals: &FxHashSet<LocalId>) -> bool {
    matches!(term, Term::Local(local) if locals.contains(local))
        || term.parts().iter().any(|part| deep(|| reads_any(part, locals)))
}

fn operands(operation: &Operation) -> Vec<&Term> {
    match operation {
        Operation::Copy(term) => vec![term],
        Operation::Convert(operand, _) => vec![&operand.term],
        Operation::Concat(parts) => parts.iter().map(|it| &it.term).collect(),
        Operation::Call(call) => {
            call.receiver.iter().chain(&call.arguments).map(|it| &it.term).collect()
        }
        _ => Vec::new(),
    }
}

/// These locals, those that an operation of this kind gives, and those that are computed from any.
fn derived(
    body: &Body,
    given: &[LocalId],
    is_origin: impl Fn(&Operation) -> bool,
) -> FxHashSet<LocalId> {
    let mut found: FxHashSet<_> = given.iter().copied().collect();
    body.visit(|statement| {
        if let StmtKind::Assign(Some(local), operation) = &statement.kind
            && (is_origin(operation) || operands(operation).iter().any(|it| reads_any(it, &found)))
        {
            found.insert(*local);
        }
    });
    found
}

impl Review<'_> {
    fn is_secret_field(&self, field: FieldId) -> bool {
        self.secrets()
            .any(|it| matches!(it.subject, Subject::State(_, Step::Field(id)) if id == field))
    }

    /// Whether a run may put a stream or a writer around the console.
    pub(super) fn wraps_console(&self) -> bool {
        let table = self.table;
        self.reached().any(|body| {
            let consoles = derived(body, &[], |operation| match operation {
                Operation::Read(Place::Field(field, None)) => {
                    table.field_type(*field).class_id().is_some_and(|it| is_console(table, it))
                }
                _ => false,
            });
            let mut wraps = false;
            body.calls(|_, call| {
                let method = table.method(call.method);
                wraps |= method.is_constructor()
                    && is_stream(table, method.owner)
                    && call.arguments.iter().any(|it| reads_any(&it.term, &consoles));
            });
            wraps
        })
    }

    /// A secret field gets a value from outside, which is public. To clear it is no mistake.
    pub(super) fn replaced_fields(&self) -> Vec<Diagnostic> {
        let (table, mut warnings) = (self.table, Vec::new());
        for body in self.reached() {
            let outer = derived(body, &body.code.parameters, |operation| {
                matches!(operation, Operation::Call(_) | Operation::Read(_))
            });
            let is_secret = |index: usize| {
                self.secrets().any(|rule| match (&rule.subject, body.context.1) {
                    (Subject::Parameter(callee, named, _), Some(method)) => {
                        *named == index && callee.covers(table, method, false).is_some()
                    }
                    _ => false,
                })
            };
            let given = body.code.parameters.iter().enumerate().filter(|it| is_secret(it.0));
            let given: Vec<_> = given.map(|it| *it.1).collect();
            let secret = derived(body, &given, |operation| match operation {
                Operation::Call(call) => self.gives_secret(call),
                Operation::Read(Place::Field(field, _)) => self.is_secret_field(*field),
                _ => false,
            });
            body.visit(|statement| {
                let StmtKind::Write(Place::Field(id, _), value) = &statement.kind else { return };
                let (field, (class, method)) = (table.field(*id), body.context);
                let is_initial = class == field.owner
                    && method
                        .is_none_or(|it| table.method(it).is_constructor() && !field.is_static);
                if self.is_secret_field(*id)
                    && !is_initial
                    && reads_any(&value.term, &outer)
                    && !reads_any(&value.term, &secret)
                {
                    let message = format!(
                        "the source `{}` is secret only in its first value, and this assignment \
                         replaces that with one that may be public",
                        field.name
                    );
                    let help =
                        "name as a source where this value comes from, or the field's getter";
                    warnings.push(Diagnostic::at(statement.span, message).with_help(help));
                }
            });
        }
        warnings
    }

    /// Whether a run may get to the end of a block. Each exit that it may take goes to `exits`.
    fn may_complete(&self, block: &Block, depth: usize, exits: &mut Vec<u32>) -> bool {
        block.iter().all(|statement| {
            let mut inner = |block| deep(|| self.may_complete(block, depth, exits));
            match &statement.kind {
                StmtKind::Throw(_) => false,
                StmtKind::Exit(label) => {
                    exits.push(label.0);
                    false
                }
                StmtKind::If(_, then, otherwise) => inner(then) | inner(otherwise),
                StmtKind::Labelled(label, body) => inner(body) || exits.contains(&label.0),
                StmtKind::Loop(repeated) => {
                    _ = inner(&repeated.body);
                    !matches!(repeated.guard, Term::Constant(Constant::Boolean(true)))
                }
                StmtKind::Try(body, catches) => {
                    let caught = catches.iter().filter(|catch| inner(&catch.body)).count();
                    inner(body) || caught > 0
                }
                StmtKind::Finally(body, last) => inner(body) & inner(last),
                StmtKind::Commented(_, body) => inner(body),
                StmtKind::Assign(_, Operation::Call(call)) => {
                    let is_fixed = !call.is_virtual || !self.is_overridden(call.method);
                    !is_fixed || self.may_return(call.method, depth + 1)
                }
                _ => true,
            }
        })
    }

    fn is_overridden(&self, id: MethodId) -> bool {
        let table = self.table;
        let mut below = table.subclasses(table.method(id).owner).iter();
        below.any(|&class| table.implementation(class, id) != Some(id))
    }

    fn may_return(&self, id: MethodId, depth: usize) -> bool {
        let (table, method) = (self.table, self.table.method(id));
        if table.origin(method.owner) != Origin::Source {
            let is_system =
                matches!(&**table.name(method.owner), "java.lang.System" | "java.lang.Runtime");
            return !is_system || !matches!(&*method.name, "exit" | "halt");
        }
        let code = self.codes.method(id).filter(|_| depth <= MOST_CALLS);
        code.is_none_or(|code| self.may_complete(&code.body, depth, &mut Vec::new()))
    }

    /// A field or a result is seen only when the entry returns.
    pub(super) fn endless(&self) -> Vec<Diagnostic> {
        let table = self.table;
        let entries = self.weaver.policy.entries.iter().map(|entry| entry.method);
        let is_awaited = |&id: &MethodId| {
            self.weaver.sinks().any(|rule| match &rule.subject {
                Subject::State(..) => true,
                Subject::Result(callee) => callee.covers(table, id, false).is_some(),
                _ => false,
            })
        };
        let warning = |id| {
            let name = self.name((table.method(id).owner, Some(id)));
            let message =
                format!("the entry {name} never returns, so no field or result is seen after it");
            Diagnostic::at(table.method(id).span, message)
                .with_help("make one round of it the entry, or name the call that sends the value")
        };
        entries.filter(is_awaited).filter(|&id| !self.may_return(id, 0)).map(warning).collect()
    }

    /// Whether its name, its folder or a method that only gives a constant says so.
    fn looks_fake(&self, class: ClassId, method: MethodId) -> bool {
        let table = self.table;
        let path = table.sources.file(table.class(class).unit.file).path.replace('\\', "/");
        let code = table.implementation(class, method).and_then(|id| self.codes.method(id));
        let does_nothing = code.is_some_and(|code| {
            let mut is_idle = true;
            walk(&code.body, &mut |statement| {
                is_idle &= matches!(
                    statement.kind,
                    StmtKind::Assign(_, Operation::Copy(Term::Null | Term::Constant(_)))
                        | StmtKind::Labelled(..)
                        | StmtKind::Exit(_)
                );
            });
            is_idle
        });
        does_nothing
            || path.contains("src/test/")
            || FAKE_WORDS.iter().any(|word| table.simple_name(class).contains(word))
    }

    /// An object that no run makes is taken to be of a class in the sources.
    pub(super) fn fakes(&self) -> Vec<Diagnostic> {
        let (table, mut made, mut called) = (self.table, FxHashSet::default(), Vec::new());
        for body in self.reached() {
            body.visit(|statement| match &statement.kind {
                StmtKind::Assign(
                    _,
                    Operation::Allocate(class) | Operation::AllocateConstant(class, _),
                ) => {
                    made.insert(*class);
                }
                StmtKind::Assign(_, Operation::Call(call)) => called.push(call.method),
                _ => {}
            });
        }
        let warning = |id: MethodId| {
            let owner = table.method(id).owner;
            if !table.method(id).is_abstract || table.origin(owner) != Origin::Source {
                return None;
            }
            let below = table.subclasses(owner).iter().filter(|&&it| !table.class(it).is_abstract);
            let below: Vec<_> = below.copied().collect();
            let is_fake = |class: &ClassId| !made.contains(class) && self.looks_fake(*class, id);
            let first = *below.first().filter(|_| below.iter().all(is_fake))?;
            let message = format!(
                "`{}` may be a fake, and the proof takes it for the only kind of `{}`",
                table.class_name(first),
                table.simple_name(owner)
            );
            let help = "leave it out of the sources, or add the real implementation";
            Some(Diagnostic::at(table.class(first).decl.span, message).with_help(help))
        };
        called.into_iter().filter_map(warning).collect()
    }
}
