//! Runs tree-sitter, and flattens its tree into one that is cheap to walk in any order.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::LazyLock;

use hushflow_ir::Diagnostic;
use tree_sitter::{Language, ParseOptions, ParseState, Parser, Point};

use super::reader::Place;

static JAVA: LazyLock<Language> = LazyLock::new(|| tree_sitter_java_orchard::LANGUAGE.into());

/// The names of the grammar's kinds of node and of its fields, by number.
static NAMES: LazyLock<[Vec<&'static str>; 2]> = LazyLock::new(|| {
    let kinds = (0..JAVA.node_kind_count() as u16).map(|id| JAVA.node_kind_for_id(id));
    let fields = (0..=JAVA.field_count() as u16).map(|id| JAVA.field_name_for_id(id));
    [
        kinds.map(Option::unwrap_or_default).collect(),
        fields.map(Option::unwrap_or_default).collect(),
    ]
});

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new(Parser::new());
}

pub(super) struct Tree {
    /// The nodes in preorder, without comments.
    entries: Vec<Entry>,
}

struct Entry {
    kind: u16,
    field: u16,
    is_named: bool,
    start: u32,
    end: u32,
    /// The number of entries that it and its descendants take.
    size: u32,
}

/// A node, followed by its descendants.
#[derive(Clone, Copy)]
pub(super) struct Node<'t>(&'t [Entry]);

/// Parses these ranges of the text, or with none, all of it.
pub(super) fn parse(text: &[u8], only: &[Range<usize>], place: Place) -> Result<Tree, Diagnostic> {
    let ranges = only.iter().map(|range| tree_sitter::Range {
        start_byte: range.start,
        end_byte: range.end,
        start_point: Point::new(0, range.start),
        end_point: Point::new(0, range.end),
    });
    let ranges: Vec<_> = ranges.collect();
    let tree = PARSER.with_borrow_mut(|parser| {
        parser.set_language(&JAVA).ok()?;
        parser.set_included_ranges(&ranges).ok()?;
        // Recovery from errors can be slow, and only the first one counts: so the text ends soon after.
        let end = std::cell::Cell::new(text.len());
        let mut watch = |state: &ParseState| {
            if state.has_error() {
                end.set(end.get().min(state.current_byte_offset() + CHUNK));
            }
            false
        };
        let mut read = |at: usize, _| text.get(at..end.get().min(at + CHUNK)).unwrap_or_default();
        let options = ParseOptions::new().progress_callback(&mut watch);
        parser.parse_with_options(&mut read, None, Some(options))
    });
    let tree = tree.ok_or_else(|| Diagnostic::at(place(0, 0), "the Java parser did not start"))?;
    if tree.root_node().has_error() {
        return Err(first_error(tree.root_node(), text, place));
    }
    Ok(flatten(&tree))
}

/// How much text the parser gets at a time.
const CHUNK: usize = 16 * 1024;

fn flatten(tree: &tree_sitter::Tree) -> Tree {
    let mut entries: Vec<Entry> = Vec::with_capacity(tree.root_node().descendant_count());
    let mut open = Vec::new();
    let mut cursor = tree.walk();
    loop {
        let node = cursor.node();
        let kind = node.kind_id();
        let name = NAMES[0].get(usize::from(kind)).copied().unwrap_or_default();
        if !matches!(name, "line_comment" | "block_comment") {
            let (start, end) = (node.start_byte() as u32, node.end_byte() as u32);
            let field = cursor.field_id().map_or(0, u16::from);
            entries.push(Entry { kind, field, is_named: node.is_named(), start, end, size: 1 });
            if cursor.goto_first_child() {
                open.push(entries.len() - 1);
                continue;
            }
        }
        while !cursor.goto_next_sibling() {
            let Some(parent) = open.pop() else { return Tree { entries } };
            entries[parent].size = (entries.len() - parent) as u32;
            cursor.goto_parent();
        }
    }
}

fn first_error(root: tree_sitter::Node, text: &[u8], place: Place) -> Diagnostic {
    let mut node = root;
    let mut cursor = root.walk();
    // Where recovery wraps much good code in an error, the fault is the error inside it.
    while let Some(child) = node.children(&mut cursor).find(|child| child.has_error()) {
        node = child;
    }
    if node.is_missing() {
        let wanted =
            if node.is_named() { node.kind().to_owned() } else { format!("`{}`", node.kind()) };
        let at = node.start_byte();
        return Diagnostic::at(place(at, at), format!("syntax error: expected {wanted}"));
    }
    let range = node.byte_range();
    let found = String::from_utf8_lossy(&text[range.clone()]);
    let line = found.lines().next().unwrap_or_default().trim_end();
    let shown: String = line.chars().take(40).collect();
    let span = place(range.start, range.start + line.len().min(range.len()));
    Diagnostic::at(span, format!("syntax error at `{shown}`"))
}

impl Tree {
    pub fn root(&self) -> Node<'_> {
        Node(&self.entries)
    }
}

impl<'t> Node<'t> {
    pub fn kind(self) -> &'static str {
        NAMES[0][usize::from(self.0[0].kind)]
    }

    /// The name of the parent's field that holds it, or the empty one.
    pub fn role(self) -> &'static str {
        NAMES[1][usize::from(self.0[0].field)]
    }

    pub fn start(self) -> usize {
        self.0[0].start as usize
    }

    pub fn end(self) -> usize {
        self.0[0].end as usize
    }

    pub fn is_annotation(self) -> bool {
        matches!(self.kind(), "annotation" | "marker_annotation")
    }

    /// With punctuation and keywords, but no annotations.
    pub fn children(self) -> impl Iterator<Item = Node<'t>> {
        self.all_children().filter(|child| !child.is_annotation())
    }

    pub fn annotations(self) -> impl Iterator<Item = Node<'t>> {
        self.all_children().filter(|child| child.is_annotation())
    }

    /// The named children, with annotations.
    pub fn values(self) -> impl Iterator<Item = Node<'t>> {
        self.all_children().filter(|child| child.0[0].is_named)
    }

    fn all_children(self) -> impl Iterator<Item = Node<'t>> {
        let mut rest = &self.0[1..];
        std::iter::from_fn(move || {
            let (child, later) = rest.split_at(rest.first()?.size as usize);
            rest = later;
            Some(Node(child))
        })
    }

    pub fn named(self) -> impl Iterator<Item = Node<'t>> {
        self.children().filter(|child| child.0[0].is_named)
    }

    pub fn fields(self, role: &'static str) -> impl Iterator<Item = Node<'t>> {
        self.children().filter(move |child| child.role() == role)
    }

    pub fn field(self, role: &'static str) -> Option<Node<'t>> {
        self.fields(role).next()
    }

    pub fn child(self, kind: &str) -> Option<Node<'t>> {
        self.children().find(|child| child.kind() == kind)
    }

    /// It and all the nodes in it, but for what is inside annotations.
    pub fn descendants(self) -> impl Iterator<Item = Node<'t>> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let node = Node(&rest[..rest.first()?.size as usize]);
            rest = &rest[if node.is_annotation() { node.0.len() } else { 1 }..];
            Some(node)
        })
    }

    /// The ranges of the identifiers in it, outside annotations.
    pub fn identifiers(self) -> impl Iterator<Item = Range<usize>> {
        let is_name = |node: &Node| node.0.len() == 1 && node.kind().ends_with("identifier");
        self.descendants().filter(is_name).map(|node| node.start()..node.end())
    }
}
