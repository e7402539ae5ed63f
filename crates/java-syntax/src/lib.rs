//! Internal to Hushflow, with no stable interface.
//!
//! From the text of a Java file to its syntax tree.
//!
//! Unicode escapes are translated first, as in javac. `outline` then makes one cheap pass over the
//! tokens, tree-sitter parses, and `Reader` copies its tree into our own.

mod annotations;
pub mod ast;
pub mod constant;
mod declarations;
mod deferred;
mod expressions;
mod interface;
mod literals;
mod lombok;
pub mod operator;
mod outline;
mod patterns;
mod reader;
mod statements;
mod tree;
mod types;
mod unicode;
mod units;
mod walk;

use std::path::Path;

use hushflow_ir::{Diagnostic, FileId, Sources, Span};

pub use deferred::Deferred;
pub use interface::{Change, change};
pub use literals::literal;
pub use lombok::is_last_config;
use outline::Outline;
use reader::Reader;
use unicode::Unescaped;
pub use walk::Node;

/// How deep brackets may nest.
pub const MAX_BRACKETS: usize = 2_000;
/// How deep the tree may be. A chain of operators or of `else if` counts one for each link.
pub const MAX_DEPTH: usize = 12_000;

/// Parses a whole file. The method bodies of a shipped model are left for when they are called.
pub fn parse(sources: &Sources, file: FileId) -> Result<ast::CompilationUnit, Diagnostic> {
    let source = sources.file(file);
    let text = Unescaped::new(&source.text);
    let place = |start, end| Span::new(file, text.original(start), text.original(end));
    if source.shipped {
        let kept = outline::around(&outline::method_bodies(&text.text), text.text.len());
        let tree = tree::parse(text.text.as_bytes(), &kept, &place)?;
        let mut reader = Reader::new(&text.text, &place, Outline::default());
        reader.defers_bodies = true;
        return reader.unit(file, "", tree.root());
    }
    let outline = Outline::of(&text.text, &place)?;
    let tree = tree::parse(&outline.readable(&text.text), &[], &place)?;
    let mut reader = Reader::new(&text.text, &place, outline);
    let config = lombok::Config::of(sources, file);
    if text.text.contains("lombok") || config.changes_all_files() {
        reader.use_lombok(tree.root(), config);
    }
    let stem = Path::new(&source.path).file_stem().unwrap_or_default().to_string_lossy();
    reader.unit(file, &stem, tree.root())
}

/// Parses an expression that stands outside any Java file. All of its parts get the one span.
pub fn parse_expression(span: Span, text: &str) -> Result<ast::Expr, Diagnostic> {
    let text = format!("{{return ({}\n);}}", Unescaped::new(text).text);
    if let ast::StmtKind::Block(statements) = parse_block(&text, &|_, _| span)?.kind
        && let [ast::Stmt { kind: ast::StmtKind::Return(Some(value)), .. }] = statements.as_slice()
    {
        return Ok(value.clone());
    }
    Err(Diagnostic::at(span, "expected one Java expression"))
}

/// Parses a member that is generated for this class. All of its parts get the one span.
fn parse_member(class: &str, member: &str, span: Span) -> Result<ast::Member, Diagnostic> {
    let text = format!("class {} {{ {member} }}", if class.is_empty() { "$" } else { class });
    let place = &|_, _| span;
    let outline = Outline::of(&text, place)?;
    let tree = tree::parse(&outline.readable(&text), &[], place)?;
    let unit = Reader::new(&text, place, outline).unit(span.file, "", tree.root())?;
    match unit.classes.as_slice() {
        [class] if let [member] = class.members.as_slice() => Ok(member.clone()),
        _ => Err(Diagnostic::at(span, "expected one member")),
    }
}

fn parse_block(text: &str, place: reader::Place) -> Result<ast::Stmt, Diagnostic> {
    let outline = Outline::of(text, place)?;
    let tree = tree::parse(&outline.readable(text), &[], place)?;
    let mut reader = Reader::new(text, place, outline);
    match tree.root().named().collect::<Vec<_>>().as_slice() {
        [block] => reader.statement(*block),
        _ => Err(Diagnostic::at(place(0, text.len()), "expected one block")),
    }
}
