//! The code that plays the caller of the entries.

use hushflow_ir::{Block, Diagnostic, Expr, Loop, Release, Start, StmtKind};
use hushflow_logic::Sort;

use super::calls::Caller;
use super::entries::Entry;
use super::hatch::Hatch;
use super::inputs::{Input, Secrecy, increment};
use super::names::constructors;
use super::observe::Sink;
use super::owned::{Owners, initial_object};
use super::receivers::{Holdings, constructible};
use super::rules::{Step, Subject};
use super::weave::{Sinks, Weaver};
use hushflow_java_link::{Call, Emit, Heap, Linker};
use hushflow_java_types::resolve::{Table, Type};

/// A run with one call, in the parts between which its releases are read.
#[derive(Default)]
pub struct Single {
    /// Takes the arguments, and keeps the values of the hatches.
    pub before: Block,
    pub releases: Vec<Release>,
    /// Has the effect of the releases, where they cannot be read before the body.
    pub equations: Block,
    pub call: Block,
}

pub struct Harness<'a> {
    weaver: &'a Weaver<'a>,
    holdings: Holdings,
    /// Whether the names of inputs say to which entry they belong.
    has_many: bool,
}

/// Runs the arm that a number picks, counting from `first`. Any other number picks the last.
fn pick(l: &mut Linker, number: &Expr, first: i32, arms: Vec<Block>) {
    let mut arms = arms.into_iter().enumerate().rev();
    let last = arms.next().map(|arm| arm.1).unwrap_or_default();
    let chain = arms.fold(last, |rest, (index, arm)| {
        let is_picked = number.clone().equals(Expr::i32(first + index as i32));
        vec![StmtKind::If(is_picked, arm, rest).at(l.out.span)]
    });
    l.append(chain);
}

impl<'a> Harness<'a> {
    pub fn new(l: &mut Linker<'a>, weaver: &'a Weaver<'a>, entries: &[Entry]) -> Harness<'a> {
        weaver.start_sources(l);
        Harness { weaver, holdings: Holdings::new(l, entries), has_many: entries.len() > 1 }
    }

    /// Whether an entry can be given an object that another has made or returned.
    pub fn passes_results_on(&self) -> bool {
        self.holdings.keeps_any()
    }

    /// A public number; with a round, one for each call of a sequence.
    fn number(&self, l: &mut Linker, name: &str, round: Option<&Expr>) -> Expr {
        self.weaver.inputs.value(l, &Input::public(name, Type::INT), round)
    }

    fn one_of(
        &self,
        l: &mut Linker,
        name: &str,
        round: Option<&Expr>,
        mut options: Vec<Expr>,
    ) -> Expr {
        let last = options.pop().unwrap_or_else(Expr::null);
        if options.is_empty() {
            return last;
        }
        let number = self.number(l, &format!("choice of {name}"), round);
        let chosen = options.into_iter().enumerate().rev().fold(last, |rest, (index, option)| {
            number.clone().equals(Expr::i32(index as i32)).choose(option, rest)
        });
        l.keep(chosen, Sort::OBJECT)
    }

    /// Initialises the classes of the entries, and finds a receiver for each class that needs one.
    pub fn prologue(&self, l: &mut Linker<'a>, entries: &[Entry], heap: Heap) {
        for entry in entries {
            l.out.span = l.table.method(entry.method).span;
            self.guarded(l, *entry, |l| l.initialise(entry.class));
        }
        let mut given = Vec::new();
        for holding in &self.holdings.0 {
            let Some((receiver, class)) = holding.first.zip(holding.ty.class_id()) else {
                continue;
            };
            let name = if self.holdings.0.len() > 1 { l.table.simple_name(class) } else { "this" };
            l.out.span = l.table.class(class).decl.span;
            let mut arms = Vec::new();
            for class in constructible(l.table, class) {
                if heap == Heap::Arbitrary {
                    let object = initial_object(l, given.len() as i64 + 1, &Type::class(class), 0);
                    given.push((class, object.clone()));
                    arms.push(l.block(|l| l.assign(receiver, object)));
                    continue;
                }
                for method in constructors(l.table, class) {
                    arms.push(l.block(|l| {
                        let call = self.prepare(l, Entry { class, method }, None, true);
                        let made = self.invoke(l, call);
                        l.assign(receiver, made.unwrap_or_else(Expr::null));
                    }));
                }
            }
            if arms.is_empty() {
                let any =
                    self.weaver.inputs.value(l, &Input::public(name, holding.ty.clone()), None);
                l.assign(receiver, any);
                continue;
            }
            let number = match arms.len() {
                1 => Expr::i32(0),
                _ => self.number(l, &format!("constructor of {name}"), None),
            };
            pick(l, &number, 0, arms);
        }
        if heap == Heap::Arbitrary {
            l.follow(Owners::new(self.weaver, given), Vec::new());
        }
    }

    /// One call of any one of the entries.
    pub fn single(&self, l: &mut Linker, entries: &[Entry]) -> Result<Single, Diagnostic> {
        let (mut releases, mut arms) = (Vec::new(), [const { Vec::new() }; 3]);
        for &entry in entries {
            let (before, call) = l.collect(|l| {
                let call = self.prepare(l, entry, None, self.has_many);
                for hatch in self.hatches(entry) {
                    releases.extend(hatch.release(l, &call)?);
                }
                Ok(call)
            });
            let call = call?;
            let (equations, equated) = l.collect(|l| self.equate(l, entry, &call));
            equated?;
            let call = l.block(|l| self.perform(l, entry, call, None));
            arms.iter_mut().zip([before, equations, call]).for_each(|(arms, arm)| arms.push(arm));
        }
        let (choice, number) = l.collect(|l| match entries {
            [_] => Expr::i32(0),
            _ => self.number(l, "entry", None),
        });
        let [before, equations, call] = arms.map(|arms| l.block(|l| pick(l, &number, 1, arms)));
        Ok(Single { before: [choice, before].concat(), releases, equations, call })
    }

    /// Any number of calls of the entries. An input numbers them from 1, and ends them with 0.
    pub fn sequence(&self, l: &mut Linker, entries: &[Entry]) -> Result<(), Diagnostic> {
        let (counter, mut arms) = (l.global("$calls", Sort::I32, Start::Zero), Vec::new());
        let round = Expr::Var(counter);
        for &entry in entries {
            let (arm, outcome) = l.collect(|l| self.whole_call(l, entry, Some(&round)));
            outcome?;
            arms.push(arm);
        }
        let (test, number) = l.collect(|l| self.number(l, "entry", Some(&round)));
        let body = l.block(|l| {
            pick(l, &number, 1, arms);
            increment(l, counter);
        });
        let guard = number.equals(Expr::i32(0)).negated();
        l.emit(StmtKind::While(Box::new(Loop { test, guard, body, hints: Vec::new() })));
        increment(l, counter);
        Ok(())
    }

    /// One of the `main` methods, or none of them.
    pub fn optional(&self, l: &mut Linker, mains: &[Entry]) -> Result<(), Diagnostic> {
        let mut arms = Vec::new();
        for &main in mains {
            let (arm, outcome) = l.collect(|l| self.whole_call(l, main, None));
            outcome?;
            arms.push(arm);
        }
        arms.push(Block::new());
        let number = self.number(l, "choice of main", None);
        pick(l, &number, 0, arms);
        Ok(())
    }

    fn whole_call(
        &self,
        l: &mut Linker,
        entry: Entry,
        round: Option<&Expr>,
    ) -> Result<(), Diagnostic> {
        let call = self.prepare(l, entry, round, self.has_many);
        self.equate(l, entry, &call)?;
        self.perform(l, entry, call, round);
        Ok(())
    }

    fn hatches(&self, entry: Entry) -> impl Iterator<Item = &Hatch> {
        let Weaver { policy, observer, .. } = self.weaver;
        let all = policy.hatches.iter();
        all.filter(move |it| it.method == entry.method && policy.domains.may_flow(it.to, *observer))
    }

    fn equate(&self, l: &mut Linker, entry: Entry, call: &Call) -> Result<(), Diagnostic> {
        self.hatches(entry).try_for_each(|hatch| hatch.equate(l, &self.weaver.inputs, call))
    }

    /// The receiver and the arguments. A constructor has no receiver yet.
    fn prepare(
        &self,
        l: &mut Linker,
        entry: Entry,
        round: Option<&Expr>,
        is_qualified: bool,
    ) -> Call {
        let (table, method) = (l.table, l.table.method(entry.method));
        l.out.span = method.span;
        self.weaver.doubt_lengths(l, &table.signature(entry.method).parameters);
        let prefix = match method.is_constructor() {
            _ if !is_qualified => String::new(),
            true => format!("{}.", table.simple_name(entry.class)),
            false => format!("{}.", method.name),
        };
        let receiver = entry.has_receiver(table).then(|| {
            let name = format!("{prefix}this");
            let options = self.held(l, &name, &Type::class(entry.class), round);
            self.one_of(l, &name, round, options)
        });
        let names = table.signature(entry.method).names.iter();
        let arguments = names.enumerate().map(|(index, name)| {
            let written = method.decl.as_ref().and_then(|decl| decl.parameters.get(index));
            l.out.span = written.map_or(method.span, |parameter| parameter.span);
            self.argument(l, entry, index, &format!("{prefix}{name}"), round)
        });
        let arguments = arguments.collect();
        Call { method: entry.method, is_virtual: receiver.is_some(), receiver, arguments }
    }

    fn held(&self, l: &mut Linker, name: &str, ty: &Type, round: Option<&Expr>) -> Vec<Expr> {
        let round = round.filter(|_| self.holdings.keeps_any() && ty.is_reference());
        let slot = round.map(|_| self.number(l, &format!("slot of {name}"), round));
        self.holdings.fitting(l, ty, slot.as_ref())
    }

    fn argument(
        &self,
        l: &mut Linker,
        entry: Entry,
        index: usize,
        name: &str,
        round: Option<&Expr>,
    ) -> Expr {
        let (table, weaver) = (l.table, self.weaver);
        let ty = &table.signature(entry.method).parameters[index];
        weaver.expect_holders(l, ty);
        let paths = weaver.secret_paths(table, entry, index);
        let is_secret = paths.iter().any(|path| path.is_empty());
        let secrecy = if is_secret { Secrecy::Secret } else { Secrecy::Public };
        let given = weaver.inputs.value(
            l,
            &Input { name: name.to_owned(), ty: ty.clone(), secrecy },
            round,
        );
        let mut value = if entry.is_main(table) {
            // The JVM never passes null.
            let array = l.temporary("$arguments", Sort::OBJECT);
            l.assign(array, given.clone());
            l.when(given.equals(Expr::null()), |l| {
                let empty = l.new_array(&table.string(), Expr::i32(0));
                l.assign(array, empty);
            });
            array.into()
        } else {
            let options = std::iter::once(given).chain(self.held(l, name, ty, round)).collect();
            self.one_of(l, name, round, options)
        };
        for path in paths.into_iter().filter(|path| !path.is_empty()) {
            value = weaver.conceal(l, name, ty, value, path);
        }
        weaver.conceal_array(l, ty, value)
    }

    /// Gives the result, or the object that a constructor has made.
    fn invoke(&self, l: &mut Linker, mut call: Call) -> Option<Expr> {
        let method = l.table.method(call.method);
        l.out.span = method.span;
        if call.receiver.is_none() {
            l.initialise(method.owner);
        }
        if method.is_constructor() {
            call.receiver = Some(l.allocate(method.owner));
        }
        let made = call.receiver.clone().filter(|_| method.is_constructor());
        self.weaver.observed_call(l, call, Caller::Other).or(made)
    }

    fn perform(&self, l: &mut Linker, entry: Entry, call: Call, round: Option<&Expr>) {
        l.out.span = l.table.method(entry.method).span;
        let has_receiver =
            call.receiver.clone().map_or(Expr::TRUE, |it| it.equals(Expr::null()).negated());
        l.when(has_receiver, |l| {
            self.guarded(l, entry, |l| {
                if let Some(value) = self.invoke(l, call).filter(|_| round.is_some()) {
                    self.holdings
                        .keep(l, entry, value, |l| self.number(l, "slot of result", round));
                }
            });
            if self.weaver.observes_exceptions() {
                escaping(l, entry).show_no_exception(l);
            }
            self.weaver.show_state(l);
        });
    }

    fn guarded(&self, l: &mut Linker, entry: Entry, run: impl FnOnce(&mut Linker)) {
        let run = |l: &mut Linker| match entry.is_main(l.table) {
            true => l.as_main(run),
            false => run(l),
        };
        match self.weaver.seen {
            Sinks::Messages => escaping(l, entry).show_message(l, run),
            _ if self.weaver.observes_exceptions() => escaping(l, entry).show_outcome(l, run, true),
            _ => run(l),
        }
    }
}

fn escaping(l: &Linker, entry: Entry) -> Sink {
    let (class, method) = (l.table.simple_name(entry.class), &l.table.method(entry.method).name);
    Sink(format!("exception of {class}.{method}").into())
}

impl<'p> Weaver<'p> {
    /// The paths from an entry's parameter to secrets. An empty one stands for the parameter.
    fn secret_paths(&self, table: &Table, entry: Entry, index: usize) -> Vec<&'p [Step]> {
        let secrets = self.sources().filter(|(_, secrecy)| *secrecy == Secrecy::Secret);
        let paths = secrets.filter_map(|(rule, _)| match &rule.subject {
            Subject::Parameter(callee, named, path) if *named == index => {
                callee.covers(table, entry.method, entry.has_receiver(table)).map(|_| &path[..])
            }
            _ => None,
        });
        paths.collect()
    }
}
