//! The Java methods that declare the policy, set up each run's start and make its calls.

use std::collections::BTreeSet;

use hushflow_ir::interpreter::Slot;
use hushflow_ir::{Inputs, Location, Program, VarId, Witness};
use hushflow_logic::{Scalar, Sort, Value};

use super::objects::{Objects, quoted};
use super::record::{Act, Call, Record, record};
use super::terms::Observer;
use super::{Kind, Obstacle, Plot, Rule, Stage, spell_method};
use hushflow_java_link::Heap;
use hushflow_java_types::resolve::{MethodId, Origin, Table, Type};

/// A JVM method holds at most 64 KiB of code.
pub const MAX_LINES: usize = 1_500;

pub(super) fn scripts(table: &Table, stage: &Stage, witness: &Witness) -> Result<String, Obstacle> {
    let records = witness.runs.iter().map(|run| record(table, stage, run, &witness.output));
    let records = records.collect::<Result<Vec<_>, _>>()?;
    let mut rules: BTreeSet<Rule> = stage.plot.rules().iter().cloned().collect();
    let answers = records.iter().flat_map(|record| &record.answers);
    rules.extend(answers.filter(|it| it.are_inputs).map(|it| answered(table, it.method)));

    let mut policy: Vec<String> = rules.iter().map(declaration).collect();
    if let Plot::Policy { observes_exceptions, .. } = stage.plot {
        policy.extend(observes_exceptions.then(|| "run.policy.observesExceptions = true;".into()));
        let is_escape = observes_exceptions && witness.output.starts_with("exception of ");
        if !is_escape && !rules.iter().any(|it| !it.kind.is_source() && it.label == witness.output)
        {
            return Err(format!("no code can watch `{}`", witness.output));
        }
    }
    let mut methods =
        if policy.is_empty() { String::new() } else { method("policy", "Run", &policy) };
    let mut numbered = witness.objects.clone();
    for ((name, run), record) in ["first", "second"].iter().zip(&witness.runs).zip(&records) {
        let program = &*stage.goal.program;
        let objects = Objects::new(table, program, &stage.legend, &mut numbered);
        let mut script =
            Script { table, stage, program, inputs: &run.inputs, objects, lines: Vec::new() };
        script.start()?;
        script.sources(&rules, record)?;
        script.acts(record, &witness.output)?;
        let is_arbitrary = stage.legend.heap == Heap::Arbitrary;
        let opening = (!policy.is_empty()).then(|| "policy(run);".to_owned());
        let muting = (is_arbitrary && !policy.is_empty()).then(|| "run.muted = true;".to_owned());
        let mut lines: Vec<_> = opening.into_iter().chain(muting).collect();
        lines.extend(script.objects.declarations.into_iter().chain(script.lines));
        if lines.len() > MAX_LINES {
            return Err("the runs are too long to write down".to_owned());
        }
        methods += &method(name, "Run", &lines);
    }
    Ok(methods)
}

pub fn method(name: &str, run: &str, lines: &[String]) -> String {
    let body: String = lines.iter().map(|line| format!("        {line}\n")).collect();
    format!("\n    static void {name}({run} run) throws Throwable {{\n{body}    }}\n")
}

fn answered(table: &Table, method: MethodId) -> Rule {
    let owner = table.name(table.method(method).owner).to_string();
    let (member, label) = (spell_method(table, method), table.method_name(method));
    Rule { kind: Kind::Answered, owner, member, parameter: 0, label }
}

fn declaration(rule: &Rule) -> String {
    let [owner, member, label] = [&rule.owner, &rule.member, &rule.label].map(|it| quoted(it));
    let (kind, parameter) = (rule.kind.constant(), rule.parameter);
    format!("run.policy.rule(Policy.Kind.{kind}, {owner}, {member}, {parameter}, {label});")
}

struct Script<'a> {
    table: &'a Table<'a>,
    stage: &'a Stage,
    program: &'a Program,
    inputs: &'a Inputs,
    objects: Objects<'a>,
    lines: Vec<String>,
}

impl<'a> Script<'a> {
    /// The fields and elements that the run reads from its initial state.
    fn start(&mut self) -> Result<(), Obstacle> {
        for (location, value) in self.inputs {
            let Location::Variable(variable, keys) = location else { continue };
            let is_default = !keys.is_empty() && *value == Value::zero(value.sort());
            let is_constant = |key: &Value| key.as_object().is_some_and(|it| it.serial == 0);
            if !is_default || keys.first().is_some_and(is_constant) {
                self.store(*variable, keys, value, self.stage.legend.heap == Heap::Empty)?;
            }
        }
        Ok(())
    }

    /// Passes over what is no part of a real object: ghost state, and what a specification reads
    /// through `null` or outside an array.
    fn store(
        &mut self,
        variable: VarId,
        keys: &[Value],
        value: &Value,
        is_early: bool,
    ) -> Result<(), Obstacle> {
        let table = self.table;
        let holder = keys.first().and_then(|key| self.objects.type_of(key));
        let line = match (self.stage.legend.field(variable), holder, keys) {
            (Some(id), _, _) => {
                let field = table.field(id);
                let has_it =
                    holder.is_some_and(|ty| table.is_subtype(ty, &Type::class(field.owner)));
                if !field.is_static && !has_it {
                    return Ok(());
                } else if table.origin(field.owner) != Origin::Source {
                    return library_state(table.name(field.owner), value);
                }
                let (owner, name) = (quoted(table.name(field.owner)), quoted(&field.name));
                let value = self.objects.typed(value, table.field_type(id))?;
                match keys.first() {
                    Some(object) => {
                        let object = self.objects.typed(object, &Type::Null)?;
                        format!("run.heap.set({object}, {owner}, {name}, {value});")
                    }
                    None if is_early => format!("run.policy.startWith({owner}, {name}, {value});"),
                    None => format!("run.heap.set(null, {owner}, {name}, {value});"),
                }
            }
            (None, Some(Type::Array(element)), [array, Value::Bits(_, index)]) => {
                let length = array.as_object().map_or(0, |array| array.length);
                if element.scalar() != value.sort() || !(0..length.into()).contains(index) {
                    return Ok(());
                }
                let (array, value) =
                    (self.objects.typed(array, &Type::Null)?, self.objects.typed(value, element)?);
                format!("run.heap.setElement({array}, {index}, {value});")
            }
            (None, Some(Type::Class(class, _)), _) if table.origin(*class) == Origin::Model => {
                return library_state(table.name(*class), value);
            }
            _ => return Ok(()),
        };
        self.lines.push(line);
        Ok(())
    }

    fn named(&self, name: &str) -> impl Iterator<Item = VarId> {
        self.program.inputs().filter(move |&id| self.program.variable(id).name == name)
    }

    fn scalar(&self, name: &str) -> Option<&'a Value> {
        self.named(name).find_map(|id| self.inputs.get(&Location::Variable(id, Vec::new())))
    }

    /// The entries of an input under some keys, by their last key.
    fn row(&self, variable: VarId, keys: &[Value]) -> Vec<(&'a Location, &'a Value, &'a Value)> {
        let entries = self.inputs.range(Location::Variable(variable, keys.to_vec())..);
        let entries = entries.map_while(|(location, value)| match location {
            Location::Variable(id, all) if *id == variable && all.starts_with(keys) => {
                Some((location, all.last()?, value))
            }
            _ => None,
        });
        entries.collect()
    }

    fn stream(&mut self, label: &str, values: &[String]) {
        // A lone `null` would be taken for the array of values.
        let values = if values == ["null"] { &[] } else { values };
        let values: String = values.iter().map(|value| format!(", {value}")).collect();
        self.lines.push(format!("run.policy.stream({}{values});", quoted(label)));
    }

    fn sources(&mut self, rules: &BTreeSet<Rule>, record: &Record) -> Result<(), Obstacle> {
        let sources = rules.iter().filter(|rule| rule.kind.is_source());
        let labels = sources.flat_map(|it| [it.label.clone(), format!("{} is replaced", it.label)]);
        for label in labels.collect::<BTreeSet<_>>() {
            let is_stream = |id: &VarId| {
                matches!(self.program.variable(*id).sort, Sort::Map(Scalar::Bits(_), _))
            };
            let Some(variable) = self.named(&label).find(is_stream) else { continue };
            let mut values = Vec::new();
            for (location, index, value) in self.row(variable, &[]) {
                let domain = Slot::of(self.program, location).domain.cloned().unwrap_or_default();
                let zero = self.objects.literal(&Value::zero(value.sort()), &domain)?;
                values.resize(index.as_bits().and_then(|it| it.try_into().ok()).unwrap_or(0), zero);
                values.push(self.objects.literal(value, &domain)?);
            }
            self.stream(&label, &values);
        }
        for answers in &record.answers {
            let rule = answered(self.table, answers.method);
            let ty = &self.table.signature(answers.method).result;
            if rules.contains(&rule) && *ty != Type::Void {
                let zero = Value::zero(ty.scalar());
                let values = answers
                    .results
                    .iter()
                    .map(|it| self.objects.typed(it.as_ref().unwrap_or(&zero), ty));
                let values = values.collect::<Result<Vec<_>, _>>()?;
                self.stream(&rule.label, &values);
            }
        }
        self.watched(rules)
    }

    /// The object at which each sink field is read.
    fn watched(&mut self, rules: &BTreeSet<Rule>) -> Result<(), Obstacle> {
        let sinks = rules.iter().filter(|rule| rule.kind == Kind::FieldSink);
        for owner in sinks.map(|rule| &rule.owner).collect::<BTreeSet<_>>() {
            let Some(class) = self.table.find_class(owner) else { continue };
            let name = format!("observed {}", self.table.class_name(class));
            if self.named(&name).next().is_some() {
                let object = self.scalar(&name).cloned().unwrap_or_else(Value::null);
                let object = self.objects.typed(&object, &Type::Null)?;
                let number = self.scalar(&format!("number of the {name}")).and_then(Value::as_bits);
                let (owner, number) = (quoted(owner), number.unwrap_or(0));
                self.lines.push(format!("run.policy.watch({owner}, {object}, {number});"));
            }
        }
        Ok(())
    }

    fn acts(&mut self, record: &Record, output: &str) -> Result<(), Obstacle> {
        let mut calls = 0;
        for act in &record.acts {
            match act {
                Act::Store { variable, keys, value } => {
                    let is_fresh = |key: &Value| key.as_object().is_some_and(|it| it.serial < 0);
                    if keys.first().is_none_or(|key| !is_fresh(key) || self.objects.is_bound(key)) {
                        self.store(*variable, keys, value, false)?;
                    }
                }
                Act::Fill { array, from: (variable, keys) } => {
                    for (_, index, value) in self.row(*variable, keys) {
                        self.store(*variable, &[array.clone(), index.clone()], value, false)?;
                    }
                }
                Act::Call(call) => {
                    calls += 1;
                    if calls == 1 {
                        self.begin();
                    }
                    self.call(call, calls, record, output)?;
                }
            }
        }
        if calls == 0 {
            self.begin();
        }
        Ok(())
    }

    /// From here on the policy sees what the program does.
    fn begin(&mut self) {
        if self.stage.legend.heap == Heap::Arbitrary {
            let classes = self.stage.legend.fields.iter().map(|(id, _)| self.table.field(*id));
            let classes =
                classes.filter(|it| it.is_static && self.table.origin(it.owner) == Origin::Source);
            let names: BTreeSet<_> =
                classes.map(|field| quoted(self.table.name(field.owner))).collect();
            self.lines.splice(0..0, names.iter().map(|name| format!("run.initialise({name});")));
            self.lines.push("run.muted = false;".to_owned());
        }
    }

    fn call(
        &mut self,
        call: &Call,
        number: usize,
        record: &Record,
        output: &str,
    ) -> Result<(), Obstacle> {
        let (table, method) = (self.table, self.table.method(call.method));
        let known: Option<Vec<&Value>> = call.operands.iter().map(Option::as_ref).collect();
        let known = known.ok_or("an argument is not known")?;
        let (receiver, arguments) = known.split_at(usize::from(!method.is_static));
        let made =
            if method.is_constructor() { receiver.first().copied() } else { call.result.as_ref() };
        let mut operands =
            vec![quoted(table.name(method.owner)), quoted(&spell_method(table, call.method))];
        operands.push(match receiver.first().filter(|_| !method.is_constructor()) {
            Some(receiver) => self.objects.typed(receiver, &Type::Null)?,
            None => "null".to_owned(),
        });
        for (argument, ty) in arguments.iter().zip(&table.signature(call.method).parameters) {
            let argument = self.objects.typed(argument, ty)?;
            operands.push(if argument == "null" { "(Object) null".to_owned() } else { argument });
        }
        if method.is_constructor() && table.class(method.owner).outer_field.is_some() {
            return Err("the constructor needs an enclosing instance".to_owned());
        }
        let operands = operands.join(", ");
        let Plot::Policy { entries, .. } = &self.stage.plot else {
            let this = made.filter(|_| method.is_constructor());
            let (stage, inputs, objects) = (self.stage, self.inputs, &mut self.objects);
            let observer =
                Observer { table, stage, inputs, record, this, objects, bound: Vec::new() };
            self.lines.extend(observer.lines(&format!("run.call({operands})"), output)?);
            return Ok(());
        };
        let is_entry = !method.is_constructor() || entries.contains(&call.method);
        let call = format!("run.{}({operands});", if is_entry { "enter" } else { "call" });
        let variable = format!("result{number}");
        made.into_iter().for_each(|made| self.objects.bind(made, &variable));
        let is_kept = made.is_some_and(|made| self.objects.is_bound(made));
        self.lines.push(if is_kept { format!("Object {variable} = {call}") } else { call });
        Ok(())
    }
}

/// An object of the library starts as its constructor leaves it.
fn library_state(class: &str, value: &Value) -> Result<(), Obstacle> {
    match *value == Value::zero(value.sort()) {
        true => Ok(()),
        false => {
            Err(format!("the run starts with a `{class}` in a state that is the library's own"))
        }
    }
}
