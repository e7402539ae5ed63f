//! What JML keeps while one obligation's program is lowered, and the lowering's hooks into it.

use std::cell::{RefCell, RefMut};
use std::collections::BTreeMap;

use hushflow_ir::{Diagnostic, Expr, Hint, Span, Start, VarId};
use hushflow_logic::Sort;

use super::effects::Effects;
use super::frame::Frame;
use super::specs::Specs;
use super::translate::{Context, Place, Translator, View};
use hushflow_java_link::{Call, Emit, Hooks, Linker, Scope};
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

pub struct Session<'s> {
    pub specs: &'s Specs,
    /// The class whose method is called, if others may not be initialised by then.
    pub home: Option<ClassId>,
    state: RefCell<State>,
}

#[derive(Default)]
pub struct State {
    /// The variables of ghost fields, by the place of their declaration.
    pub ghosts: BTreeMap<Span, VarId>,
    /// In the order in which they were declared.
    pub ghost_locals: Vec<(Option<MethodId>, String, Place)>,
    /// The method that is checked, with the names as they stand at its start.
    pub entry: Option<(MethodId, Context)>,
    /// The ghost sequences of the entry's receiver that an invariant defines.
    pub views: Vec<View>,
    /// The secret from which unspecified values are drawn.
    pub seed: Option<VarId>,
    /// The secret that stands for what code with no model finds in the initial objects.
    pub content: Option<VarId>,
    /// Whether the program encodes a sequence of unknown length.
    pub encodes: bool,
    pub effects: Effects,
    /// In a program that checks `assignable`, the clauses that were met.
    pub frames: Option<Vec<Frame>>,
    /// Malformed annotations in the code that was reached.
    pub errors: Vec<Diagnostic>,
}

impl<'s> Session<'s> {
    pub fn new(specs: &'s Specs) -> Session<'s> {
        Session { specs, home: None, state: RefCell::default() }
    }

    /// The borrow must end before anything is lowered, since lowering calls the hooks.
    pub fn state(&self) -> RefMut<'_, State> {
        self.state.borrow_mut()
    }
}

impl Hooks for Session<'_> {
    fn body(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        let method = l.table.method(call.method);
        if method.has_body() {
            return l.run_body(call);
        }
        let mut declarations = std::iter::once(call.method).chain(l.table.overridden(call.method));
        match declarations.find(|declared| !self.specs.cases(*declared).is_empty()) {
            Some(declared) => Translator::run(l, self, |t| t.assume_contract(declared, call)),
            None => l.run_body(call),
        }
    }

    fn allocated(&self, l: &mut Linker, ty: &Type, object: &Expr) {
        if let Some(class) = ty.class_id() {
            Translator::run(l, self, |t| t.initialise_ghosts(class, object));
        }
    }

    fn content_of_inputs(&self, l: &mut Linker) -> Option<Expr> {
        let content = l.global("content of an input", Sort::I64, Start::Input);
        self.state().content = Some(content);
        Some(content.into())
    }

    fn may_be_uninitialised(&self, l: &Linker, class: ClassId) -> bool {
        let is_used = |home| l.table.lineage(home).any(|it| it == class);
        self.home.is_some_and(|it| !is_used(it)) && !self.specs.initialisers.is_inert(l, class)
    }

    fn commented(
        &self,
        l: &mut Linker,
        comments: &[Span],
        scope: &Scope,
        next: Span,
        emit: &mut dyn FnMut(&mut Linker),
    ) {
        Translator::run(l, self, |t| t.annotated(comments, scope, next, emit));
    }

    fn hints(&self, l: &mut Linker, comments: &[Span], scope: &Scope) -> Vec<Hint> {
        Translator::run(l, self, |t| t.loop_hints(comments, scope))
    }
}
