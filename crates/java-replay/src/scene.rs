//! A scan's witness as scripts over the classes in `runtime/scan`.

use hushflow_ir::Span;
use hushflow_ir::scan::SinkKind;
use hushflow_java_flow::{Owner, Sink};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Table, Type};
use hushflow_witness::Entry;
use hushflow_witness::deeds::{Answer, Call, Callback, Deed, Prop, Recipe, Take};

use crate::objects::{quoted, quoted_units};
use crate::script::{MAX_LINES, method};
use crate::{Obstacle, spell};

/// `seen` has the arguments that a sink of the policy sees.
pub fn scripts(
    table: &Table,
    sink: &Sink,
    seen: &[usize],
    takes: &[Take],
) -> Result<String, Obstacle> {
    let mut methods = String::new();
    for (name, take) in ["first", "second"].iter().zip(takes) {
        let mut script = Script { table, numbered: Vec::new() };
        let mut lines = vec![
            script.sink(sink, seen, take)?,
            format!(
                "run.expect({}, {});",
                take.writes,
                take.stops && !is_reference(table, sink.extent)
            ),
        ];
        // All that outside code has prepared comes before its first call.
        let (calls, others): (Vec<_>, Vec<_>) =
            take.deeds.iter().partition(|it| matches!(it, Deed::Calls(_) | Deed::Applies(..)));
        for deed in others.into_iter().chain(calls) {
            lines.extend(script.deed(deed, take)?);
        }
        lines.push("run.finish();".to_owned());
        if lines.len() > MAX_LINES {
            return Err("the runs are too long to write down".to_owned());
        }
        methods += &method(name, "Scene", &lines);
    }
    Ok(methods)
}

/// A class file does not tell the lines of method references.
fn is_reference(table: &Table, span: Span) -> bool {
    let text = table.sources.text(span);
    text.contains("::") && !text.trim_end_matches(';').ends_with(')')
}

/// An offset on the first line of the statement that holds this one.
fn statement_start(text: &str, offset: u32) -> u32 {
    let before = &text[..offset as usize];
    let lines = before.rsplit([';', '{', '}']).next().unwrap_or_default().split_inclusive('\n');
    let code = lines.skip_while(|it| it.trim().is_empty() || it.trim().starts_with("//"));
    offset - code.map(str::len).sum::<usize>() as u32
}

struct Script<'s> {
    table: &'s Table<'s>,
    /// The run's numbers of the objects, in the order in which the script names them.
    numbered: Vec<usize>,
}

impl Script<'_> {
    fn sink(&self, sink: &Sink, seen: &[usize], take: &Take) -> Result<String, Obstacle> {
        let (table, kind) = (self.table, sink.kind.name().to_uppercase());
        let Some(called) = sink.called else {
            let Owner::Method(id) = sink.owner else {
                return Err("no code can watch the result of a lambda".to_owned());
            };
            return Ok(format!("run.sink.result(Sink.Kind.{kind}, {});", self.method(id)));
        };
        let name = &table.method(called.method).name;
        let place = self.place(sink.extent, if &**name == "$new" { "<init>" } else { name });
        let format = format!("{:?}", take.format).to_uppercase();
        let made =
            if sink.kind == SinkKind::Exceptions { table.simple_name(called.class) } else { "" };
        let seen: String = seen.iter().map(|it| format!(", {it}")).collect();
        Ok(format!(
            "run.sink.call(Sink.Kind.{kind}, new Scene.Place({}), Lines.Format.{format}, {}{seen});",
            place.ok_or("the sink is in no class")?,
            quoted(made)
        ))
    }

    /// The top-level class, the lines that javac may give a call, and the called method.
    fn place(&self, span: Span, name: &str) -> Option<String> {
        let (table, file) = (self.table, self.table.sources.file(span.file));
        let classes = table.source_classes().iter().map(|&it| table.top_level_of(it));
        let class = classes.filter(|&it| table.class(it).decl.span.file == span.file).fold(
            None,
            |last, it| {
                if last.is_none() || table.class(it).decl.span.start <= span.start {
                    Some(it)
                } else {
                    last
                }
            },
        )?;
        // A `new` has the line of its statement.
        let start =
            if name == "<init>" { statement_start(&file.text, span.start) } else { span.start };
        let is_reference = is_reference(table, span);
        let [first, last] =
            [start, span.end].map(|it| if is_reference { 0 } else { file.position(it).line });
        Some(format!("{}, {first}, {last}, {}", quoted(table.name(class)), quoted(name)))
    }

    fn class(&self, class: ClassId) -> Result<String, Obstacle> {
        match self.table.class(class).enclosure {
            Some(_) => Err("the run needs an object of a local class".to_owned()),
            None => Ok(quoted(self.table.name(class))),
        }
    }

    fn type_name(&self, ty: &Type) -> String {
        match self.table.erasure(ty) {
            Type::Class(class, _) => self.table.name(class).to_string(),
            Type::Array(element) => self.type_name(&element) + "[]",
            other => self.table.type_name(&other),
        }
    }

    fn method(&self, id: MethodId) -> String {
        let (table, method) = (self.table, self.table.method(id));
        let outer = table.outer_field(method.owner).filter(|_| method.is_constructor());
        let outer = outer.map(|it| table.field_type(it));
        let types = outer.into_iter().chain(&table.signature(id).parameters);
        let types: Vec<_> = types.map(|it| table.type_name(it)).collect();
        let spelt = spell(&method.name, types.iter().map(String::as_str));
        format!("{}, {}", quoted(table.name(method.owner)), quoted(&spelt))
    }

    fn field(&self, id: FieldId) -> Result<String, Obstacle> {
        let field = self.table.field(id);
        Ok(format!("{}, {}", self.class(field.owner)?, quoted(&field.name)))
    }

    fn object(&mut self, id: Option<usize>) -> String {
        let Some(id) = id else { return "run.statics".to_owned() };
        let index = self.numbered.iter().position(|it| *it == id).unwrap_or_else(|| {
            self.numbered.push(id);
            self.numbered.len() - 1
        });
        format!("run.prop({})", index + 1)
    }

    fn value(&mut self, prop: &Prop) -> String {
        match prop {
            Prop::Null => "(Object) null".to_owned(),
            Prop::Object(id) => self.object(Some(*id)),
            Prop::Constant(Constant::Text(text)) => quoted_units(text),
            Prop::Constant(Constant::Boolean(truth)) => truth.to_string(),
            Prop::Constant(Constant::Integral(ty, number)) => match ty.name() {
                "int" => number.to_string(),
                name => format!("({name}) {number}L"),
            },
            Prop::Constant(Constant::Float(it)) => {
                format!("Float.intBitsToFloat({:#x})", it.to_bits())
            }
            Prop::Constant(Constant::Double(it)) => {
                format!("Double.longBitsToDouble({:#x}L)", it.to_bits())
            }
        }
    }

    /// Each after a comma.
    fn values(&mut self, props: &[Prop]) -> String {
        props.iter().map(|it| format!(", {}", self.value(it))).collect()
    }

    fn deed(&mut self, deed: &Deed, take: &Take) -> Result<Option<String>, Obstacle> {
        Ok(Some(match deed {
            Deed::Makes(id, recipe) => {
                format!("{}.{};", self.object(Some(*id)), self.recipe(recipe)?)
            }
            Deed::Sets(holder, field, value) => {
                format!(
                    "{}.set({}, {});",
                    self.object(*holder),
                    self.field(*field)?,
                    self.value(value)
                )
            }
            Deed::Takes(holder, field, id) => {
                if !take.deeds.iter().any(|it| matches!(it, Deed::Adds(to, _) if to == id)) {
                    return Ok(None);
                }
                let (holder, field) = (self.object(*holder), self.field(*field)?);
                format!("{holder}.holds({field}, {});", self.object(Some(*id)))
            }
            Deed::Adds(id, values) => {
                let (object, name) =
                    (self.object(Some(*id)), if values.len() == 2 { "put" } else { "add" });
                format!("{object}.{name}({});", self.values(values).trim_start_matches(", "))
            }
            Deed::Answers(answer) => return Ok(self.answer(answer)),
            Deed::Calls(call) => self.call(call)?,
            Deed::Applies(id, field, callbacks) => {
                let (object, field) = (self.object(Some(*id)), self.field(*field)?);
                format!("run.caller(){}.take({object}.get({field}));", self.callbacks(callbacks))
            }
        }))
    }

    fn recipe(&mut self, recipe: &Recipe) -> Result<String, Obstacle> {
        Ok(match recipe {
            Recipe::Call(id, arguments) => {
                format!("madeBy({}{})", self.method(*id), self.values(arguments))
            }
            Recipe::Blank(class) => format!("blank({})", self.class(*class)?),
            Recipe::Fake(ty, text) => {
                format!("fake({}, {})", quoted(&self.type_name(ty)), quoted(text))
            }
            Recipe::Same(value) => format!("same({})", self.value(value)),
            Recipe::Array(ty, items) => {
                format!("array({}{})", quoted(&self.type_name(ty)), self.values(items))
            }
            Recipe::Exception(class, message) => {
                format!("exception({}, {})", self.class(*class)?, self.value(message))
            }
            Recipe::Constant(field) => format!("constant({})", self.field(*field)?),
            Recipe::Class(ty) => format!("type({})", quoted(&self.type_name(ty))),
        })
    }

    fn callbacks(&mut self, callbacks: &[Callback]) -> String {
        let each = callbacks.iter().map(|it| {
            let name =
                it.method.map_or("null".to_owned(), |id| quoted(&self.table.method(id).name));
            format!(".callsBack({}, {name}{})", it.argument, self.values(&it.arguments))
        });
        each.collect()
    }

    fn answer(&mut self, answer: &Answer) -> Option<String> {
        let mut line = format!("run.at({})", self.place(answer.span, &answer.method)?);
        for (name, object) in [("on", answer.fake), ("binds", answer.filled)] {
            line.extend(object.map(|it| format!(".{name}({})", self.object(Some(it)))));
        }
        line += &self.callbacks(&answer.callbacks);
        Some(match &answer.outcome {
            Ok(result) => format!("{line}.gives({});", self.value(result)),
            Err(thrown) => format!("{line}.raises({});", self.value(thrown)),
        })
    }

    fn call(&mut self, call: &Call) -> Result<String, Obstacle> {
        let id = match call.entry {
            Entry::Class(class) => return Ok(format!("run.firstUse({});", self.class(class)?)),
            Entry::Method(id) => id,
        };
        let mut caller = "run.caller()".to_owned() + &self.callbacks(&call.callbacks);
        caller.extend(call.result.map(|it| format!(".binds({})", self.object(Some(it)))));
        let (receiver, arguments) = (self.value(&call.receiver), self.values(&call.arguments));
        Ok(format!("run.enter({caller}, {}, {receiver}{arguments});", self.method(id)))
    }
}
