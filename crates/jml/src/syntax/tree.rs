//! The syntax tree of JML annotations. Names are not resolved yet.

use std::sync::Arc;

use hushflow_ir::Span;
use num_bigint::BigInt;

#[derive(Clone, Debug)]
pub struct Node {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Literal(Literal),
    /// An identifier, `this` or `super`.
    Name(String),
    /// `target.name`, where the name may be `*` or `\inv`.
    Member(Box<Node>, String),
    Call(Option<Box<Node>>, String, Vec<Node>),
    Index(Box<Node>, Box<Node>),
    /// `array[from..to]`, or with no bounds `array[*]`.
    Slice(Box<Node>, Option<Box<(Node, Node)>>),
    /// A word with a backslash, such as `\result` or `\old(e)`.
    Builtin(String, Vec<Node>),
    /// The argument of `\type` or of `\static_invariant_for`.
    Type(TypeName),
    Unary(&'static str, Box<Node>),
    Binary(&'static str, Box<Node>, Box<Node>),
    /// Operands of `&&`, side by side so that a long chain is not deep.
    All(Vec<Node>),
    /// Operands of `||`.
    Any(Vec<Node>),
    Conditional(Box<[Node; 3]>),
    Cast(TypeName, Box<Node>),
    InstanceOf(Box<Node>, TypeName),
    Binding(Box<Binding>),
    /// Well formed, and with no meaning here: what it is.
    Foreign(&'static str),
}

#[derive(Clone, Debug)]
pub enum Literal {
    Null,
    Boolean(bool),
    Integer { value: BigInt, long: bool },
    Character(u16),
    Float(f32),
    Double(f64),
    Text(Vec<u16>),
}

/// `(\binder T x, y; part; …)`.
#[derive(Clone, Debug)]
pub struct Binding {
    pub binder: String,
    pub variables: Vec<Declared>,
    pub parts: Vec<Node>,
}

/// A type with its type arguments erased.
#[derive(Clone, Debug)]
pub struct TypeName {
    pub span: Span,
    pub name: String,
    pub dimensions: usize,
}

#[derive(Clone, Debug)]
pub struct Declared {
    pub span: Span,
    pub name: String,
    pub ty: TypeName,
}

/// A `determines` or `separates` clause, with `\itself` and `\erases` spelled out.
#[derive(Clone, Debug, Default)]
pub struct FlowClause {
    /// What the runs agree on at the start.
    pub by: Vec<Node>,
    pub declassifies: Vec<Node>,
    /// What they must agree on at the end.
    pub determines: Vec<Node>,
    /// Whether some of these were listed as `\new_objects`.
    pub has_new_objects: bool,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Span,
    pub kind: ClauseKind,
}

#[derive(Clone, Debug)]
pub enum ClauseKind {
    Requires(Node),
    Ensures(Node),
    Assignable(Vec<Node>),
    LoopInvariant(Node),
    Flow(FlowClause),
    /// A flow clause of a dialect that is not understood.
    ForeignFlow,
    /// Declares a name for the other clauses, as `old` and `forall` do in other dialects.
    ForeignName,
    /// Does not bear on flows.
    Other,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Behavior {
    #[default]
    Any,
    Normal,
    Exceptional,
}

/// A specification case. Each branch of `{| … |}` is one, and shares the clauses before it.
#[derive(Clone, Debug, Default)]
pub struct Case {
    pub behavior: Behavior,
    pub clauses: Vec<Arc<Clause>>,
}

#[derive(Clone, Debug, Default)]
pub struct Modifiers(pub Vec<&'static str>);

#[derive(Clone, Debug)]
pub struct Invariant {
    pub is_static: bool,
    pub formula: Node,
}

#[derive(Clone, Debug)]
pub struct Represents {
    pub field: String,
    /// None for `\such_that`.
    pub value: Option<Node>,
}

/// A ghost or model field, or a ghost local.
#[derive(Clone, Debug)]
pub struct SpecVariable {
    pub modifiers: Modifiers,
    pub declared: Declared,
    pub initialiser: Option<Node>,
}

#[derive(Clone, Debug)]
pub struct ModelMethod {
    pub modifiers: Modifiers,
    pub declared: Declared,
    pub parameters: Vec<Declared>,
    /// None unless the body is made of `if` and `return`.
    pub value: Option<Node>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Declare(SpecVariable),
    Set { target: Node, value: Node },
    Assert(Node),
    Assume(Node),
}

/// All that the annotations between two pieces of Java say.
#[derive(Clone, Debug, Default)]
pub struct Annotation {
    /// Those that belong to the Java declaration.
    pub modifiers: Modifiers,
    pub cases: Vec<Case>,
    pub invariants: Vec<Invariant>,
    pub represents: Vec<Represents>,
    pub methods: Vec<ModelMethod>,
    /// In a class, the declarations among them are its ghost and model fields.
    pub statements: Vec<Statement>,
}

impl Modifiers {
    pub fn has(&self, modifier: &str) -> bool {
        self.0.contains(&modifier)
    }
}

impl Case {
    pub fn kinds(&self) -> impl Iterator<Item = &ClauseKind> {
        self.clauses.iter().map(|clause| &clause.kind)
    }

    pub fn flows(&self) -> impl Iterator<Item = &Clause> {
        let all = self.clauses.iter().map(Arc::as_ref);
        all.filter(|clause| matches!(clause.kind, ClauseKind::Flow(_) | ClauseKind::ForeignFlow))
    }

    pub fn requires(&self) -> impl Iterator<Item = &Node> {
        self.kinds().filter_map(|kind| match kind {
            ClauseKind::Requires(formula) => Some(formula),
            _ => None,
        })
    }

    pub fn ensures(&self) -> impl Iterator<Item = &Node> {
        self.kinds().filter_map(|kind| match kind {
            ClauseKind::Ensures(formula) => Some(formula),
            _ => None,
        })
    }
}

impl Node {
    /// The operands of nested `&&`, or the node itself.
    pub fn conjuncts(&self) -> Vec<&Node> {
        let mut found = Vec::new();
        let mut pending = vec![self];
        while let Some(node) = pending.pop() {
            match &node.kind {
                Kind::All(operands) => pending.extend(operands.iter().rev()),
                _ => found.push(node),
            }
        }
        found
    }

    pub fn is_builtin(&self, word: &str) -> bool {
        matches!(&self.kind, Kind::Builtin(name, _) if name == word)
    }

    pub fn is_name(&self, word: &str) -> bool {
        matches!(&self.kind, Kind::Name(name) if name == word)
    }

    /// Whether this node or one inside it passes the test.
    pub fn contains(&self, test: impl Fn(&Node) -> bool) -> bool {
        let mut pending = vec![self];
        while let Some(node) = pending.pop() {
            if test(node) {
                return true;
            }
            node.push_children(&mut pending);
        }
        false
    }

    pub fn push_children<'n>(&'n self, into: &mut Vec<&'n Node>) {
        match &self.kind {
            Kind::Literal(_) | Kind::Name(_) | Kind::Type(_) | Kind::Foreign(_) => {}
            Kind::Member(a, _) | Kind::Unary(_, a) | Kind::Cast(_, a) | Kind::InstanceOf(a, _) => {
                into.push(a);
            }
            Kind::Index(a, b) | Kind::Binary(_, a, b) => into.extend([&**a, &**b]),
            Kind::Slice(array, bounds) => {
                into.push(array);
                into.extend(bounds.iter().flat_map(|bounds| [&bounds.0, &bounds.1]));
            }
            Kind::Call(target, _, arguments) => {
                into.extend(target.as_deref().into_iter().chain(arguments));
            }
            Kind::Builtin(_, nodes) | Kind::All(nodes) | Kind::Any(nodes) => into.extend(nodes),
            Kind::Conditional(nodes) => into.extend(nodes.iter()),
            Kind::Binding(binding) => into.extend(&binding.parts),
        }
    }
}
