//! The body of a method that has none: whatever its contract allows.
//!
//! All that it may assign gets an unspecified value. Then each location that a flow clause
//! determines gets a function of the clause's `\by` terms, and `ensures` is assumed.

use hushflow_ir::{Block, Diagnostic, Domain, Expr, Meaning, Span, StmtKind, VarId};
use hushflow_logic::{Attribute, Scalar, Sort};

use super::syntax::{Behavior, Case, ClauseKind, FlowClause, Kind, Node};
use super::translate::{
    Context, Failure, Location, Named, Past, Seq, SpecType, Translated, Translator, Val, all,
    unsupported,
};
use hushflow_java_link::{Call, Emit};
use hushflow_java_types::resolve::{Known, MethodId, Type};

/// One call, under one specification case.
struct Site<'s> {
    method: MethodId,
    case: &'s Case,
    before: Context,
    result: Option<(VarId, &'s Type)>,
}

/// The values of a flow clause's `\by` terms.
type Arguments = Vec<(Expr, Sort)>;

impl Translator<'_, '_> {
    pub fn assume_contract(&mut self, declared: MethodId, call: &Call) -> Option<Expr> {
        let (table, specs) = (self.table, self.specs);
        let (name, signature) = (table.method_name(declared), table.signature(declared));
        self.l.note(&format!("the contract of {name}, which has no body"));
        let ty = &table.signature(call.method).result;
        let has_result = !matches!(ty, Type::Void);
        let result = has_result.then(|| (self.l.temporary(r"\result", ty.scalar().into()), ty));
        let mut before =
            self.context_of(table.method(declared).owner, Some(declared), call.receiver.clone());
        before.past = Past::Now;
        for ((name, ty), value) in
            signature.names.iter().zip(&signature.parameters).zip(&call.arguments)
        {
            before = before.with(name, Val::of(ty, value.clone()));
        }

        let span = table.method(declared).span;
        let cause = Diagnostic::at(span, format!("a call of {name} may not meet its `requires`"));
        let mut otherwise = vec![StmtKind::Unsupported(cause.into()).at(span)];
        // Of the cases that apply one is used, and one with flow clauses tells more.
        let mut cases: Vec<_> = specs.cases(declared).iter().rev().collect();
        cases.sort_by_key(|case| case.flows().next().is_some());
        for case in cases {
            let site = Site { method: declared, case, before: before.clone(), result };
            let (block, outcome) = self.collect(|t| t.assume_case(&site, otherwise));
            otherwise = match outcome {
                Ok(()) => block,
                Err(failure) => {
                    let is_error = !matches!(failure, Failure::Unsupported(_));
                    let cause = failure.diagnostic();
                    self.session.state().errors.extend(is_error.then(|| cause.clone()));
                    vec![StmtKind::Unsupported(cause.into()).at(span)]
                }
            };
        }
        self.l.append(otherwise);
        result.map(|(variable, _)| variable.into())
    }

    fn assume_case(&mut self, site: &Site, otherwise: Block) -> Translated<()> {
        if let Some(clause) =
            site.case.clauses.iter().find(|c| matches!(c.kind, ClauseKind::ForeignName))
        {
            return unsupported(clause.span, "this clause");
        }
        let requires = site.case.requires().filter(|node| !node.is_builtin(r"\not_specified"));
        let requires =
            self.junction(hushflow_logic::Op::And, &requires.collect::<Vec<_>>(), &site.before)?;
        let (effects, outcome) = self.collect(|t| t.behave(site));
        let earlier = std::mem::take(&mut self.work.earlier);
        self.l.emit(StmtKind::If(
            requires,
            earlier.into_iter().chain(effects).collect(),
            otherwise,
        ));
        outcome
    }

    fn behave(&mut self, site: &Site) -> Translated<()> {
        let mut flows = Vec::new();
        for clause in site.case.flows() {
            if let ClauseKind::Flow(flow) = &clause.kind {
                flows.push((flow, self.arguments(flow, &site.before)?));
            }
        }
        let assignable = self.assignable(site.method, site.case, &site.before);
        self.may_diverge(site);
        self.may_allocate(site, assignable.as_deref());
        match &assignable {
            None => self.havoc_everything(),
            Some(locations) => locations.iter().for_each(|location| self.havoc(location)),
        }
        let mut after = Context { past: Past::Earlier, ..site.before.clone() };
        if let Some((variable, ty)) = site.result {
            self.havoc(&Location { variable, keys: Vec::new() });
            after = after.with(r"\result", Val::of(ty, variable.into()));
        }
        let mut facts = Vec::new();
        for (flow, arguments) in &flows {
            for term in flow.determines.iter().filter(|term| !term.is_builtin(r"\exception")) {
                match self.determine(site, term, flow, arguments, assignable.as_deref(), &after) {
                    Err(Failure::Unsupported(_)) => self.work.dropped = true,
                    fact => facts.extend(fact?),
                }
            }
        }
        self.l.emit(StmtKind::Assume(all(facts)));
        if site.case.behavior != Behavior::Normal {
            let shows =
                |flow: &FlowClause| flow.determines.iter().any(|t| t.is_builtin(r"\exception"));
            let arguments = flows.iter().find(|(flow, _)| shows(flow)).map(|found| found.1.clone());
            self.may_throw(site, arguments);
        }
        self.ensure(site, &after)
    }

    /// A contract promises that the call ends, unless it has a `diverges` clause.
    fn may_diverge(&mut self, site: &Site) {
        let mut clauses = site.case.clauses.iter().map(|clause| self.quote(clause.span));
        if clauses.any(|text| text.starts_with("diverges") && text != "diverges false;") {
            let diverges = self.mishap("a method with no body does not end");
            self.l.when(diverges, |l| l.emit(StmtKind::Halt));
        }
    }

    /// New objects matter only if the caller can get at them.
    fn may_allocate(&mut self, site: &Site, assignable: Option<&[Location]>) {
        let holds_objects =
            |id: VarId| self.l.out.program.variable(id).sort.leaf() == Scalar::Object;
        let stores = assignable.is_none_or(|all| all.iter().any(|at| holds_objects(at.variable)));
        if stores || site.result.is_some_and(|(variable, _)| holds_objects(variable)) {
            // Objects of the classes that the operands can hold exist even if the code makes none.
            let table = self.table;
            let owner = site.before.this.as_ref().map(|_| Type::class(site.before.class));
            for ty in table.signature(site.method).parameters.iter().chain(&owner) {
                self.l.inventory.domain(ty);
            }
            self.make_objects();
        }
    }

    fn arguments(&mut self, flow: &FlowClause, before: &Context) -> Translated<Arguments> {
        let mut arguments = Vec::new();
        for term in flow.by.iter().chain(&flow.declassifies) {
            for value in self.both_readings(term, before)? {
                let value = match value.scalar() {
                    Some(_) => value,
                    None => {
                        Val::Seq(Seq::Encoded(self.encode(&Seq::List([value].into()), term.span)?))
                    }
                };
                arguments.extend(
                    self.kept(value).scalar().map(|(term, sort)| (term.clone(), sort.into())),
                );
            }
        }
        Ok(arguments)
    }

    fn both_readings(&mut self, term: &Node, context: &Context) -> Translated<Vec<Val>> {
        let java = Context { math: super::translate::Math::Java, ..context.clone() };
        self.work.overflows = false;
        let exact = match self.value(term, context) {
            Err(Failure::Absent(_)) => return Ok(Vec::new()),
            value => value?,
        };
        let wrapped = self.work.overflows.then(|| self.value(term, &java)).transpose()?;
        Ok([exact].into_iter().chain(wrapped).collect())
    }

    fn havoc(&mut self, location: &Location) {
        let variable = self.l.out.program.variable(location.variable);
        let entry = |sort: Sort, _| sort.entry().map_or(sort, |(_, entry)| entry);
        let (name, sort) = (variable.name.clone(), location.keys.iter().fold(variable.sort, entry));
        let value = self.unspecified(&format!("assigned {name}"), sort);
        self.write(location.clone(), value);
    }

    /// Makes a term a function of the arguments: by assigning it if it is a location that the
    /// method may write, and else by the fact that is returned.
    fn determine(
        &mut self,
        site: &Site,
        term: &Node,
        flow: &FlowClause,
        arguments: &Arguments,
        assignable: Option<&[Location]>,
        after: &Context,
    ) -> Translated<Option<Expr>> {
        let named = self.named(term, after)?;
        let location = match (&named, site.result) {
            (_, Some((variable, _))) if term.is_builtin(r"\result") => {
                Some((Location { variable, keys: Vec::new() }, Expr::TRUE))
            }
            (Named::Place(place), _) => {
                let location = Location { variable: place.variable, keys: place.keys.clone() };
                let is_written = assignable.map_or(Expr::TRUE, |all| location.among(all));
                Some((location, is_written))
            }
            _ => None,
        };
        let value = self.read(named, term.span, after)?;
        let is_reference = matches!(&value, Val::Java(object) if object.ty.is_reference());
        // Two calls give two new objects, where a function would give one.
        let is_fresh = |formula: &Node| formula.contains(|node| node.is_builtin(r"\fresh"));
        let may_be_new = flow.has_new_objects || site.case.ensures().any(is_fresh);
        let Some((current, sort)) = value.scalar().filter(|_| !(is_reference && may_be_new)) else {
            return unsupported(term.span, "this term of an assumed contract");
        };
        let domain = match &value {
            Val::Java(operand) => self.l.inventory.domain(&operand.ty),
            _ => Domain::Plain,
        };
        let image = self.image(site, term.span, arguments, sort.into(), Meaning::Free(domain));
        let Some((location, is_written)) = location else {
            return Ok(Some(current.clone().equals(image)));
        };
        let (write, ()) = self.collect(|t| t.write(location, image));
        self.l.emit(StmtKind::If(is_written, write, Vec::new()));
        Ok(None)
    }

    /// A function of the arguments that belongs to this place in the contract.
    fn image(
        &mut self,
        site: &Site,
        place: Span,
        arguments: &Arguments,
        sort: Sort,
        meaning: Meaning,
    ) -> Expr {
        let (values, sorts): (Vec<_>, Vec<_>) = arguments.iter().cloned().unzip();
        let position = self.table.sources.position(place);
        let method = self.table.method(site.method);
        let (class, term) = (self.table.class_name(method.owner), self.quote(place));
        let name = format!("{class}.{}:{}:{} {term}", method.name, position.line, position.column);
        Expr::Call(self.l.function(&name, &sorts, sort, meaning), values)
    }

    /// Whether and what it throws is secret, unless a flow clause lists `\exception`.
    fn may_throw(&mut self, site: &Site, arguments: Option<Arguments>) {
        let arguments = arguments.unwrap_or_else(|| vec![(self.next_seed().into(), Sort::I64)]);
        let place =
            site.case.clauses.first().map_or(self.table.method(site.method).span, |c| c.span);
        let start = Span { end: place.start, ..place };
        let throws = match site.case.behavior {
            Behavior::Exceptional => Expr::TRUE,
            _ => self.image(site, start, &arguments, Sort::BOOL, Meaning::Mishap),
        };
        let class = self.image(site, place, &arguments, Sort::I32, Meaning::Unknown);
        self.l.inventory.domain(&Type::class(self.table.library_class(Known::Throwable)));
        let (raise, ()) = self.collect(|t| {
            t.make_objects();
            let thrown = t.unspecified("exception", Sort::OBJECT);
            t.l.emit(StmtKind::Assume(thrown.clone().equals(Expr::null()).negated()));
            t.l.emit(StmtKind::Assume(thrown.clone().attribute(Attribute::Tag).equals(class)));
            t.l.throw(thrown);
        });
        self.l.when(throws, |l| l.append(raise));
    }

    fn ensure(&mut self, site: &Site, after: &Context) -> Translated<()> {
        let conjuncts: Vec<&Node> = site.case.ensures().flat_map(Node::conjuncts).collect();
        let mut facts = Vec::new();
        if let Some((variable, ty)) = site.result {
            // An equation for the result is an assignment, so that a witness can compute it.
            let definition = conjuncts.iter().find_map(|conjunct| result_definition(conjunct));
            let value =
                definition.and_then(|term| Some((self.value(term, after).ok()?, term.span)));
            let ty_of = SpecType::Java(ty.clone());
            if let Some(Ok(value)) = value.map(|(value, span)| self.stored(&ty_of, value, span)) {
                self.l.assign(variable, value);
            }
            if ty.is_reference() {
                // Objects of the type exist even if the code makes none.
                self.l.inventory.domain(ty);
                let modifiers = self.specs.method(site.method).map(|spec| &spec.modifiers);
                let nullable = self.specs.is_nullable(self.table, after.class, modifiers);
                let is_null = Expr::from(variable).equals(Expr::null());
                let typed = self.l.instance_of(variable.into(), ty);
                facts.push(if nullable { typed.or(is_null) } else { typed.and(is_null.negated()) });
            }
        }
        facts.push(self.assumptions(conjuncts, after)?);
        self.l.emit(StmtKind::Assume(all(facts)));
        if std::mem::take(&mut self.work.dropped) {
            self.ask_of_witness(Expr::FALSE, "a part of an assumed contract that is not supported");
        }
        Ok(())
    }
}

/// The `e` of `\result == e`.
fn result_definition(conjunct: &Node) -> Option<&Node> {
    let Kind::Binary("==" | "<==>", result, term) = &conjunct.kind else { return None };
    let is_result = |node: &Node| node.is_builtin(r"\result");
    (is_result(result) && !term.contains(is_result)).then_some(term)
}
