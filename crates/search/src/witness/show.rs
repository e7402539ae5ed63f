//! Spells a counterexample as reports show it.

use std::collections::BTreeSet;
use std::fmt::Write;

use hushflow_ir::interpreter::{Difference, Entry, Observation, Slot};
use hushflow_ir::{Claim, Domain, Flow, Goal, Location, Notation, Run, Start, Witness};
use hushflow_logic::{Object, Scalar, Text, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Counterexample;

/// With no more inputs than this, variables are listed even if they are zero in both runs.
const FEW_INPUTS: usize = 12;
/// How many entries of a sequence are shown on each side of the first that differs.
const CONTEXT: usize = 6;

/// The names of the objects, which are numbered as they come up.
pub(super) struct Names<'a> {
    pub goal: &'a Goal,
    pub found: &'a Counterexample,
    initial: FxHashMap<Object, usize>,
    /// Of the run that is being shown, by serial.
    made: FxHashMap<i64, usize>,
    /// The contents that two objects of the initial states have, so that it does not name them.
    ambiguous: FxHashSet<(i32, i64, Text)>,
}

fn content(object: &Object) -> (i32, i64, Text) {
    (object.tag, object.bits, object.text.clone())
}

impl<'a> Names<'a> {
    pub fn new(goal: &'a Goal, found: &'a Counterexample) -> Self {
        let values = found.inputs().iter().flat_map(|inputs| inputs.values());
        let objects: BTreeSet<&Object> = values.filter_map(Value::as_object).collect();
        let mut contents = FxHashSet::default();
        let ambiguous = objects.into_iter().map(content).filter(|it| !contents.insert(it.clone()));
        let ambiguous = ambiguous.collect();
        Names { goal, found, initial: FxHashMap::default(), made: FxHashMap::default(), ambiguous }
    }

    pub fn flow(&self) -> Option<&'a Flow> {
        match &self.goal.claim {
            Claim::Flow(flow) => Some(flow),
            Claim::Holds(_) => None,
        }
    }

    fn at(&self, run: usize, location: &Location) -> Value {
        let zero = || Value::zero(Slot::of(&self.goal.program, location).sort);
        self.found.inputs()[run].get(location).cloned().unwrap_or_else(zero)
    }

    /// The locations that either run read: variables as declared, then entries as first read.
    fn locations(&self) -> Vec<&'a Location> {
        let mut seen = FxHashSet::default();
        let reads = self.found.runs().iter().flat_map(|run| run.reads());
        let mut all: Vec<_> = reads.map(|read| &read.0).filter(|at| seen.insert(*at)).collect();
        all.retain(|location| match location {
            Location::Variable(id, _) => self.goal.program.variable(*id).start == Start::Input,
            Location::Function(..) => true,
        });
        all.sort_by_key(|location| match location {
            Location::Variable(id, keys) if keys.is_empty() => id.0,
            _ => u32::MAX,
        });
        all
    }

    /// The inputs that both runs read and that differ, or else any that differ.
    pub fn secrets(&self) -> Vec<&'a Location> {
        let last = self.found.inputs().len() - 1;
        let mut differing = self.locations();
        differing.retain(|location| self.at(0, location) != self.at(last, location));
        let in_both = |at: &&Location| self.found.inputs().iter().all(|it| it.contains_key(at));
        if differing.iter().any(in_both) {
            differing.retain(in_both);
        }
        differing
    }

    pub fn witness(&mut self) -> Witness {
        let found = self.found;
        let mut witness = Witness::default();
        let runs = found.inputs().iter().zip(found.runs());
        let runs = runs.map(|(inputs, run)| Run {
            inputs: inputs.clone(),
            steps: run.steps(),
            ..Run::default()
        });
        witness.runs = runs.collect();
        let locations = self.locations();
        let mut described = vec![FxHashSet::default(); witness.runs.len()];
        for &location in &locations {
            let values: Vec<_> =
                (0..witness.runs.len()).map(|run| self.at(run, location)).collect();
            let is_variable = matches!(location, Location::Variable(..));
            let listed = is_variable && location.keys().is_empty() && locations.len() <= FEW_INPUTS
                || self.goal.program.is_scripted(location);
            if !listed && values.iter().all(|value| *value == Value::zero(value.sort())) {
                continue;
            }
            let name = self.location(location);
            let domain = Slot::of(&self.goal.program, location).domain.unwrap_or(&Domain::Plain);
            if !is_variable {
                witness.functions.push((name, self.value(&values[0], domain)));
                if self.goal.program.is_scripted(location) {
                    witness.functions.extend(self.attributes(&values[0], domain));
                }
                continue;
            }
            for ((run, value), described) in witness.runs.iter_mut().zip(values).zip(&mut described)
            {
                run.initial.push((name.clone(), self.value(&value, domain)));
                if described.insert(value.clone()) {
                    run.initial.extend(self.attributes(&value, domain));
                }
            }
        }
        witness.level = self.flow().map(|flow| flow.observer.level.clone());
        witness.secrets = self.secrets().into_iter().map(|at| self.location(at)).collect();
        for (index, run) in witness.runs.iter_mut().enumerate().rev() {
            let output;
            (output, run.observed) = self.observed(index);
            witness.output = output.unwrap_or(witness.output);
        }
        let mut numbered: Vec<_> = self.initial.iter().collect();
        numbered.sort_by_key(|(_, number)| **number);
        witness.objects = numbered.into_iter().map(|(object, _)| object.clone()).collect();
        witness
    }

    /// The class and length of an object that is shown by its number. The class is left out where
    /// the domain has no other.
    fn attributes(&mut self, value: &Value, domain: &Domain) -> Vec<(String, String)> {
        let program = &self.goal.program;
        let Some(object) = value.as_object().filter(|object| object.serial > 0) else {
            return vec![];
        };
        let class = program.class(object.tag).filter(|it| !it.has_text && it.boxed.is_none());
        let Some(class) = class else { return Vec::new() };
        let name = self.object(object);
        let length = class.elements.as_ref().map(|_| ("length", object.length.to_string()));
        let is_plain = matches!(domain, Domain::Objects(tags) if tags.len() == 1);
        let rows = (!is_plain).then(|| ("class", class.name.clone())).into_iter().chain(length);
        rows.map(|(part, value)| (format!("{name}.{part}"), value)).collect()
    }

    pub fn location(&mut self, location: &Location) -> String {
        let keys: Vec<_> =
            location.keys().iter().map(|key| self.value(key, &Domain::Plain)).collect();
        let id = match location {
            Location::Variable(id, _) => *id,
            Location::Function(id, _) if self.goal.program.is_scripted(location) => {
                let is_alike = |at: &&Location| matches!(at, Location::Function(it, _) if it == id);
                let earlier = self.locations().into_iter().take_while(|at| *at != location);
                let name = &self.goal.program.function(*id).name;
                return format!("{name}[{}]", earlier.filter(is_alike).count());
            }
            Location::Function(id, _) => {
                return format!("{}({})", self.goal.program.function(*id).name, keys.join(", "));
            }
        };
        let name = &self.goal.program.variable(id).name;
        let (mut path, indices) = match keys.split_first() {
            Some((object, rest)) if self.goal.program.is_field(id) => {
                (if name.is_empty() { object.clone() } else { format!("{object}.{name}") }, rest)
            }
            _ => (name.clone(), &keys[..]),
        };
        indices.iter().for_each(|index| path += &format!("[{index}]"));
        path
    }

    /// What shows the difference, if this run names it, and what this run has there.
    fn observed(&mut self, index: usize) -> (Option<String>, String) {
        let run = &self.found.runs()[index];
        let Some(flow) = self.flow() else { return (None, "false".to_owned()) };
        self.made.clear();
        self.number_new_objects(run, flow);
        match self.found.difference() {
            Difference::Formula => (None, "false".to_owned()),
            Difference::Event(at) => {
                let Some(event) = run.trace().get(*at) else {
                    return (None, if *at == 0 { "no call" } else { "no further call" }.to_owned());
                };
                let values = event.values.iter().map(|it| self.maybe(it.as_ref(), &Domain::Plain));
                let values = values.collect::<Vec<_>>().join(", ");
                let other = self.found.runs()[1 - index].trace().get(*at);
                let shown = match other.is_none_or(|other| other.sink == event.sink) {
                    true if values.is_empty() => "a call".to_owned(),
                    true => values,
                    false => format!("{}: {values}", event.sink),
                };
                (Some(event.sink.to_string()), shown)
            }
            Difference::Output(at) => {
                let item = &flow.outputs[*at];
                let [ours, theirs] = [index, 1 - index]
                    .map(|run| self.found.runs()[run].output(*at).unwrap_or_default());
                let shown = match ours {
                    [only] if item.indices.is_empty() => {
                        self.maybe(only.value.as_ref(), &item.domain)
                    }
                    _ => self.sequence(ours, theirs, &item.domain),
                };
                (Some(item.name.clone()), shown)
            }
            Difference::Field { index: field, objects, values } => {
                let field = flow.fields[*field];
                let name = self.location(&Location::Variable(field, vec![objects[index].clone()]));
                (Some(name), self.value(&values[index], &self.goal.program.variable(field).domain))
            }
        }
    }

    /// Numbers new objects as the observer meets them, so that sharing shows in the numbers.
    fn number_new_objects(&mut self, run: &Observation, flow: &Flow) {
        let sent = run.trace().iter().flat_map(|event| &event.values);
        let entries = (0..flow.outputs.len()).filter_map(|index| run.output(index)).flatten();
        let values = sent.chain(entries.map(|entry| &entry.value)).flatten();
        for object in values.filter_map(Value::as_object).filter(|object| object.serial < 0) {
            let next = self.made.len() + 1;
            self.made.entry(object.serial).or_insert(next);
        }
    }

    fn sequence(&mut self, ours: &[Entry], theirs: &[Entry], domain: &Domain) -> String {
        let agreed = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
        let (from, to) = (agreed.saturating_sub(CONTEXT), ours.len().min(agreed + CONTEXT));
        let shown = ours[from..to].iter().map(|entry| self.maybe(entry.value.as_ref(), domain));
        let gap = |cut: usize| (cut > 0).then(|| format!("… {cut} more"));
        let all: Vec<_> = gap(from).into_iter().chain(shown).chain(gap(ours.len() - to)).collect();
        format!("[{}]", all.join(", "))
    }

    fn maybe(&mut self, value: Option<&Value>, domain: &Domain) -> String {
        value.map_or_else(|| "?".to_owned(), |value| self.value(value, domain))
    }

    fn value(&mut self, value: &Value, domain: &Domain) -> String {
        match (value, domain) {
            (Value::Bool(truth), _) => truth.to_string(),
            (Value::Int(number), _) => number.to_string(),
            (Value::Bits(_, bits), Domain::Number(notation)) => number(*bits, *notation),
            (Value::Bits(_, bits), _) => bits.to_string(),
            (Value::Text(text), _) => quoted(text, '"'),
            (Value::Object(object), _) => self.object(object),
            (Value::Opaque(sort, element), _) => {
                let name = self.goal.program.sorts.get(usize::from(*sort));
                format!("{}#{element}", name.map_or("", String::as_str))
            }
        }
    }

    fn object(&mut self, object: &Object) -> String {
        if Some(object) == Value::zero(Scalar::Object).as_object() {
            return "null".to_owned();
        }
        let class = self.goal.program.class(object.tag).filter(|_| object.tag != 0);
        let shown = class.and_then(|class| match class.boxed {
            Some(_) if class.has_text => object.integer().map(|it| it.to_string()),
            Some((_, notation)) => Some(number(object.bits, notation)),
            None => class.has_text.then(|| quoted(&object.text, '"')),
        });
        if object.serial < 0 {
            let next = self.made.len() + 1;
            let name = format!("new#{}", self.made.entry(object.serial).or_insert(next));
            return shown.map_or(name.clone(), |shown| format!("{shown} {name}"));
        }
        let is_plain = object.serial == 0 || !self.ambiguous.contains(&content(object));
        if let Some(shown) = shown.as_ref().filter(|_| is_plain) {
            return shown.clone();
        }
        let next = self.initial.len() + 1;
        let name = format!("#{}", self.initial.entry(object.clone()).or_insert(next));
        shown.map_or(name.clone(), |shown| format!("{shown} {name}"))
    }
}

fn number(bits: i64, notation: Notation) -> String {
    let real = match notation {
        Notation::Signed => return bits.to_string(),
        Notation::Truth => return (bits != 0).to_string(),
        Notation::Character => return quoted(&[bits as u16], '\''),
        Notation::Float => format!("{:?}", f32::from_bits(bits as u32)),
        Notation::Double => format!("{:?}", f64::from_bits(bits.cast_unsigned())),
    };
    real.replace("inf", "Infinity")
}

/// As a literal in which only printable ASCII stands for itself.
fn quoted(text: &[u16], quote: char) -> String {
    let mut literal = String::from(quote);
    for &unit in text {
        match char::from_u32(unit.into()) {
            Some('\n') => literal += "\\n",
            Some(special) if special == quote || special == '\\' => literal.extend(['\\', special]),
            Some(plain @ ' '..='~') => literal.push(plain),
            _ => drop(write!(literal, "\\u{unit:04x}")),
        }
    }
    literal.push(quote);
    literal
}
