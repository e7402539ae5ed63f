//! The lowered form of a body: structured statements, each with at most one effect.
//!
//! The JVM's own checks (null, bounds, casts, stores into arrays) and the initialisation of a class
//! at the use of a static member are part of the operation that needs them.

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_syntax::ast::{self, Comments, Name};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Primitive, Unary};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};
use hushflow_java_types::typing::Lambda;

/// A method, a constructor, a lambda, or the static or instance initialisers of a class.
#[derive(Debug)]
pub struct Code {
    pub locals: Vec<Local>,
    pub this: Option<LocalId>,
    /// Of a lambda, in the order of [`Operation::Closure`]'s operands, which end with `this`.
    pub captures: Vec<LocalId>,
    pub parameters: Vec<LocalId>,
    /// Holds the result when the body ends.
    pub result: Option<LocalId>,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LocalId(pub u32);

#[derive(Debug)]
pub struct Local {
    /// `None` for a temporary.
    pub name: Option<Name>,
    /// The place of its declaration, or of the expression whose value it holds.
    pub span: Span,
    /// With its type arguments.
    pub ty: Type,
    pub role: Role,
    pub annotations: Vec<ast::Annotation>,
}

/// How a local is assigned and read. An analysis may take each for a `Variable`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Variable,
    /// Nothing but its declaration assigns it.
    Final,
    /// The variable of an `instanceof`, which is assigned whether or not the object passes.
    Pattern {
        is_final: bool,
    },
    /// The value of one operation. It is read later in the same block, and in no loop there.
    Value {
        is_repeated: bool,
    },
    /// As `Value`, a string that only a `Concat` reads, so that its identity is of no account.
    Text,
    /// The last statement of each arm of one `If` copies a term to it.
    Choice,
    /// What a labelled block gives. It is assigned before each exit, and read after the block.
    Result,
}

/// Names an enclosing [`StmtKind::Labelled`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

/// A value over locals and constants. It has no effect and cannot fail.
#[derive(Clone, Debug)]
pub enum Term {
    Constant(Constant),
    Null,
    Local(LocalId),
    Class(Type),
    /// The label of a case, which does not initialise its enum.
    EnumConstant(FieldId),
    Unary(Unary, Primitive, Box<Term>),
    /// On operands of this type. A divisor has been checked.
    Binary(Binary, Primitive, Box<[Term; 2]>),
    /// From one primitive type to another.
    Convert(Primitive, Primitive, Box<Term>),
    /// Whether a string that is not null has this content.
    HasText(Box<Term>, Constant),
    /// The second if the first holds, and else the third.
    Choose(Box<[Term; 3]>),
}

/// A term with the static type of its expression.
#[derive(Clone, Debug)]
pub struct Operand {
    pub ty: Type,
    pub term: Term,
}

#[derive(Clone, Debug)]
pub enum Place {
    /// With no object if it is static.
    Field(FieldId, Option<Operand>),
    Element(Operand, Term),
}

/// What gives a value, and may have an effect or fail.
#[derive(Debug)]
pub enum Operation {
    Copy(Term),
    Read(Place),
    Length(Operand),
    Call(Call),
    /// An object whose fields are zero. A [`Call`] of its constructor follows.
    Allocate(ClassId),
    /// As `Allocate`, for the object of this enum constant.
    AllocateConstant(ClassId, FieldId),
    /// An array of this type, with the lengths of its first dimensions.
    NewArray(Type, Vec<Term>),
    CloneArray(Operand),
    /// The object of a lambda, with the values that it captures.
    Closure(Arc<Lambda>, Vec<Term>),
    Concat(Vec<Operand>),
    /// As a cast to this type does, where a reference is involved.
    Convert(Operand, Type),
    InstanceOf(Operand, Type),
    /// `==` on references.
    Same(Box<[Operand; 2]>),
}

/// Its arguments are converted and packed. A constructor's receiver is the new object.
#[derive(Debug)]
pub struct Call {
    pub method: MethodId,
    /// See [`hushflow_java_types::typing::Call::rivals`], which says how the arguments then differ.
    pub rivals: Vec<MethodId>,
    /// The place of the method's name, or of the expression that makes an object or implies the call.
    pub name: Span,
    pub receiver: Option<Operand>,
    pub arguments: Vec<Operand>,
    /// The static type of the call, even if its value is dropped.
    pub result: Type,
    pub is_virtual: bool,
}

pub type Block = Vec<Stmt>;

/// Its span is that of its expression; an `If` or a loop has that of its guard.
#[derive(Debug)]
pub struct Stmt {
    pub span: Span,
    pub kind: StmtKind,
}

#[derive(Debug)]
pub enum StmtKind {
    /// With no local, the value is dropped.
    Assign(Option<LocalId>, Operation),
    Write(Place, Operand),
    /// A `Write` to a place that is known to be there.
    Put(Place, Operand, Cause),
    /// Throws if the reference is null.
    CheckNull(Term),
    /// Throws if the divisor is zero.
    CheckDivisor(Primitive, Term),
    /// Initialises a class, unless that has been begun.
    Initialise(ClassId),
    /// Runs the instance initialisers of this class on `this`.
    InitialiseInstance(ClassId),
    /// Runs those of an anonymous class on its new object, after the superclass's constructor.
    InitialiseAnonymous(ClassId, Term),
    /// Starts a switch on an enum: javac's one table for a top-level class initialises all of them.
    InitialiseSwitched(ClassId),
    If(Term, Block, Block),
    Loop(Box<Loop>),
    Labelled(Label, Block),
    /// Goes on after the labelled block.
    Exit(Label),
    Throw(Term),
    /// What no catch takes is thrown on.
    Try(Block, Vec<Catch>),
    /// The second block runs however the first ends, which then goes on as it did.
    Finally(Block, Block),
    /// Runs only if the JVM enables assertions.
    Assertion(Block),
    /// The block is one statement of the source, which JML comments precede.
    Commented(Box<Annotation>, Block),
    /// What follows may differ from what a JVM runs. It does nothing, and hides no code.
    Inexact(Box<Diagnostic>),
    /// The source in the statement's span could not be typed.
    Unsupported(Box<Diagnostic>),
}

/// Why a [`StmtKind::Put`] needs no check of its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The declaration of the field assigns it.
    Declaration,
    /// It gives a new object its enclosing instance or a captured variable.
    Capture,
    /// It fills an array literal, or packs variable arguments.
    Literal,
    /// A compound assignment has just read the place. An array can still refuse the value.
    Update,
}

/// JML comments, with what they can name.
#[derive(Debug)]
pub struct Annotation {
    /// That of the statement which they precede.
    pub span: Span,
    pub comments: Comments,
    pub variables: Vec<(Name, Operand)>,
}

/// Each round runs `test`, leaves unless `guard` holds, and runs `body`.
#[derive(Debug)]
pub struct Loop {
    pub test: Block,
    pub guard: Term,
    pub body: Block,
    pub annotation: Option<Annotation>,
}

#[derive(Debug)]
pub struct Catch {
    pub types: Vec<Type>,
    pub variable: LocalId,
    pub body: Block,
}

impl Code {
    pub fn local(&self, id: LocalId) -> &Local {
        &self.locals[id.0 as usize]
    }
}

impl Term {
    /// Its immediate operands.
    pub fn parts(&self) -> &[Term] {
        match self {
            Term::Unary(_, _, part) | Term::Convert(_, _, part) | Term::HasText(part, _) => {
                std::slice::from_ref(part)
            }
            Term::Binary(_, _, parts) => &**parts,
            Term::Choose(parts) => &**parts,
            _ => &[],
        }
    }
}
