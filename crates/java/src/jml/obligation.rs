//! The program and the claim of one flow clause: call the method from any state that meets its
//! preconditions, and compare what the clause lists.

use std::collections::BTreeSet;
use std::sync::Arc;

use hushflow_ir::{
    Claim, Diagnostic, Domain, Expr, Flow, Goal, Item, Observer, Program, Release, Span, Start,
    StmtKind, VarId,
};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::effects::HeapVariables;
use super::session::{Session, State};
use super::specs::Specs;
use super::syntax::{Behavior, Case, ClauseKind, FlowClause, Kind, Literal, Node};
use super::translate::{Context, Failure, Past, Translated, Translator, Val, all, unsupported};
use crate::lower::{Call, Finished, Heap, Legend, Lowerer};
use crate::resolve::{ClassId, Field, MethodId, Origin, Table, Type};

/// A body, and the contract that it is held to.
#[derive(Clone, Copy)]
pub struct Subject {
    /// The method that carries the contract.
    pub declared: MethodId,
    pub method: MethodId,
    /// The class of the receivers.
    pub class: ClassId,
    /// Which of the table's lambdas it is, if it is one. `method` is then the interface's.
    pub lambda: Option<usize>,
}

impl Subject {
    pub fn span(&self, table: &Table) -> Span {
        self.lambda.map_or(table.method(self.method).span, |index| table.lambdas()[index].span)
    }
}

pub struct Task {
    pub name: String,
    pub span: Span,
    pub subject: Subject,
    /// Which specification case, and which of its flow clauses.
    pub case: usize,
    pub clause: usize,
}

/// What a clause comes to, before the code that it reaches is lowered.
#[derive(Default)]
struct Policy {
    /// With `this`.
    arguments: Vec<VarId>,
    /// `this`, if only its identity tells it from other objects of its class.
    receiver: Option<VarId>,
    releases: Vec<Release>,
    /// Follow from `releases`, and help only where the code encodes a sequence too.
    encodings: Vec<Release>,
    outputs: Vec<Item>,
}

/// The legend is missing where the clause is not understood.
pub fn lower(
    table: &Table,
    specs: &Specs,
    task: &Task,
    observe_exceptions: bool,
) -> Result<(Goal, Option<Legend>), Diagnostic> {
    let session = Session::new(specs);
    let mut l = Lowerer::new(table, &session, Heap::Arbitrary);
    l.span = task.span;
    let lowered = match Translator::run(&mut l, &session, |t| t.policy(task, observe_exceptions)) {
        Ok(policy) => {
            let finished = l.finish();
            let legend = finished.legend.clone();
            (goal(table, finished, &session, policy, task.span), Some(legend))
        }
        Err(Failure::Unsupported(cause)) => (undecidable(cause, task.span), None),
        Err(failure) => return Err(failure.diagnostic()),
    };
    if let Some(error) = session.state().errors.iter().min() {
        return Err(error.clone());
    }
    Ok(lowered)
}

fn observer(visible: BTreeSet<VarId>, releases: Vec<Release>) -> Arc<Observer> {
    Arc::new(Observer { level: "low".to_owned(), visible, releases })
}

/// A goal with no proof and no witness.
fn undecidable(cause: Diagnostic, span: Span) -> Goal {
    let body = vec![StmtKind::Unsupported(cause.into()).at(span)];
    let observer = observer(BTreeSet::new(), Vec::new());
    let claim = Claim::Flow(Flow { observer, outputs: Vec::new(), fields: Vec::new() });
    Goal { program: Arc::new(Program { body, ..Program::default() }), claim }
}

fn heap_variables(table: &Table, finished: &Finished, state: &State) -> HeapVariables {
    let fields = |test: &dyn Fn(&Field) -> bool| -> BTreeSet<VarId> {
        let passing = finished.fields.iter().filter(|(field, _)| test(table.field(*field)));
        passing.map(|(_, variable)| *variable).collect()
    };
    let program = &finished.program;
    let mut all = fields(&|field| table.origin(field.owner) == Origin::Source);
    all.extend((0..program.variables.len() as u32).map(VarId).filter(|id| program.is_field(*id)));
    all.extend(state.ghosts.values());
    let throwable = table.library_class("java.lang.Throwable");
    let of_exceptions = fields(&|field| table.is_subclass(field.owner, throwable));
    HeapVariables { all, finals: fields(&|field| field.is_final), of_exceptions }
}

fn goal(
    table: &Table,
    mut finished: Finished,
    session: &Session,
    mut policy: Policy,
    span: Span,
) -> Goal {
    let mut state = session.state();
    let heap = heap_variables(table, &finished, &state);
    let program = Arc::make_mut(&mut finished.program);
    std::mem::take(&mut state.effects).complete(program, &heap, span);

    // An input that is neither an argument nor a part of the heap is a stream, such as the clock.
    let mut visible: BTreeSet<_> =
        program.inputs().filter(|input| !heap.all.contains(input)).collect();
    visible.retain(|input| !policy.arguments.contains(input) && state.seed != Some(*input));
    // The two runs may have different receivers. But if nothing tells objects apart, renaming those
    // of one run changes nothing, and so they may as well have the same one.
    let mut items = policy.releases.iter().map(|release| &release.item).chain(&policy.outputs);
    let shows_objects = items.any(|item| matches!(item.domain, Domain::Objects(_)))
        || program.functions.iter().any(|function| function.parameters.contains(&Sort::OBJECT));
    visible.extend(policy.receiver.filter(|_| !shows_objects));
    visible.extend(policy.releases.iter().filter_map(|release| whole_input(release, program)));
    if state.encodes {
        policy.releases.append(&mut policy.encodings);
    }
    policy.releases.retain(|release| whole_input(release, program).is_none());
    let observer = observer(visible, policy.releases);
    finished.goal(Claim::Flow(Flow { observer, outputs: policy.outputs, fields: Vec::new() }))
}

/// The input that a `\by` term names as a whole, if it does.
fn whole_input(release: &Release, program: &Program) -> Option<VarId> {
    let (Expr::Var(input), Expr::Const(Value::Bool(true))) = (&release.item.value, &release.when)
    else {
        return None;
    };
    let is_plain = !release.declassifies && release.item.indices.is_empty();
    (is_plain && program.variable(*input).start == Start::Input).then_some(*input)
}

impl Translator<'_, '_> {
    fn policy(&mut self, task: &Task, observe_exceptions: bool) -> Translated<Policy> {
        let case = &self.specs.cases(task.subject.declared)[task.case];
        let foreign =
            case.clauses.iter().find(|clause| matches!(clause.kind, ClauseKind::ForeignName));
        let clause = foreign.map(Arc::as_ref).or(case.flows().nth(task.clause));
        let Some(ClauseKind::Flow(flow)) = clause.map(|clause| &clause.kind) else {
            return unsupported(clause.map_or(task.span, |clause| clause.span), "this clause");
        };
        let mut policy = Policy::default();
        let (mut setup, before) = self.collect(|t| t.start(task.subject, case, flow, &mut policy));
        let before = before?;
        let (body, outputs) = self.collect(|t| {
            let mut terms = flow.determines.clone();
            let is_exception = |node: &Node| node.is_builtin(r"\exception");
            if observe_exceptions || terms.iter().any(is_exception) {
                terms.extend(exception_terms(
                    task.span,
                    terms.iter().find(|term| is_exception(term)),
                ));
            }
            let catches = case.behavior == Behavior::Exceptional
                || terms.iter().any(|term| term.contains(is_exception));
            t.l.span = task.subject.span(t.table);
            let after = t.run_method(task.subject, &before, catches);
            terms.iter().map(|term| t.outputs(term, &after)).collect::<Translated<Vec<_>>>()
        });
        policy.outputs = outputs?.into_iter().flatten().collect();
        setup.append(&mut self.work.earlier);
        (self.l.program.setup, self.l.program.body) = (setup, body);
        Ok(policy)
    }

    /// Declares the inputs, and states what holds of them and what the runs agree on.
    fn start(
        &mut self,
        subject: Subject,
        case: &Case,
        flow: &FlowClause,
        policy: &mut Policy,
    ) -> Translated<Context> {
        let (table, specs) = (self.table, self.specs);
        let (method, declared) = (table.method(subject.method), table.method(subject.declared));
        let spec = specs.method(subject.declared);
        let mut context = self.context_of(declared.owner, Some(subject.declared), None);
        context.past = Past::Now;
        if !method.is_static && !method.is_constructor() {
            context.this = Some(self.receiver(subject, policy));
        }
        let names = &table.signature(subject.declared).names;
        let types = &table.signature(subject.method).parameters;
        for (index, (name, ty)) in names.iter().zip(types).enumerate() {
            let written = declared.decl.as_ref().and_then(|decl| decl.parameters.get(index));
            self.l.span = written.map_or(declared.span, |parameter| parameter.span);
            let (variable, operand) = self.l.input(name, ty);
            let modifiers = spec.and_then(|spec| spec.parameters.get(index));
            if !specs.is_nullable(table, declared.owner, modifiers) {
                let non_null = self.non_null(ty, operand.value.clone(), &context);
                self.require(self.l.span, non_null);
            }
            policy.arguments.push(variable);
            context = context.with(name, operand.into());
        }
        self.session.state().entry = Some((subject.method, context.clone()));

        if !spec.is_some_and(|spec| spec.modifiers.has("helper")) {
            context.this.iter().for_each(|this| self.define_views(subject.class, this));
            for (span, invariant) in
                self.invariants(subject.class, context.this.clone(), &context)?
            {
                self.require(span, invariant);
            }
        }
        for formula in case.requires() {
            let holds = self.where_required(|t| t.assumption(formula, &context))?;
            self.require(formula.span, holds);
        }
        for (terms, declassifies) in [(&flow.by, false), (&flow.declassifies, true)] {
            for term in terms {
                policy.encodings.extend(self.released_encoding(term, &context));
                policy
                    .releases
                    .extend(self.where_required(|t| t.releases(term, declassifies, &context))?);
            }
        }
        Ok(context)
    }

    /// Adds a precondition, conjunct by conjunct.
    fn require(&mut self, span: Span, formula: Expr) {
        let mut pending = vec![formula];
        while let Some(formula) = pending.pop() {
            match formula {
                Expr::Apply(Op::And, conjuncts) => pending.extend(conjuncts.into_iter().rev()),
                Expr::Const(Value::Bool(true)) => {}
                _ => self.l.program.requires.push((span, formula)),
            }
        }
    }

    /// The calls in a term see only states that meet the preconditions so far.
    fn where_required<T>(&mut self, step: impl FnOnce(&mut Translator) -> T) -> T {
        let (calls, result) = self.collect(step);
        if !calls.is_empty() {
            let so_far = self.l.program.requires.iter().map(|(_, formula)| formula.clone());
            self.l.emit(StmtKind::Assume(all(so_far.collect())));
            self.l.append(calls);
        }
        result
    }

    /// An object whose class runs this very body. Both runs have one of the same class.
    fn receiver(&mut self, subject: Subject, policy: &mut Policy) -> Expr {
        let (table, span) = (self.table, self.table.method(subject.method).span);
        let (variable, this) = self.l.input("this", &Type::class(subject.class));
        let this = this.value;
        policy.arguments.push(variable);
        self.require(span, this.clone().equals(Expr::null()).negated());
        if let Some(index) = subject.lambda {
            let tag = Expr::i32(self.l.lambda_tag(&table.lambdas()[index]));
            self.require(span, this.clone().attribute(Attribute::Tag).equals(tag));
        }
        let below = if subject.lambda.is_some() { &[] } else { table.subclasses(subject.class) };
        let runs = |class: &ClassId| {
            table.implementation(*class, subject.method).is_none_or(|body| body == subject.method)
        };
        // If every class overrides the body, it still runs through `super`.
        if below.iter().any(|class| runs(class) && !table.class(*class).is_abstract) {
            for &class in below.iter().filter(|class| !runs(class)) {
                let overrides = self.l.instance_of(this.clone(), &Type::class(class));
                self.require(span, overrides.negated());
            }
        }
        // The constants of an enum differ in their tags, and which one it is stays secret.
        if table.class(subject.class).kind != crate::syntax::ast::ClassKind::Enum {
            let (name, value) =
                ("this.getClass()".to_owned(), this.clone().attribute(Attribute::Tag));
            let item = Item { name, span, indices: Vec::new(), value, domain: Domain::Plain };
            policy.releases.push(Release { when: Expr::TRUE, item, declassifies: false });
            policy.receiver = Some(variable);
        }
        this
    }

    /// Calls the body, and returns the names as they stand afterwards.
    fn run_method(&mut self, subject: Subject, before: &Context, catches: bool) -> Context {
        let (table, method) = (self.table, subject.method);
        let mut after = Context { past: Past::Start, ..before.clone() };
        if table.method(method).is_constructor() {
            let made = self.l.allocate(subject.class);
            after.this = Some(self.l.keep(made, Sort::OBJECT));
        }
        let arguments =
            before.variables.iter().filter_map(|(_, value)| Some(value.scalar()?.0.clone()));
        let call = Call {
            method,
            receiver: after.this.clone(),
            arguments: arguments.collect(),
            is_virtual: subject.lambda.is_some(),
        };
        let (mut body, result) = self.l.collect(|l| l.call(&call));
        if let Some(result) = result {
            let ty = &table.signature(method).result;
            let variable = self.l.temporary(r"\result", ty.scalar().into());
            body.push(StmtKind::Assign(variable, result).at(self.l.span));
            after = after.with(r"\result", Val::of(ty, variable.into()));
        }
        if !catches {
            self.l.append(body);
            return after;
        }
        let exception = self.l.temporary(r"\exception", Sort::OBJECT);
        let handler = vec![StmtKind::Assign(exception, self.l.thrown().into()).at(self.l.span)];
        self.l.attempt(body, handler);
        let throwable = Type::class(table.library_class("java.lang.Throwable"));
        after.with(r"\exception", Val::of(&throwable, exception.into()))
    }
}

/// What shows of an exception besides the terms that are `listed`: itself, and its message.
fn exception_terms(clause: Span, listed: Option<&Node>) -> Vec<Node> {
    let span = listed.map_or(clause, |listed| listed.span);
    let node = |kind| Node { span, kind };
    let (exception, null) =
        (node(Kind::Builtin(r"\exception".into(), Vec::new())), node(Kind::Literal(Literal::Null)));
    let is_null = node(Kind::Binary("==", exception.clone().into(), null.clone().into()));
    let message = node(Kind::Call(Some(exception.clone().into()), "getMessage".into(), Vec::new()));
    let message = node(Kind::Conditional(Box::new([is_null, null, message])));
    listed.is_none().then_some(exception).into_iter().chain([message]).collect()
}
