//! Sources and sinks on methods: parameters, results and exceptions.

use hushflow_ir::{Expr, VarId};
use hushflow_logic::Sort;

use super::callee::{Callee, Coverage};
use super::inputs::{Input, Secrecy};
use super::observe::{Sink, has_no_aliases, is_value, printed};
use super::outputs::{is_logging_as, is_printer};
use super::rules::{Rule, Subject};
use super::weave::Weaver;
use hushflow_java_link::{Call, Emit, Linker};
use hushflow_java_types::resolve::{Known, MethodId, Origin, Table, Type};

const READERS: [&str; 4] =
    ["java.util.Scanner", "java.io.Reader", "java.io.InputStream", "java.io.Console"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    /// Recursion takes no new inputs, and its results stay inside the method.
    Itself,
    /// A model passes a call on to another overload, which the real class need not do.
    Overload,
    Other,
}

impl Caller {
    fn of(l: &Linker, call: &Call) -> Caller {
        let Some(caller) = l.method() else { return Caller::Other };
        let (from, to) = (l.table.method(caller), l.table.method(call.method));
        let is_overload = from.owner == to.owner && from.name == to.name;
        match l.table.origin(from.owner) {
            _ if caller == call.method => Caller::Itself,
            Origin::Model if is_overload => Caller::Overload,
            _ => Caller::Other,
        }
    }

    fn shows(self, sink: &Rule) -> bool {
        match self {
            Caller::Itself => matches!(sink.subject, Subject::Parameter(..)),
            Caller::Overload => false,
            Caller::Other => true,
        }
    }
}

/// A rule that covers a call.
struct Applied<'p> {
    rule: &'p Rule,
    callee: &'p Callee,
    coverage: Coverage,
}

impl<'p> Applied<'p> {
    fn of(table: &Table, rule: &'p Rule, call: &Call) -> Option<Applied<'p>> {
        let callee = rule.subject.callee()?;
        let coverage = callee.covers(table, call.method, call.is_virtual)?;
        Some(Applied { rule, callee, coverage })
    }

    /// Whether a policy has said the same twice, as with and without a list of parameters.
    fn repeats(&self, other: &Applied) -> bool {
        let is_same = match (&self.rule.subject, &other.rule.subject) {
            (Subject::Parameter(_, a, path), Subject::Parameter(_, b, same)) => {
                a == b && path == same
            }
            (Subject::Result(_), Subject::Result(_)) => true,
            _ => false,
        };
        is_same && self.callee.class_name == other.callee.class_name
    }

    fn when(&self, l: &mut Linker, call: &Call, then: impl FnOnce(&mut Linker)) {
        match self.coverage {
            Coverage::Always => then(l),
            _ => {
                let condition = self.callee.condition(l, call, &self.coverage);
                l.when(condition, then);
            }
        }
    }

    /// The named method's types are at least as narrow as those of one that it overrides.
    fn narrowest(&self, table: &Table, call: &Call, of: impl Fn(MethodId) -> Option<Type>) -> Type {
        let called = of(call.method).unwrap_or(Type::Void);
        let named = self.callee.method.and_then(&of);
        named.filter(|named| table.is_subtype(named, &called)).unwrap_or(called)
    }

    fn parameter_type(&self, table: &Table, call: &Call, index: usize) -> Type {
        self.narrowest(table, call, |id| table.signature(id).parameters.get(index).cloned())
    }

    fn result_type(&self, table: &Table, call: &Call) -> Type {
        self.narrowest(table, call, |id| Some(table.signature(id).result.clone()))
    }

    fn is_in_model_of(&self, table: &Table, classes: &[&str]) -> bool {
        self.callee.class.is_some_and(|class| {
            table.origin(class) == Origin::Model
                && table.ancestors(class).iter().any(|&id| classes.contains(&&**table.name(id)))
        })
    }
}

impl Weaver<'_> {
    /// A call that the program makes.
    pub fn inner_call(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        let caller = Caller::of(l, call);
        let (mut arguments, mut drawn) = (call.arguments.clone(), Vec::new());
        for (rule, secrecy) in self.sources() {
            if let Subject::Parameter(callee, index, path) = &rule.subject
                && secrecy == Secrecy::Secret
                && caller != Caller::Itself
                && let Some(applied) = Applied::of(l.table, rule, call)
                && !drawn.iter().any(|other| applied.repeats(other))
            {
                for index in callee.arguments(l.table, call, *index) {
                    let ty = applied.parameter_type(l.table, call, index);
                    let own_name = &l.table.signature(call.method).names[index];
                    let name = callee.parameter_label(own_name);
                    let argument = l.temporary("$argument", ty.scalar().into());
                    l.assign(argument, arguments[index].clone());
                    applied.when(l, call, |l| {
                        let value = self.conceal(l, &name, &ty, argument.into(), path);
                        l.assign(argument, value);
                    });
                    arguments[index] = argument.into();
                }
                drawn.push(applied);
            }
        }
        self.observed_call(l, Call { arguments, receiver: call.receiver.clone(), ..*call }, caller)
    }

    /// A call whose arguments are all there, be it from the program or from outside.
    pub fn observed_call(&self, l: &mut Linker, mut call: Call, caller: Caller) -> Option<Expr> {
        let table = l.table;
        let sinks: Vec<_> = self
            .sinks()
            .filter(|rule| caller.shows(rule))
            .filter_map(|rule| Applied::of(table, rule, &call))
            .collect();
        let mut sources: Vec<(Applied, Secrecy)> = Vec::new();
        for (rule, secrecy) in self.sources() {
            let Some(applied) = Applied::of(table, rule, &call) else { continue };
            if !sources.iter().any(|other| other.1 == secrecy && applied.repeats(&other.0)) {
                sources.push((applied, secrecy));
            }
        }
        self.record_rules(table, call.method, call.is_virtual);
        if sinks.is_empty() && sources.is_empty() {
            return l.perform(&call);
        }
        call.receiver = call.receiver.map(|receiver| l.keep(receiver, Sort::OBJECT));
        for sink in &sinks {
            if let Subject::Parameter(callee, index, _) = &sink.rule.subject
                && *index < call.arguments.len()
            {
                let name = Sink(callee.label().into());
                sink.when(l, &call, |l| name.show_destination(l, &call, &callee.class_name));
            }
            if let Subject::Parameter(callee, index, _) = &sink.rule.subject {
                for index in callee.arguments(table, &call, *index) {
                    call.arguments[index] = send_argument(l, sink, &call, index);
                }
                if callee.name.parameters.is_none() && table.method(call.method).is_missing {
                    send_rest(l, sink, &call, index + 1);
                }
            }
        }
        let result_type = &table.signature(call.method).result;
        let result = (*result_type != Type::Void)
            .then(|| l.temporary("$result", result_type.scalar().into()));
        let run = |l: &mut Linker| {
            let runs_model = self.runs_model(l, &call, &sources);
            l.when(runs_model, |l| {
                if let (Some(value), Some(result)) = (l.perform(&call), result) {
                    l.assign(result, value);
                }
            });
            for (source, secrecy) in &sources {
                self.receive(l, source, *secrecy, &call, result);
            }
        };
        let is_exception = |sink: &&Applied| matches!(sink.rule.subject, Subject::Exception(_));
        let watchers: Vec<_> = sinks.iter().filter(is_exception).collect();
        match watchers.first() {
            None => run(l),
            Some(first) => {
                let sink = Sink(first.callee.part_label("exception").into());
                let conditions =
                    watchers.iter().map(|it| it.callee.condition(l, &call, &it.coverage));
                let is_watched = conditions.fold(Expr::FALSE, Expr::or);
                let watched = |l: &mut Linker| {
                    sink.show_outcome(l, run, false);
                    sink.show_no_exception(l);
                };
                l.branch(is_watched, watched, run);
            }
        }
        for sink in sinks.iter().filter(|sink| matches!(sink.rule.subject, Subject::Result(_))) {
            let name = Sink(sink.callee.part_label("result").into());
            let method = table.method(call.method);
            sink.when(l, &call, |l| match (result, call.receiver.clone()) {
                (Some(result), _) => name.show(l, &sink.result_type(table, &call), result.into()),
                (None, Some(made)) if method.is_constructor() => {
                    name.show(l, &Type::class(method.owner), made);
                }
                (None, _) => name.emit(l, Vec::new()),
            });
        }
        result.map(Expr::Var)
    }

    /// A secret that a model reads from a stream takes the place of the model's public input. Proofs
    /// cover all that the model may do. A witness can leave it out, and need not feed it as well.
    fn runs_model(&self, l: &mut Linker, call: &Call, sources: &[(Applied, Secrecy)]) -> Expr {
        let table = l.table;
        let reader = sources.iter().find(|(source, secrecy)| {
            matches!(
                (&source.rule.subject, &source.coverage),
                (Subject::Result(_), Coverage::Always)
            ) && *secrecy == Secrecy::Secret
                && source.is_in_model_of(table, &READERS)
                && is_value(table, &table.signature(call.method).result)
                && call.arguments.is_empty()
        });
        reader.map_or(Expr::TRUE, |(source, _)| {
            let name = format!("{} reads public input", source.callee.call_label());
            self.inputs.value(l, &Input::public(name, Type::BOOLEAN), None)
        })
    }

    /// Lets a source decide the outcome of a call that has returned.
    fn receive(
        &self,
        l: &mut Linker,
        source: &Applied,
        secrecy: Secrecy,
        call: &Call,
        result: Option<VarId>,
    ) {
        let table = l.table;
        let method = table.method(source.callee.method.unwrap_or(call.method));
        let is_model = table.origin(method.owner) == Origin::Model && method.has_body();
        if secrecy == Secrecy::Public && is_model {
            // What a model reads from outside is public as it is.
            return;
        }
        let label = source.callee.short_label();
        match (&source.rule.subject, result) {
            (Subject::Result(_), Some(result)) => source.when(l, call, |l| {
                let input = Input {
                    name: source.callee.call_label(),
                    ty: source.result_type(table, call),
                    secrecy,
                };
                let value = match method.has_body() {
                    true => self.replace(l, &input, result.into()),
                    false => self.inputs.next(l, &input),
                };
                let value = self.or_remembered(l, &input, value);
                l.assign(result, value);
            }),
            (Subject::Exception(_), _) => source.when(l, call, |l| {
                let written = method.decl.iter().flat_map(|decl| &decl.throws);
                let declared = written.map(|name| {
                    table.erasure(&table.resolve_type(name, method.owner, source.callee.method))
                });
                for ty in declared.chain([table.library_type(Known::RuntimeException)]) {
                    let name =
                        format!("{} of {label}()", super::names::simple(&table.type_name(&ty)));
                    let exception = self.inputs.next(l, &Input { name, ty, secrecy });
                    l.when(exception.clone().equals(Expr::null()).negated(), |l| {
                        l.throw(exception)
                    });
                }
            }),
            _ => {}
        }
    }

    /// The next value of an input, in place of one that the program has computed.
    ///
    /// Where that could hide a flow, the input may also leave the computed value in place: a public
    /// input must not cover a secret, and no input may cut an object off from its aliases.
    pub fn replace(&self, l: &mut Linker, input: &Input, computed: Expr) -> Expr {
        let given = self.inputs.next(l, input);
        if input.secrecy == Secrecy::Secret && has_no_aliases(l.table, &input.ty) {
            return given;
        }
        let name = format!("{} is replaced", input.name);
        let is_replaced = self.inputs.next(l, &Input { name, ty: Type::BOOLEAN, ..*input });
        l.keep(is_replaced.choose(given, computed), input.ty.scalar().into())
    }
}

/// Where nothing gives a method's parameters, the named one may take any number of arguments.
fn send_rest(l: &mut Linker, sink: &Applied, call: &Call, first: usize) {
    let name = format!("{} takes any number of arguments", sink.callee.short_label());
    for index in first..call.arguments.len() {
        let takes = l.mishap(&name);
        l.when(takes, |l| drop(send_argument(l, sink, call, index)));
    }
}

/// Shows an argument to a sink, and gives what the call is to take for it.
fn send_argument(l: &mut Linker, sink: &Applied, call: &Call, index: usize) -> Expr {
    let table = l.table;
    let name = Sink(sink.callee.label().into());
    let ty = table.erasure(&sink.parameter_type(table, call, index));
    let argument = l.temporary("$argument", ty.scalar().into());
    l.assign(argument, call.arguments[index].clone());
    sink.when(l, call, |l| {
        let prints = sink.callee.class.is_some_and(|class| is_printer(table, class));
        if is_logging_as(table, call.method, &sink.callee.class_name) && !is_value(table, &ty) {
            name.show_logged(l, call.method, &ty, argument.into());
        } else if prints && ty == table.object() {
            // The call takes the text, so that `toString` runs once.
            let text = printed(l, argument.into());
            l.assign(argument, text.clone());
            name.show(l, &table.string(), text);
        } else if prints && ty == table.object().array() {
            name.show_printed_elements(l, argument.into());
        } else {
            name.show(l, &ty, argument.into());
        }
    });
    argument.into()
}
