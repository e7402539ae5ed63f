//! Annotations inside a body: ghost code, and hints that are checked before use.

use hushflow_ir::{Expr, Hint, HintKind, Loop, Span, StmtKind};
use hushflow_logic::Value;

use super::syntax::{self, Annotation, ClauseKind, Kind, Node, SpecVariable, Statement};
use super::translate::{
    Context, Failure, Location, Math, Named, Past, Place, SpecType, Translated, Translator, error,
};
use hushflow_java_link::{Emit, Linker, Scope};
use hushflow_java_types::resolve::ClassId;

/// Whether the text of a statement is that of a loop, perhaps with labels.
fn is_loop(statement: &str) -> bool {
    let mut parts = statement.split_inclusive(|c: char| c.is_ascii_punctuation() && c != '_');
    let start = parts.find(|part| !part.ends_with(':')).unwrap_or("").trim_start();
    let word = start.split(|c: char| !c.is_alphanumeric() && c != '_').next();
    matches!(word, Some("for" | "while" | "do"))
}

impl<'t> Translator<'t, '_> {
    fn parse(&self, comments: &[Span]) -> Annotation {
        syntax::parse(self.table.sources, comments).unwrap_or_else(|error| {
            self.session.state().errors.push(error);
            Annotation::default()
        })
    }

    /// Emits the statement at `next` with the annotations before it.
    pub fn annotated(
        &mut self,
        comments: &[Span],
        scope: &Scope,
        next: Span,
        emit: &mut dyn FnMut(&mut Linker),
    ) {
        let (annotation, context) = (self.parse(comments), self.context_in(scope));
        for statement in &annotation.statements {
            match self.ghost_statement(statement, &context) {
                Ok(()) => {}
                Err(Failure::Unsupported(cause)) => {
                    self.l.emit(StmtKind::Unsupported(cause.into()))
                }
                Err(failure) => self.session.state().errors.push(failure.diagnostic()),
            }
        }
        let is_block = !is_loop(self.table.sources.text(next));
        let clauses = annotation.cases.iter().filter(|_| is_block).flat_map(|case| &case.clauses);
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for clause in clauses {
            match &clause.kind {
                // With several cases, only one of the preconditions need hold.
                _ if annotation.cases.len() > 1 => {}
                ClauseKind::Requires(formula) => self.holds(formula, &context, &mut before),
                ClauseKind::Ensures(formula) => self.holds(formula, &context, &mut after),
                ClauseKind::Flow(flow) => self.agree(&flow.determines, &context, &mut after),
                _ => {}
            }
        }
        self.checkpoint(before);
        let cases = if is_block { &[] } else { &annotation.cases[..] };
        self.framed_loop(cases, &context, |t| emit(t.l));
        self.checkpoint(after);
    }

    /// A loop that never runs, so that its hints are checked where it stands.
    fn checkpoint(&mut self, hints: Vec<Hint>) {
        if let Some(first) = hints.first() {
            let span = first.span;
            let check = Loop { test: Vec::new(), guard: Expr::FALSE, body: Vec::new(), hints };
            self.l.append(vec![StmtKind::While(check.into()).at(span)]);
        }
    }

    pub fn loop_hints(&mut self, comments: &[Span], scope: &Scope) -> Vec<Hint> {
        let annotation = self.parse(comments);
        let mut context = self.context_in(scope);
        if self.session.state().entry.as_ref().is_some_and(|entry| Some(entry.0) == scope.method) {
            context.past = Past::Start;
        }
        let mut hints = Vec::new();
        for kind in annotation.cases.iter().flat_map(syntax::Case::kinds) {
            match kind {
                ClauseKind::LoopInvariant(formula) => self.holds(formula, &context, &mut hints),
                ClauseKind::Flow(flow) => self.agree(&flow.by, &context, &mut hints),
                _ => {}
            }
        }
        hints
    }

    fn holds(&mut self, formula: &Node, context: &Context, hints: &mut Vec<Hint>) {
        for conjunct in formula.conjuncts() {
            self.hint(conjunct, context, hints, |t, context| {
                Ok(vec![HintKind::Holds(t.formula(conjunct, context)?)])
            });
        }
    }

    fn agree(&mut self, terms: &[Node], context: &Context, hints: &mut Vec<Hint>) {
        for term in terms {
            self.hint(term, context, hints, |t, context| {
                let value = t.value(term, context)?;
                let scalar = value.scalar().filter(|(term, _)| !matches!(term, Expr::Const(_)));
                Ok(scalar.map(|(term, _)| HintKind::Agree(term.clone())).into_iter().collect())
            });
        }
    }

    /// A hint has no bearing on what is true. So one that cannot be said in the IR is left out,
    /// and its arithmetic is by default that of the code that it describes.
    fn hint(
        &mut self,
        node: &Node,
        context: &Context,
        hints: &mut Vec<Hint>,
        translate: impl FnOnce(&mut Translator, &Context) -> Translated<Vec<HintKind>>,
    ) {
        let math = if context.math == Math::Either { Math::Java } else { context.math };
        let context = Context { math, ..context.clone() };
        let (calls, kinds) = self.collect(|t| translate(t, &context));
        let earlier = std::mem::take(&mut self.work.earlier);
        let kinds = match kinds {
            Ok(kinds) if calls.is_empty() && earlier.is_empty() => kinds,
            // It cannot be shown, and so it gets a warning.
            Err(Failure::Error(cause)) => vec![HintKind::Holds(self.undecided(&cause.message))],
            _ => Vec::new(),
        };
        hints.extend(kinds.into_iter().map(|kind| Hint { span: node.span, kind }));
    }

    fn ghost_statement(&mut self, statement: &Statement, context: &Context) -> Translated<()> {
        match statement {
            Statement::Declare(SpecVariable { declared, initialiser, .. }) => {
                self.l.out.span = declared.span;
                let ty = self.spec_type(&declared.ty, context)?;
                let variable = self.l.temporary(&declared.name, ty.scalar().into());
                self.l.assign(variable, Value::zero(ty.scalar()).into());
                let place = Place { variable, keys: Vec::new(), ty, is_ghost: true };
                let local = (context.method, declared.name.clone(), place.clone());
                self.session.state().ghost_locals.push(local);
                initialiser.as_ref().map_or(Ok(()), |value| self.set(place, value, context))
            }
            Statement::Set { target, value } => {
                self.l.out.span = target.span.to(value.span);
                match self.named(target, context)? {
                    Named::Place(place) if place.is_ghost => self.set(place, value, context),
                    Named::Place(place) if place.keys.len() == 2 => {
                        super::translate::unsupported(target.span, "`set` of an array's element")
                    }
                    _ => error(target.span, "`set` can only assign a ghost variable"),
                }
            }
            Statement::Assert(formula) => {
                let mut hints = Vec::new();
                self.holds(formula, context, &mut hints);
                self.checkpoint(hints);
                Ok(())
            }
            // Nobody checks it, so no proof rests on it; but a run that breaks it shows no leak.
            Statement::Assume(formula) => {
                self.l.out.span = formula.span;
                let assumed = self.assumption(formula, context)?;
                self.ask_of_witness(assumed, &format!("assume {}", self.quote(formula.span)));
                Ok(())
            }
        }
    }

    /// A value that is not understood matters only to the obligations that read it.
    fn set(&mut self, place: Place, value: &Node, context: &Context) -> Translated<()> {
        if matches!(place.ty, SpecType::Locset) {
            return Ok(());
        }
        let target = place.clone();
        match self.value(value, context).and_then(|new| self.store(target, new, value.span)) {
            Err(Failure::Unsupported(cause)) => {
                self.forget(place, &cause.message);
                Ok(())
            }
            result => result,
        }
    }

    fn forget(&mut self, Place { variable, keys, ty, .. }: Place, why: &str) {
        let value = self.unspecified(why, ty.scalar().into());
        self.write(Location { variable, keys }, value);
    }

    /// The ghost fields that a class declares for each of its objects.
    pub fn ghost_fields(&self, class: ClassId) -> Vec<&'t SpecVariable> {
        let fields = self.specs.class(class).into_iter().flat_map(|spec| &spec.fields);
        fields.filter(|f| !f.modifiers.has("model") && !self.is_static_ghost(class, f)).collect()
    }

    pub fn initialise_ghosts(&mut self, class: ClassId, object: &Expr) {
        for &owner in self.table.ancestors(class) {
            let context = self.context_of(owner, None, Some(object.clone()));
            for field in self.ghost_fields(owner) {
                let Ok(place) = self.ghost(owner, field, Some(object.clone())) else { continue };
                let zero = Value::zero(place.ty.scalar()).into();
                self.write(Location { variable: place.variable, keys: place.keys.clone() }, zero);
                let Some(value) = &field.initialiser else { continue };
                // This runs before Java's own initialisers, whose results it might read.
                if value.contains(|node| matches!(node.kind, Kind::Name(_) | Kind::Call(..))) {
                    self.forget(place, "an initialiser of a ghost field that reads variables");
                } else if let Err(failure) = self.set(place, value, &context) {
                    self.session.state().errors.push(failure.diagnostic());
                }
            }
        }
    }
}
