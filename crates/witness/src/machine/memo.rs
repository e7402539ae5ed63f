//! What the runs for one sink have looked up about the program.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use hushflow_ir::Function;
use hushflow_java_flow::{Certain, Invoked, Mark, Owner, Release, SecretPlace};
use hushflow_java_lower::{Block, Code, Operation, StmtKind, walk};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Origin, Type};
use rustc_hash::FxHashMap;

use super::Machine;
use crate::Quest;
use crate::knowledge::{Knowledge, library_name};
use crate::origin::SecretId;

#[derive(Default)]
pub struct Memo {
    pub secrets: Vec<(SecretPlace, Vec<Release>)>,
    bodies: FxHashMap<Owner, Option<Rc<Body>>>,
    fields: FxHashMap<FieldId, Option<SecretId>>,
    callees: FxHashMap<(ClassId, MethodId), Rc<Callee>>,
    stand_ins: FxHashMap<ClassId, Option<ClassId>>,
    /// By the address of a block, which `bodies` keeps alive.
    leading: FxHashMap<*const Block, bool>,
    pub(super) implementations: FxHashMap<(ClassId, MethodId), Option<MethodId>>,
    pub(super) natives: FxHashMap<MethodId, Option<Function>>,
}

pub(super) struct Body {
    pub code: Arc<Code>,
    pub class: ClassId,
    pub is_own: bool,
    /// Whether its branches are in the project's sources.
    pub is_written: bool,
    /// For each local, if the body is the project's.
    pub secrets: Vec<Option<SecretId>>,
    pub secret_result: Option<SecretId>,
    pub is_released: bool,
}

/// A method of a library, as a class has it.
pub(super) struct Callee {
    /// As `libraries.toml` has it.
    pub name: String,
    pub is_scripted: bool,
    pub is_looking_up: bool,
    pub is_reflecting: bool,
    pub is_released: bool,
    /// What makes its result secret, for each type that it has been given.
    marks: RefCell<Vec<(Type, Option<Mark>)>>,
    manner: OnceCell<Manner>,
}

/// How a method with no model is answered. `libraries.toml` says what each means.
pub(super) struct Manner {
    pub is_quiet: bool,
    pub is_fluent: bool,
    pub is_altering: bool,
    pub is_computing: bool,
    pub is_asking: bool,
    pub is_loading: bool,
    pub is_advancing: bool,
    pub is_agreeing: bool,
    pub flows: Vec<(Vec<Option<usize>>, Certain)>,
}

impl Callee {
    pub fn mark(&self, quest: &Quest, invoked: Invoked, ty: &Type) -> Option<Mark> {
        let known = self.marks.borrow().iter().find(|it| it.0 == *ty).map(|it| it.1);
        known.unwrap_or_else(|| {
            let mark = quest.rules.result(invoked, ty);
            self.marks.borrow_mut().push((ty.clone(), mark));
            mark
        })
    }

    pub fn manner(&self, quest: &Quest, knowledge: &Knowledge, invoked: Invoked) -> &Manner {
        let (table, name) = (quest.codes.table, &self.name);
        self.manner.get_or_init(|| Manner {
            is_quiet: knowledge.quiet.covers(name),
            is_fluent: knowledge.fluent.covers(name),
            is_altering: knowledge.altering.covers(name),
            is_computing: knowledge.computing.covers(name),
            is_asking: knowledge.asking.covers(name),
            is_loading: knowledge.loading.covers(name),
            is_advancing: knowledge.advancing.covers(name),
            is_agreeing: knowledge.agreeing.covers(name),
            flows: quest.library.certain(
                table,
                quest.rules,
                invoked,
                table.signature(invoked.method).parameters.len(),
            ),
        })
    }
}

impl Machine<'_> {
    pub(super) fn is_own(&self, class: ClassId) -> bool {
        self.table.origin(class) == Origin::Source
    }

    /// `None` if the place is public, or the sink may see it.
    pub(super) fn secret(&mut self, place: SecretPlace, mark: Option<Mark>) -> Option<SecretId> {
        mark.filter(|&it| (self.quest.is_forbidden)(it))?;
        let secrets = &mut self.memo.secrets;
        secrets.iter().position(|it| it.0 == place).or_else(|| {
            let releases = (self.quest.releases)(&place);
            secrets.push((place, releases));
            Some(secrets.len() - 1)
        })
    }

    pub(super) fn secret_field(&mut self, field: FieldId) -> Option<SecretId> {
        if let Some(known) = self.memo.fields.get(&field) {
            return *known;
        }
        let secret = self.secret(SecretPlace::Field(field), self.quest.rules.field(field));
        *self.memo.fields.entry(field).or_insert(secret)
    }

    pub(super) fn body(&mut self, owner: &Owner) -> Option<Rc<Body>> {
        if let Some(known) = self.memo.bodies.get(owner) {
            return known.clone();
        }
        let body = owner.code(self.quest.codes).map(|code| Rc::new(self.read(owner, code)));
        self.memo.bodies.entry(owner.clone()).or_insert(body).clone()
    }

    fn read(&mut self, owner: &Owner, code: Arc<Code>) -> Body {
        let (table, rules, class) = (self.table, self.quest.rules, owner.class(self.table));
        let mut body = Body::unwatched(code.clone(), class);
        if !self.is_own(class) {
            return body;
        }
        let decl = owner.method().and_then(|it| table.method(it).decl.as_ref());
        (body.is_own, body.is_written) = (true, decl.is_none_or(|it| it.generated.is_none()));
        // A rule on an interface's method covers its lambdas.
        let ruled = match owner {
            Owner::Method(method) => Some(*method),
            Owner::Lambda(lambda) => lambda.0.implements,
            Owner::Initialisers(..) => None,
        };
        for (index, local) in code.locals.iter().enumerate() {
            let is_it = |it: &hushflow_java_lower::LocalId| it.0 as usize == index;
            let parameter =
                ruled.zip(code.parameters.iter().position(is_it)).filter(|&(method, at)| {
                    matches!(owner, Owner::Method(_))
                        || (at < table.signature(method).parameters.len()
                            && rules.parameter(method, at).is_some())
                });
            let secret = match (parameter, &local.name) {
                (Some((method, at)), _) => {
                    self.secret(SecretPlace::Parameter(method, at), rules.parameter(method, at))
                }
                (_, Some(name)) if !code.captures.iter().any(is_it) && body.is_written => {
                    let mark = rules.local(name, &local.ty, &local.annotations, owner);
                    self.secret(SecretPlace::Local(owner.clone(), name.clone(), local.span), mark)
                }
                _ => None,
            };
            body.secrets.push(secret);
        }
        if let Some(method) = ruled {
            let invoked = Invoked { method, class: table.method(method).owner, from: class };
            let mark = rules.result(invoked, &table.signature(method).result);
            let place = SecretPlace::Result(invoked, table.method(method).span);
            body.secret_result = self.secret(place, mark);
            body.is_released = rules.is_released(invoked);
        }
        body
    }

    pub(super) fn callee(&mut self, invoked: Invoked) -> Rc<Callee> {
        let (table, knowledge, rules, Invoked { class, method, .. }) =
            (self.table, self.knowledge, self.quest.rules, invoked);
        let known = self.memo.callees.entry((class, method)).or_insert_with(|| {
            let name = library_name(table, invoked);
            let (is_scripted, is_looking_up) =
                (knowledge.scripted.covers(&name), knowledge.looking_up.covers(&name));
            let (marks, manner) = Default::default();
            Rc::new(Callee {
                is_reflecting: knowledge.reflecting.covers(&name),
                name,
                is_scripted,
                is_looking_up,
                is_released: rules.is_released(invoked),
                marks,
                manner,
            })
        });
        known.clone()
    }

    pub(super) fn stand_in(&mut self, class: ClassId) -> Option<ClassId> {
        let (table, knowledge) = (self.table, self.knowledge);
        *self.memo.stand_ins.entry(class).or_insert_with(|| {
            let name = knowledge.stand_in(table.name(class))?;
            (table.origin(class) != Origin::Source).then(|| table.library_class(name))
        })
    }

    /// Whether a waypoint is in the block.
    pub(super) fn leads_on(&mut self, block: &Block) -> bool {
        if let Some(known) = self.memo.leading.get(&std::ptr::from_ref(block)) {
            return *known;
        }
        let mut found = false;
        walk(block, &mut |statement| {
            found |= match &statement.kind {
                StmtKind::Assign(_, Operation::Closure(lambda, _)) => {
                    self.has_waypoint(lambda.span)
                }
                _ => self.quest.waypoints.contains(&statement.span),
            };
        });
        *self.memo.leading.entry(block).or_insert(found)
    }

    pub(super) fn has_waypoint(&self, span: hushflow_ir::Span) -> bool {
        let mut all = self.quest.waypoints.iter();
        all.any(|it| it.file == span.file && span.start <= it.start && it.end <= span.end)
    }
}

impl Body {
    /// Code with no secret place, whose branches do not count.
    pub fn unwatched(code: Arc<Code>, class: ClassId) -> Body {
        Body {
            code,
            class,
            is_own: false,
            is_written: false,
            secrets: Vec::new(),
            secret_result: None,
            is_released: false,
        }
    }
}
