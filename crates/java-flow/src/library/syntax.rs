//! The text of one flow in a summary, such as `1 -> result`. `docs/summaries.md` is its manual.

use hushflow_ir::scan::SinkKind;

use crate::symbols::{Mapping, Part};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow {
    pub(crate) source: Source,
    /// With none, the source is only evaluated.
    pub(crate) target: Option<Target>,
    /// Whether the real method always has this flow, so that a witness may rely on it.
    pub is_certain: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    This,
    /// Counted from 0.
    Argument(usize),
    /// This argument and the later ones.
    Arguments(usize),
    /// The receiver and all arguments.
    All,
    /// The new object that is the result.
    Result,
    /// Another new object.
    New(String),
    /// What the functions that the summary calls have thrown.
    Thrown,
    /// An object that all calls share.
    Static(String),
    Secret,
    /// What any static field of the project holds.
    Statics,
    /// No value: the call may initialise any class.
    Loads,
    /// Any public object, as outside code supplies it.
    Supplied,
    /// What is injected for the class that the last argument names, or else for that of the result.
    Bean,
    Outlet(Option<SinkKind>),
    Part(Box<Source>, Part),
    /// The values of a map.
    Values(Box<Source>),
    /// Its value under the key in this argument.
    Entry(Box<Source>, usize),
    Apply(Box<Source>, Vec<Source>),
    Function(Function, Vec<Source>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// What is computed from it, without a look into any object.
    Value,
    /// Whether it is null.
    Null,
    /// The same as `Value` if guards count, and else nothing.
    Branch,
    Text,
    Message,
    Logged,
    Equality,
    Reach,
    /// Each operand, or the elements of one that is an array.
    Each,
    /// The operands that are no strings or numbers.
    Objects,
    /// What is kept under it, if it is the key of a secret.
    Lookup,
    /// No content, but the secrets that it is the key of.
    Key,
    /// The numbers among the last operand's items, if a pattern among the others may take one as a character.
    Characters,
    /// The hash codes of the operands, if a pattern among them may print one.
    Hashes,
    /// The operands and all items, keys and values in them, whatever their `toString()` shows.
    Contents,
    /// The operands with the secrets that objects of their types hold.
    Whole,
    /// A map from the names of its fields to their values.
    Fields,
    /// The one of its fields that the receiver stands for.
    Field,
    /// What any of the first operand's methods gives for the arguments in the second.
    Invoke,
    Construct,
    /// Its taint, which the constructors and setters of the classes that the call names get.
    Decode,
    /// Its taint, which the methods get that Java's deserialisation calls.
    Revive,
    /// Its taint. It writes the objects of the classes that the call names.
    Serialiser,
    /// Those of its objects that are the project's.
    Callbacks,
    /// Those that are the console, a response or another way out.
    Outlets,
    /// What the query in the first argument gives of the saved objects, when this map has its parameters.
    Selected,
    /// What this library writes of it.
    Written(Mapping),
    /// As `Fields`, by its getters.
    Properties,
    /// The values of the first operand's fields, but for those that the constants after it name.
    Except,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Result,
    /// The object that a constructor makes is the source, or a value that depends on it.
    This,
    Part(Source, Part),
    Entry(Source, usize),
    /// A stream gets it, which is a sink if the stream is the console or a response.
    Write(Source),
    /// It may go anywhere in these operands.
    Into(Source),
    /// An exception of this class, or of any, may quote it.
    Exception(Option<String>),
    Sink(SinkKind),
    /// The fields of this object get the map's values, by name.
    Fields(Source),
    /// Its setters get them.
    Properties(Source),
    /// The one of them that the receiver stands for gets it.
    Field(Source),
    /// The callbacks of the project's objects among these get its taint.
    Callbacks(Source),
    /// It is thrown as it is.
    Throw,
    /// Outside code gets hold of it.
    Outside,
}

const FUNCTIONS: [(&str, Function); 31] = [
    ("serialiser", Function::Serialiser),
    ("outlets", Function::Outlets),
    ("whole", Function::Whole),
    ("hashes", Function::Hashes),
    ("contents", Function::Contents),
    ("key", Function::Key),
    ("characters", Function::Characters),
    ("rejected", Function::Written(Mapping::Rejected)),
    ("callbacks", Function::Callbacks),
    ("revive", Function::Revive),
    ("decode", Function::Decode),
    ("selected", Function::Selected),
    ("json", Function::Written(Mapping::Jackson)),
    ("gson", Function::Written(Mapping::Gson)),
    ("properties", Function::Properties),
    ("except", Function::Except),
    ("value", Function::Value),
    ("null", Function::Null),
    ("branch", Function::Branch),
    ("text", Function::Text),
    ("message", Function::Message),
    ("logged", Function::Logged),
    ("equality", Function::Equality),
    ("reach", Function::Reach),
    ("each", Function::Each),
    ("objects", Function::Objects),
    ("lookup", Function::Lookup),
    ("fields", Function::Fields),
    ("field", Function::Field),
    ("invoke", Function::Invoke),
    ("construct", Function::Construct),
];

const PARTS: [(&str, Part); 8] = [
    ("order", Part::Order),
    ("handler", Part::Handler),
    ("item", Part::Item),
    ("key", Part::Key),
    ("size", Part::Size),
    ("base", Part::Base),
    ("message", Part::Message),
    ("cause", Part::Cause),
];

/// Brackets in a flow nest no deeper.
const DEEPEST: usize = 16;

type Parsed<T> = Result<T, String>;

impl Flow {
    /// Reads `a -> b`, `a => b` or `a`. A list on the left, as in `1, 2 -> result`, gives several.
    pub fn parse(text: &str) -> Parsed<Vec<Flow>> {
        let mut reader = Reader { rest: text };
        let sources = reader.list(0)?;
        let is_deep = reader.take("->");
        let target = (is_deep || reader.take("=>")).then(|| reader.target(is_deep)).transpose()?;
        let is_certain = reader.take("!");
        if !reader.rest.trim().is_empty() {
            return Err(reader.expected("`->` or the end"));
        }
        let flow = |source| {
            let source =
                if is_deep { Source::Function(Function::Reach, vec![source]) } else { source };
            Flow { source, target: target.clone(), is_certain }
        };
        Ok(sources.into_iter().map(flow).collect())
    }

    /// Whether it gives its source to anything.
    pub fn has_target(&self) -> bool {
        self.target.is_some()
    }

    /// Whether it calls this function.
    pub(crate) fn applies(&self, function: &Source) -> bool {
        let mut waiting = vec![&self.source];
        while let Some(next) = waiting.pop() {
            if matches!(next, Source::Apply(it, _) if **it == *function) {
                return true;
            }
            waiting.extend(next.inner());
        }
        false
    }

    pub(crate) fn mentions(&self, wanted: &Source) -> bool {
        let place = match &self.target {
            Some(
                Target::Part(it, _) | Target::Entry(it, _) | Target::Write(it) | Target::Into(it),
            ) => Some(it),
            _ => None,
        };
        place.into_iter().chain([&self.source]).any(|it| it.mentions(wanted))
    }
}

impl Source {
    fn inner(&self) -> Vec<&Source> {
        match self {
            Source::Part(it, _) | Source::Values(it) | Source::Entry(it, _) => vec![it],
            Source::Apply(it, rest) => std::iter::once(&**it).chain(rest).collect(),
            Source::Function(_, all) => all.iter().collect(),
            _ => Vec::new(),
        }
    }

    fn mentions(&self, wanted: &Source) -> bool {
        self == wanted || self.inner().iter().any(|it| it.mentions(wanted))
    }
}

struct Reader<'t> {
    rest: &'t str,
}

impl<'t> Reader<'t> {
    fn take(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self, also: &str) -> &'t str {
        let rest = self.rest.trim_start();
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && !also.contains(c));
        let word;
        (word, self.rest) = rest.split_at(end.unwrap_or(rest.len()));
        word
    }

    fn expected(&self, what: &str) -> String {
        match self.rest.trim() {
            "" => format!("expected {what} at the end"),
            rest => format!("expected {what} before `{rest}`"),
        }
    }

    fn close(&mut self, bracket: &str) -> Parsed<()> {
        if self.take(bracket) { Ok(()) } else { Err(self.expected(&format!("`{bracket}`"))) }
    }

    fn index(word: &str) -> Parsed<usize> {
        let index = word.parse::<u8>().ok().and_then(|number| number.checked_sub(1));
        index.map(usize::from).ok_or_else(|| {
            format!("`{word}` is not `this`, `result`, `exception` or an argument's number from 1")
        })
    }

    fn list(&mut self, depth: usize) -> Parsed<Vec<Source>> {
        let mut all = vec![self.source(depth)?];
        while self.take(",") {
            all.push(self.source(depth)?);
        }
        Ok(all)
    }

    /// What follows an opening bracket.
    fn operands(&mut self, depth: usize) -> Parsed<Vec<Source>> {
        if self.take(")") {
            return Ok(Vec::new());
        }
        let all = self.list(depth + 1)?;
        self.close(")").map(|()| all)
    }

    fn atom(&mut self, depth: usize) -> Parsed<Source> {
        if depth > DEEPEST {
            return Err("this flow nests too deeply".to_owned());
        } else if self.take("*") {
            return Ok(Source::Arguments(0));
        } else if self.take("$") {
            return Ok(Source::New(self.word("").to_owned()));
        } else if self.take("@") {
            return Ok(Source::Static(self.word("").to_owned()));
        }
        let word = self.word("");
        if let Some(function) = FUNCTIONS.iter().find(|it| it.0 == word) {
            self.close("(")?;
            return Ok(Source::Function(function.1, self.operands(depth)?));
        }
        Ok(match word {
            "this" => Source::This,
            "all" => Source::All,
            "result" => Source::Result,
            "thrown" => Source::Thrown,
            "secret" => Source::Secret,
            "statics" => Source::Statics,
            "bean" => Source::Bean,
            "loads" => Source::Loads,
            "supplied" => Source::Supplied,
            "console" => Source::Outlet(Some(SinkKind::Logs)),
            "away" => Source::Outlet(None),
            "response" => Source::Outlet(Some(SinkKind::Responses)),
            "" => return Err(self.expected("`this` or an argument's number")),
            _ if self.take("+") => Source::Arguments(Reader::index(word)?),
            _ => Source::Argument(Reader::index(word)?),
        })
    }

    fn source(&mut self, mut depth: usize) -> Parsed<Source> {
        let mut source = self.atom(depth)?;
        loop {
            depth += 1;
            source = if depth > DEEPEST {
                return Err("this flow nests too deeply".to_owned());
            } else if self.take("(") {
                Source::Apply(Box::new(source), self.operands(depth)?)
            } else if self.take("[") {
                let key = Reader::index(self.word(""))?;
                self.close("]").map(|()| Source::Entry(Box::new(source), key))?
            } else if self.take(".") {
                match self.word("") {
                    "value" => Source::Values(Box::new(source)),
                    word => {
                        let part = PARTS.iter().find(|it| it.0 == word);
                        Source::Part(
                            Box::new(source),
                            part.ok_or(format!("an object has no part `{word}`"))?.1,
                        )
                    }
                }
            } else {
                return Ok(source);
            };
        }
    }

    fn target(&mut self, is_deep: bool) -> Parsed<Target> {
        let before = self.rest;
        match self.word("") {
            "exception" if self.take("(") => {
                let class = self.word("._$").to_owned();
                return self.close(")").map(|()| Target::Exception(Some(class)));
            }
            "exception" => return Ok(Target::Exception(None)),
            "logs" => return Ok(Target::Sink(SinkKind::Logs)),
            "exceptions" => return Ok(Target::Sink(SinkKind::Exceptions)),
            "responses" => return Ok(Target::Sink(SinkKind::Responses)),
            "throw" => return Ok(Target::Throw),
            "outside" => return Ok(Target::Outside),
            "write" if self.take("(") => {
                let stream = self.source(1)?;
                return self.close(")").map(|()| Target::Write(stream));
            }
            _ => self.rest = before,
        }
        Ok(match self.source(0)? {
            Source::Result => Target::Result,
            Source::Part(object, part) => Target::Part(*object, part),
            Source::Values(map) => Target::Part(*map, Part::Item),
            Source::Entry(map, key) => Target::Entry(*map, key),
            Source::Function(Function::Fields, of) if of.len() == 1 => {
                Target::Fields(of[0].clone())
            }
            Source::Function(Function::Field, of) if of.len() == 1 => Target::Field(of[0].clone()),
            Source::Function(Function::Properties, of) if of.len() == 1 => {
                Target::Properties(of[0].clone())
            }
            own @ Source::Function(Function::Callbacks, _) => Target::Callbacks(own),
            Source::This if !is_deep => Target::This,
            items @ Source::Function(Function::Each, _) if is_deep => Target::Into(items),
            operands
            @ (Source::This | Source::Argument(_) | Source::Arguments(_) | Source::All)
                if is_deep =>
            {
                Target::Into(operands)
            }
            _ => return Err(format!("nothing can flow to `{}`", before.trim())),
        })
    }
}
