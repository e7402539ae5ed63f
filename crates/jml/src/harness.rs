//! The code around a method: call it from any state that meets its preconditions, and read what
//! the flow clause lists.

use std::sync::Arc;

use hushflow_ir::{Block, Domain, Expr, Item, Release, Span, StmtKind, VarId};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::obligation::{Subject, Task};
use super::syntax::{Behavior, Case, ClauseKind, FlowClause, Kind, Literal, Node};
use super::translate::{Context, Past, Promises, Translated, Translator, Val, all, unsupported};
use hushflow_java_link::{Call, Emit};
use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, Known, Origin, Type};

/// What a clause comes to, before the code that it reaches is lowered.
#[derive(Default)]
pub struct Policy {
    /// With `this`.
    pub arguments: Vec<VarId>,
    /// `this`, if both runs may as well have the same one.
    pub receiver: Option<VarId>,
    pub releases: Vec<Release>,
    /// Follow from `releases`, and help only where the code encodes a sequence too.
    pub encodings: Vec<Release>,
    pub outputs: Vec<Item>,
}

impl Translator<'_, '_> {
    pub fn policy(&mut self, task: &Task, observe_exceptions: bool) -> Translated<Policy> {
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
            t.l.out.span = task.subject.span(t.table);
            let after = t.run_method(task.subject, &before, catches, &mut policy);
            terms.iter().map(|term| t.outputs(term, &after)).collect::<Translated<Vec<_>>>()
        });
        policy.outputs = outputs?.into_iter().flatten().collect();
        setup.append(&mut self.work.earlier);
        (self.l.out.program.setup, self.l.out.program.body) = (setup, body);
        self.require_fields(task.subject, &before)?;

        // The runs may have different receivers. But if nothing that is compared can be one of
        // them, swapping the two objects in one run changes nothing.
        let (table, class) = (self.table, Type::class(task.subject.class));
        let may_be_receiver = |ty: &Type| {
            let is_open = table.erasure(ty).class_id().is_some_and(|id| {
                table.class(id).is_interface() || table.origin(id) == Origin::Missing
            });
            ty.is_reference()
                && (is_open || table.is_subtype(ty, &class) || table.is_subtype(&class, ty))
        };
        let is_interface = table.class(task.subject.class).is_interface();
        policy.receiver.take_if(|_| is_interface || self.work.compared.iter().any(may_be_receiver));
        Ok(policy)
    }

    /// Calls the method with nothing observed. `around` gets the names at the start, and the call.
    pub fn unobserved_call(
        &mut self,
        subject: Subject,
        case: &Case,
        around: impl FnOnce(&mut Translator, &Context, Block),
    ) -> Option<()> {
        let (flow, mut policy) = (FlowClause::default(), Policy::default());
        let (setup, before) = self.collect(|t| t.start(subject, case, &flow, &mut policy));
        let (before, catches) = (before.ok()?, case.behavior != Behavior::Normal);
        let (call, _) = self.collect(|t| t.run_method(subject, &before, catches, &mut policy));
        let (body, ()) = self.collect(|t| around(t, &before, call));
        (self.l.out.program.setup, self.l.out.program.body) = (setup, body);
        self.require_fields(subject, &before).ok()
    }

    fn is_helper(&self, subject: Subject) -> bool {
        self.specs.method(subject.declared).is_some_and(|spec| spec.modifiers.has("helper"))
    }

    /// That the fields in use are not null. The others would only clutter proofs and witnesses.
    fn require_fields(&mut self, subject: Subject, context: &Context) -> Translated<()> {
        if !self.is_helper(subject) {
            // If time is up, finishing the program says so.
            let _ = self.l.discover();
            let used =
                self.l.inventory.fields_in_use().into_iter().map(|(field, _)| field).collect();
            let parts = self.invariants(
                subject.class,
                context.this.clone(),
                Promises::NonNull(&used),
                context,
            )?;
            // Calls in the specification then skip the null checks that the body skips.
            if self.work.calls > 0 {
                let known =
                    parts.iter().map(|(span, part)| StmtKind::Assume(part.clone()).at(*span));
                self.l.out.program.setup.splice(0..0, known);
            }
            parts.into_iter().for_each(|(span, part)| self.require(span, part));
        }
        Ok(())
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
            self.l.out.span = written.map_or(declared.span, |parameter| parameter.span);
            let (variable, operand) = self.l.input(name, ty);
            let modifiers = spec.and_then(|spec| spec.parameters.get(index));
            if !specs.is_nullable(table, declared.owner, modifiers) {
                let non_null = self.non_null(ty, operand.value.clone(), &context);
                self.require(self.l.out.span, non_null);
            }
            policy.arguments.push(variable);
            context = context.with(name, operand.into());
        }
        self.session.state().entry = Some((subject.method, context.clone()));

        let of_arguments = self.l.out.program.requires.len();
        if !self.is_helper(subject) {
            context.this.iter().for_each(|this| self.define_views(subject.class, this));
            for (span, invariant) in
                self.invariants(subject.class, context.this.clone(), Promises::Written, &context)?
            {
                self.require(span, invariant);
            }
        }
        let implied = self.l.out.program.requires.len();
        for formula in case.requires() {
            let holds = self.where_required(|t| t.assumption(formula, &context))?;
            self.require(formula.span, holds);
        }
        // An error about the preconditions as a whole points at the first, so the written ones lead.
        self.l.out.program.requires[..implied].rotate_left(of_arguments);
        self.l.out.program.requires.rotate_left(implied);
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
                _ => self.l.out.program.requires.push((span, formula)),
            }
        }
    }

    /// The calls in a term see only states that meet the preconditions so far.
    fn where_required<T>(&mut self, step: impl FnOnce(&mut Translator) -> T) -> T {
        let (calls, result) = self.collect(step);
        if !calls.is_empty() {
            let so_far = self.l.out.program.requires.iter().map(|(_, formula)| formula.clone());
            self.l.emit(StmtKind::Assume(all(so_far.collect())));
            self.l.append(calls);
        }
        result
    }

    /// An object whose class runs this very body. Both runs have one of the same class.
    fn receiver(&mut self, subject: Subject, policy: &mut Policy) -> Expr {
        let (table, span) = (self.table, Subject { lambda: None, ..subject }.span(self.table));
        let (variable, this) = self.l.input("this", &Type::class(subject.class));
        let this = this.value;
        policy.arguments.push(variable);
        self.require(span, this.clone().equals(Expr::null()).negated());
        if let Some(index) = subject.lambda {
            let tag = Expr::i32(self.l.inventory.lambda_tag(&table.lambdas()[index]));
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
        if table.class(subject.class).kind != ClassKind::Enum {
            let (name, value) =
                ("this.getClass()".to_owned(), this.clone().attribute(Attribute::Tag));
            let item = Item { name, span, indices: Vec::new(), value, domain: Domain::Plain };
            policy.releases.push(Release { when: Expr::TRUE, item, declassifies: false });
            policy.receiver = Some(variable);
        }
        this
    }

    /// The object for a constructor. What is around it, and what it captures, are secret inputs.
    fn new_receiver(&mut self, class: ClassId, policy: &mut Policy) -> Expr {
        let (table, made) = (self.table, self.l.allocate(class));
        let outer = table.outer_field(class);
        for &link in outer.iter().chain(&table.class(class).capture_fields) {
            let (input, operand) = self.l.input(&table.field(link).name, table.field_type(link));
            if Some(link) == outer {
                self.require(self.l.out.span, operand.value.clone().equals(Expr::null()).negated());
            }
            let (map, keys) = (self.l.field_variable(link), vec![made.clone()]);
            self.l.emit(StmtKind::Store { map, keys, value: operand.value });
            policy.arguments.push(input);
        }
        made
    }

    /// Calls the body, and returns the names as they stand afterwards.
    fn run_method(
        &mut self,
        subject: Subject,
        before: &Context,
        catches: bool,
        policy: &mut Policy,
    ) -> Context {
        let (table, method) = (self.table, subject.method);
        let mut after = Context { past: Past::Start, ..before.clone() };
        if table.method(method).is_constructor() {
            after.this = Some(self.new_receiver(subject.class, policy));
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
            body.push(StmtKind::Assign(variable, result).at(self.l.out.span));
            after = after.with(r"\result", Val::of(ty, variable.into()));
        }
        if !catches {
            self.l.append(body);
            return after;
        }
        let exception = self.l.temporary(r"\exception", Sort::OBJECT);
        let handler = vec![StmtKind::Assign(exception, self.l.thrown().into()).at(self.l.out.span)];
        self.l.attempt(body, handler);
        let throwable = Type::class(table.library_class(Known::Throwable));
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
