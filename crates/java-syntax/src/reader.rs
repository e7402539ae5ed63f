//! The state of copying one parse tree into a syntax tree.

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::deep;
use rustc_hash::FxHashSet;

use super::MAX_DEPTH;
use super::ast::{Annotation, Comments, Name};
use super::declarations::class_kind;
use super::lombok::Lombok;
use super::outline::Outline;
use super::tree::Node;

/// From a range of the translated text to its place in the file.
pub(super) type Place<'a> = &'a dyn Fn(usize, usize) -> Span;

pub(super) type Read<T> = Result<T, Diagnostic>;

pub(super) struct Reader<'a> {
    text: &'a str,
    place: Place<'a>,
    comments: Vec<(usize, Span)>,
    /// The number of comments that are attached or passed over.
    consumed: usize,
    names: FxHashSet<Name>,
    depth: usize,
    /// The number of classes and lambdas read so far.
    pub classes: usize,
    pub defers_bodies: bool,
    /// `None` if the file has nothing to do with it.
    pub lombok: Option<Lombok>,
    /// The annotations of the classes that are being read, innermost last.
    pub around: Vec<Annotation>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, place: Place<'a>, outline: Outline) -> Reader<'a> {
        Reader {
            text,
            place,
            comments: outline.comments,
            consumed: 0,
            names: FxHashSet::default(),
            depth: 0,
            classes: 0,
            defers_bodies: false,
            lombok: None,
            around: Vec::new(),
        }
    }

    pub fn span(&self, node: Node) -> Span {
        (self.place)(node.start(), node.end())
    }

    pub fn text(&self, node: Node) -> &'a str {
        &self.text[node.start()..node.end()]
    }

    pub fn intern(&mut self, text: &str) -> Name {
        self.names.get(text).cloned().unwrap_or_else(|| {
            let name = Name::from(text);
            self.names.insert(name.clone());
            name
        })
    }

    pub fn name(&mut self, node: Node) -> Name {
        self.intern(self.text(node))
    }

    /// The identifiers in a node, in order.
    pub fn names(&mut self, node: Node) -> Vec<Name> {
        let text = self.text;
        node.identifiers().map(|range| self.intern(&text[range])).collect()
    }

    pub fn error<T>(&self, node: Node, message: impl Into<String>) -> Read<T> {
        Err(Diagnostic::at(self.span(node), message))
    }

    pub fn unexpected<T>(&self, node: Node) -> Read<T> {
        self.error(node, format!("syntax error: unexpected {}", node.kind().replace('_', " ")))
    }

    /// A part that the grammar requires.
    pub fn part<'t>(&self, node: Node<'t>, role: &'static str) -> Read<Node<'t>> {
        node.field(role).map_or_else(|| self.unexpected(node), Ok)
    }

    /// The first named child, which the grammar requires.
    pub fn inner<'t>(&self, node: Node<'t>) -> Read<Node<'t>> {
        node.named().next().map_or_else(|| self.unexpected(node), Ok)
    }

    /// Reads one level deeper.
    pub fn nested<T>(&mut self, node: Node, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        if self.depth == MAX_DEPTH {
            return self.error(node, format!("the code nests more than {MAX_DEPTH} deep"));
        }
        self.depth += 1;
        let result = deep(|| read(self));
        self.depth -= 1;
        result
    }

    /// Takes the JML comments before this offset that nothing has taken yet.
    pub fn comments_before(&mut self, offset: usize) -> Comments {
        let waiting = self.comments[self.consumed..].iter();
        let taken: Comments = waiting.take_while(|c| c.0 < offset).map(|c| c.1).collect();
        self.consumed += taken.len();
        taken
    }

    /// The same before a statement or a member. Those that end with no `;` are a class's modifiers.
    pub fn comments_above(&mut self, node: Node) -> Comments {
        let mut taken = self.comments_before(node.start());
        let is_modifier = |(start, span): &&(usize, Span)| {
            let text = self.text.get(*start..*start + (span.end - span.start) as usize);
            text.is_some_and(|it| !it.contains([';', '}']))
        };
        if class_kind(node).is_some() {
            let own = self.comments[self.consumed - taken.len()..self.consumed]
                .iter()
                .rev()
                .take_while(is_modifier)
                .count();
            taken.truncate(taken.len() - own);
            self.consumed -= own;
        }
        taken
    }

    pub fn all_comments(&self) -> Comments {
        self.comments.iter().map(|comment| comment.1).collect()
    }
}
