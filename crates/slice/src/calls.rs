//! Calls: those that are put in line, the sink, and those that are left out.

use hushflow_ir::Expr;
use hushflow_ir::scan::SinkKind;
use hushflow_java_flow::{Invoked, Owner, has_conversion, is_managed};
use hushflow_java_lower::{Call, Term};
use hushflow_java_types::resolve::{Known, MethodId, Origin, Type};
use hushflow_logic::{Sort, Value};

use crate::dispatch::Caller;
use crate::program::{choose, not};
use crate::state::{Object, Shape, Slot, Sym};
use crate::{Frame, Refused, Secrecy, Sliced, Slicer, Width};

const DEEPEST: usize = 5;
/// Each of these writes its arguments and at most its own name, and keeps nothing.
const STATELESS: [&str; 9] = [
    "java.io.PrintStream",
    "java.io.PrintWriter",
    "java.lang.System$Logger",
    "java.util.logging.Logger",
    "org.apache.commons.logging.Log",
    "org.apache.log4j.Logger",
    "org.apache.logging.log4j.Logger",
    "org.jboss.logging.Logger",
    "org.slf4j.Logger",
];
/// These keep nothing, change nothing and never throw.
const COMPARISONS: [&str; 3] = [
    "java.security.MessageDigest.isEqual(byte[],byte[])",
    "java.util.Arrays.equals(byte[],byte[])",
    "java.util.Arrays.equals(char[],char[])",
];

fn is_formatting(name: &str) -> bool {
    name == "format" || name.ends_with('f')
}

impl Slicer<'_> {
    fn operands(&mut self, frame: &Frame, call: &Call) -> Sliced<(Invoked, Option<Sym>, Vec<Sym>)> {
        let (table, method) = (self.table, self.table.method(call.method));
        let receiver = call.receiver.as_ref().filter(|_| !method.is_static);
        let class = receiver.and_then(|it| table.erasure_unless_unknown(&it.ty).class_id());
        let class =
            class.filter(|&it| !method.is_constructor() && table.is_subclass(it, method.owner));
        let from = frame.owner.unwrap_or(&self.subject.sink.owner).class(table);
        let invoked = Invoked { method: call.method, class: class.unwrap_or(method.owner), from };
        let receiver = receiver.map(|it| self.term(frame, &it.term)).transpose()?;
        let arguments = call
            .arguments
            .iter()
            .map(|it| self.argument(frame, &it.term))
            .collect::<Sliced<_>>()?;
        // Only a build file could tell which of two classes of one name runs.
        let is_one = [method.owner, invoked.class].iter().all(|&it| table.namesakes(it).is_empty());
        if is_one { Ok((invoked, receiver, arguments)) } else { Err(Refused) }
    }

    fn is_stateless(&self, invoked: Invoked) -> bool {
        self.table.origin(invoked.class) != Origin::Source
            && self.table.subclasses(invoked.class).is_empty()
            && self.subject.rules.summary(invoked).is_none()
            && STATELESS.contains(&&**self.table.name(invoked.class))
    }

    pub fn sink(&mut self, frame: &Frame, call: &Call) -> Sliced<()> {
        let (table, (invoked, receiver, mut arguments)) = (self.table, self.operands(frame, call)?);
        let (method, kind) = (table.method(call.method), self.subject.sink.kind);
        let is_library = table.origin(method.owner) != Origin::Source;
        let is_known = match kind {
            _ if self.subject.sink.called.is_none_or(|it| it.method != call.method) => false,
            // Whichever overload it is, a logger writes no more than all of its arguments.
            _ if !call.rivals.is_empty() && (kind != SinkKind::Logs || method.is_static) => false,
            SinkKind::Policy => true,
            _ if !is_library || self.subject.rules.summary(invoked).is_some() => false,
            SinkKind::Exceptions if method.is_constructor() => {
                // The message of an anonymous subclass may be another.
                self.subject.sink.called.is_some_and(|it| it.class == method.owner)
            }
            SinkKind::Logs | SinkKind::Exceptions => {
                match call.receiver.as_ref().map(|it| &it.term) {
                    _ if method.is_static => true,
                    Some(&Term::Local(logger)) => {
                        self.is_stateless(invoked) && !(self.subject.shows_secret)(logger)
                    }
                    _ => false,
                }
            }
            _ => false,
        };
        if !is_known {
            return Err(Refused);
        }
        let signature = table.signature(call.method);
        match (kind, &signature.parameters[..]) {
            _ if !call.rivals.is_empty() => {}
            (SinkKind::Policy, _) => {
                let seen = self.subject.rules.seen_arguments(invoked).ok_or(Refused)?;
                let last = arguments.len().saturating_sub(1);
                arguments =
                    seen.iter().filter_map(|&it| arguments.get(it.min(last))).cloned().collect();
            }
            (SinkKind::Exceptions, [message, cause])
                if table.name(method.owner).starts_with("java.")
                    && method.is_constructor()
                    && !method.is_made_up()
                    && table.is(message, Known::String)
                    && table.is(cause, Known::Throwable) =>
            {
                arguments.truncate(1);
            }
            (SinkKind::Logs, [pattern, ..])
                if &**table.name(invoked.class) == "org.slf4j.Logger"
                    && table.is(pattern, Known::String) =>
            {
                // It prints no more values than its pattern has placeholders.
                if let Some(Shape::Text(Expr::Const(Value::Text(text)))) =
                    arguments.first().map(|it| &it.shape)
                {
                    let printed = 1 + String::from_utf16_lossy(text).matches("{}").count();
                    let mut rest = arguments.split_off(printed.min(arguments.len()));
                    rest.retain(|it| it.object().is_some());
                    arguments.extend(rest);
                }
            }
            _ => {}
        }
        if let Some(receiver) = receiver.filter(|_| !method.is_constructor()) {
            self.check(frame, not(receiver.null));
        }
        // A logger prints the text of an object. Any other sink may see more of it.
        let printer =
            (kind == SinkKind::Logs && !self.may_hash(invoked, &arguments)).then_some(frame);
        let contents: Option<Vec<_>> =
            arguments.iter().map(|it| self.contents(it, printer)).collect();
        self.observe(contents.ok_or(Refused)?.concat())
    }

    /// Whether the call may take a format with a `%h`, which prints an object's `hashCode()`.
    fn may_hash(&self, invoked: Invoked, arguments: &[Sym]) -> bool {
        let takes_format = self.subject.library.takes_format(self.table, invoked, arguments.len());
        let format = arguments.iter().find_map(|it| match &it.shape {
            Shape::Text(Expr::Const(Value::Text(text))) => {
                Some(has_conversion(&String::from_utf16_lossy(text), 'h'))
            }
            Shape::Text(_) => Some(true),
            _ => None,
        });
        takes_format && format == Some(true)
    }

    /// Values that settle all that can be shown of this one. With a frame, that is only an object's text.
    pub fn contents(&mut self, value: &Sym, printer: Option<&Frame>) -> Option<Vec<(Expr, Sort)>> {
        self.statements += 1;
        let mut parts = match &value.shape {
            Shape::Null | Shape::Level => Vec::new(),
            Shape::Plain(number, ty) => vec![(number.clone(), ty.scalar().into())],
            Shape::Text(text) => vec![(text.clone(), Sort::TEXT)],
            // Its `toString()` is left out then, and might write to a given object that is printed too.
            Shape::Object(_)
                if printer.is_some()
                    && value.is_logged_publicly
                    && !self.state.given.knows_any() =>
            {
                Vec::new()
            }
            Shape::Object(_) => {
                let is_flat = |it: &(Slot, Sym)| {
                    self.state.own(&it.1).is_none_or(|it| it.slot(Slot::Length).is_none())
                };
                let is_listed = |it: &&Object| {
                    it.slot(Slot::Text).is_some()
                        || (it.slot(Slot::Length).is_some() && it.slots.iter().all(is_flat))
                };
                if let Some(object) = self.state.own(value).filter(is_listed).cloned() {
                    let slots = object.slots.iter().map(|it| self.contents(&it.1, printer));
                    slots.collect::<Option<Vec<_>>>()?.concat()
                } else {
                    let (text, quoted) = self.text_of_object(printer?, value, Caller::Logger)?;
                    [self.contents(&text, None)?, quoted].concat()
                }
            }
        };
        for (part, sort) in &mut parts {
            *part = choose(&value.null, Value::zero(sort.leaf()).into(), part.clone());
        }
        parts.extend((value.null != Expr::FALSE).then(|| (value.null.clone(), Sort::BOOL)));
        Some(parts)
    }

    /// Whether to print the value changes and keeps nothing, and throws nothing that counts.
    fn is_quiet(&mut self, frame: &Frame, value: &Sym, depth: usize) -> bool {
        let Some(object) = self.state.own(value).cloned() else { return value.object().is_none() };
        if [Slot::Text, Slot::Length, Slot::Entries].iter().any(|&it| object.slot(it).is_some()) {
            return depth < 2
                && object.slots.iter().all(|it| self.is_quiet(frame, &it.1, depth + 1));
        }
        let text = self.text_of_object(frame, value, Caller::Logger);
        text.is_some_and(|it| it.1.is_empty() || !frame.has_real_checks)
    }

    pub fn can_inline(&self, frame: &Frame, id: MethodId) -> bool {
        let (table, method, rules) = (self.table, self.table.method(id), self.subject.rules);
        let invoked = Invoked { method: id, class: method.owner, from: method.owner };
        // A framework may answer in the place of such a method, as a cache does.
        let mut declared =
            table.overridden(id).into_iter().chain([id]).flat_map(|it| &table.method(it).decl);
        let mut above =
            table.ancestors(method.owner).iter().flat_map(|&it| &table.class(it).decl.annotations);
        frame.depth < DEEPEST
            && !declared.any(|it| is_managed(&it.annotations))
            && !above.any(|it| self.subject.library.is_caching(it))
            && table.origin(method.owner) == Origin::Source
            && table.namesakes(method.owner).is_empty()
            && method.has_body()
            && !rules.is_released(invoked)
            && rules.result(invoked, &table.signature(id).result).is_none()
    }

    pub fn run(
        &mut self,
        frame: &Frame,
        owner: &Owner,
        this: Option<Sym>,
        arguments: Vec<Sym>,
    ) -> Sliced {
        let code = owner.code(self.subject.codes).ok_or(Refused)?;
        let mut inner = self.frame(owner, &code, frame.depth + 1);
        if frame.owner.is_none() {
            (inner.owner, inner.has_real_checks) = (None, true);
        }
        inner.has_real_guards |= frame.has_real_guards;
        self.body(&inner, code.this.into_iter().zip(this).collect(), arguments)
    }

    /// `secrecy` is what the summaries say of the result.
    pub fn call(&mut self, frame: &Frame, call: &Call, secrecy: Secrecy) -> Sliced<Option<Sym>> {
        let is_public = !secrecy.content;
        let (table, (invoked, receiver, arguments)) = (self.table, self.operands(frame, call)?);
        let (method, rules) = (table.method(call.method), self.subject.rules);
        match &receiver {
            Some(receiver) => self.check(frame, not(receiver.null.clone())),
            None => self.initialise(frame, method.owner)?,
        }
        if !call.rivals.is_empty() {
            receiver.iter().chain(&arguments).for_each(|it| self.state.share(it));
            return self.may_throw(frame).map(|()| None);
        }
        if method.is_constructor() && table.is_any(method.owner, &[Known::Object, Known::Record]) {
            return Ok(None);
        }
        let own = receiver.as_ref().and_then(|it| self.state.own(it)?.ty.class_id());
        let operands = || receiver.iter().chain(&arguments);
        let touches_own = operands().any(|it| self.state.own(it).is_some());
        // In a `toString()`, a call that is left out might throw anything.
        let is_wanted =
            touches_own || !self.frozen.is_empty() || (!is_public && call.result != Type::Void);
        // Even a public object is worth knowing, since it may get a secret later.
        let may_make = call.result.class_id().is_some_and(|it| table.origin(it) == Origin::Source);
        let certain =
            |it: Option<MethodId>| it.filter(|&it| self.can_inline(frame, it)).map(|it| vec![it]);
        let targets = match own {
            _ if !is_wanted && !may_make => None,
            _ if !call.is_virtual || !method.is_virtual() || table.class(method.owner).is_final => {
                certain(Some(call.method))
            }
            Some(class) => certain(table.implementation(class, call.method)),
            None => self.targets(frame, invoked.class, call.method),
        };
        if let Some(targets) = targets.filter(|_| is_wanted || self.is_as_wide(Width::Calls)) {
            let (before, loops) = (self.state.clone(), self.loops);
            match self.run_any(frame, &targets, receiver.as_ref(), &arguments) {
                // The object of a generic method may be a string here, of which the summaries know more.
                Ok(result)
                    if result.object().is_some() && table.is(&call.result, Known::String) =>
                {
                    return Ok(None);
                }
                Ok(result) => return Ok(Some(result)),
                Err(Refused) => (self.state, self.loops) = (before, loops),
            }
        }
        let is_ruled = rules.summary(invoked).is_some()
            || rules.is_released(invoked)
            || rules.result(invoked, &call.result).is_some();
        if table.origin(method.owner) != Origin::Source && !is_ruled {
            if let Some(map) = &receiver
                && let Some(result) = self.of_map(frame, call, map, &arguments, secrecy)
            {
                return Ok(Some(result));
            }
            if let Some(result) =
                self.library(frame, call, receiver.as_ref(), &arguments, is_public)?
            {
                return Ok(Some(result));
            }
            if COMPARISONS.contains(&&*table.method_name(call.method)) {
                return Ok(None);
            }
            // A logger keeps nothing, and throws nothing that its arguments do not.
            if (self.subject.is_log)(call.name)
                && self.is_stateless(invoked)
                && call.result == Type::Void
            {
                let shown: Vec<_> =
                    arguments.iter().filter(|it| !self.is_quiet(frame, it, 0)).collect();
                let formats =
                    is_formatting(&method.name) || ["write", "append"].contains(&&*method.name);
                shown.iter().for_each(|it| self.state.share(it));
                if !shown.is_empty() || formats {
                    self.may_throw(frame)?;
                }
                return Ok(None);
            }
        }
        operands().for_each(|it| self.state.share(it));
        self.may_throw(frame).map(|()| None)
    }
}
