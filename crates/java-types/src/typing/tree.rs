//! The typed tree. Operands have the types that their operations need, and loops over collections,
//! resources, labels and method references are spelled out in simpler terms.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hushflow_ir::{Diagnostic, Span};

use crate::resolve::{ClassId, FieldId, MethodId, Type};
use hushflow_java_syntax::ast::{self, Comments, Name};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Unary};

/// A local variable or a parameter. Its address identifies it.
#[derive(Debug)]
pub struct Local {
    pub name: Name,
    pub span: Span,
    pub ty: Type,
    pub constant: Option<Constant>,
    pub annotations: Vec<ast::Annotation>,
    is_reassigned: AtomicBool,
}

/// A statement that a jump can leave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Target(pub u32);

#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub ty: Type,
    pub kind: ExprKind,
}

#[derive(Debug)]
pub enum ExprKind {
    Constant(Constant),
    Null,
    This,
    Local(Arc<Local>),
    Field(FieldId, Option<Box<Expr>>),
    /// The label of a case, which does not initialise its enum.
    EnumConstant(FieldId),
    Element(Box<Expr>, Box<Expr>),
    Length(Box<Expr>),
    Class(Type),
    Call(Box<Call>),
    /// Makes an object of this class.
    New(ClassId, Box<Construction>),
    NewArray(Vec<Expr>),
    ArrayLiteral(Vec<Expr>),
    CloneArray(Box<Expr>),
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<Expr>, Box<Expr>),
    Concat(Vec<Expr>),
    /// Whether a string that is not null has this content.
    HasText(Box<Expr>, Constant),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    Assign(Box<Expr>, Box<Expr>),
    Update(Box<Update>),
    /// To the type of this expression, as a cast does.
    Convert(Box<Expr>),
    InstanceOf(Box<Expr>, Type, Option<Arc<Local>>),
    /// The value, after a check that it is not null.
    NonNull(Box<Expr>),
    /// Runs the statement first.
    After(Box<Stmt>, Box<Expr>),
    /// The value with which the statement jumps to the target, converted.
    Yielded(Target, Box<Stmt>),
    Lambda(Arc<Lambda>),
}

#[derive(Debug)]
pub struct Call {
    pub method: MethodId,
    /// The other methods that javac might choose, where only a missing declaration could tell.
    /// It is `method` itself where only the packing is in doubt.
    ///
    /// If there are any, an [`StmtKind::Inexact`] comes before the call, and the arguments are as
    /// they are written: neither converted nor packed, not even for `method`. Each goes to the
    /// parameter at its position. Those from a variadic parameter on are the elements of a new
    /// array, and if there is just one, it may also be that array. A static rival has no use for
    /// the receiver, and a `void` one gives no value.
    pub rivals: Vec<MethodId>,
    /// The place of the method's name, or of the expression that implies the call.
    pub name: Span,
    pub receiver: Option<Expr>,
    pub arguments: Vec<Expr>,
    pub is_virtual: bool,
}

#[derive(Debug)]
pub struct Construction {
    /// For an anonymous class, that of its superclass.
    pub constructor: MethodId,
    /// As for a [`Call`].
    pub rivals: Vec<MethodId>,
    /// The enclosing instances and captured variables, which are set before the constructor runs.
    pub links: Vec<(FieldId, Expr)>,
    pub arguments: Vec<Expr>,
}

/// A compound assignment, `++` or `--`.
#[derive(Debug)]
pub struct Update {
    pub place: Expr,
    /// Stands for the place's value in `value`.
    pub old: Arc<Local>,
    pub value: Expr,
    pub gives_old: bool,
}

#[derive(Debug)]
pub struct Lambda {
    pub span: Span,
    /// `Unknown` if it is passed to a missing method.
    pub interface: Type,
    /// The interface's abstract method, if that is declared.
    pub implements: Option<MethodId>,
    /// The class and method around it.
    pub within: (ClassId, Option<MethodId>),
    pub parameters: Vec<Arc<Local>>,
    pub captures: Vec<Arc<Local>>,
    pub captures_this: bool,
    pub result: Type,
    pub body: Stmt,
}

#[derive(Debug)]
pub struct Stmt {
    pub span: Span,
    pub kind: StmtKind,
}

#[derive(Debug)]
pub enum StmtKind {
    Block(Vec<Stmt>),
    Commented(Annotation, Box<Stmt>),
    Expr(Expr),
    Declare(Arc<Local>, Expr),
    /// What the declaration of a field assigns to it.
    InitialiseField(FieldId, Expr),
    /// Runs the instance initialisers of this class on `this`.
    InitialiseInstance(ClassId),
    /// Starts a switch on an enum: javac's one table for a top-level class initialises all of them.
    InitialiseSwitched(ClassId),
    /// Calls another constructor on `this`.
    Construct(Box<Construction>),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    Loop(Box<Loop>),
    Switch(Vec<Case>),
    Labelled(Target, Box<Stmt>),
    /// `break`, `continue`, `yield` or `return`.
    Jump(Target, Option<Expr>),
    Throw(Expr),
    Catch(Box<Stmt>, Vec<Catch>),
    Finally(Box<Stmt>, Box<Stmt>),
    /// Runs only if the JVM enables assertions.
    Assertion(Box<Stmt>),
    /// The statement after it may differ from what javac makes, or from what a JVM does. It does
    /// nothing and hides no code: all values that the source reads and passes on are in the tree.
    Inexact(Diagnostic),
    /// Stands for source that could not be typed at all.
    Unsupported(Diagnostic),
}

/// JML comments, with the variables that they can name.
#[derive(Debug)]
pub struct Annotation {
    pub comments: Comments,
    pub variables: Vec<Arc<Local>>,
}

#[derive(Debug)]
pub struct Loop {
    pub condition: Expr,
    pub body: Stmt,
    pub is_do: bool,
    pub annotation: Option<Annotation>,
}

/// The cases of a switch run in order, from the first that matches.
#[derive(Debug)]
pub struct Case {
    /// Conditions with no effects, of which one must hold.
    pub tests: Vec<Expr>,
    pub is_default: bool,
    pub body: Stmt,
    pub falls_through: bool,
}

#[derive(Debug)]
pub struct Catch {
    pub types: Vec<Type>,
    pub variable: Arc<Local>,
    pub body: Stmt,
}

impl Target {
    /// The body of the innermost method or lambda.
    pub const RETURN: Target = Target(0);
}

impl Local {
    pub fn new(name: Name, span: Span, ty: Type, constant: Option<Constant>) -> Arc<Local> {
        Local::annotated(name, span, ty, constant, &[])
    }

    pub(super) fn annotated(
        name: Name,
        span: Span,
        ty: Type,
        constant: Option<Constant>,
        annotations: &[ast::Annotation],
    ) -> Arc<Local> {
        let (annotations, is_reassigned) = (annotations.to_vec(), AtomicBool::new(false));
        Arc::new(Local { name, span, ty, constant, annotations, is_reassigned })
    }

    pub(super) fn parameter(decl: &ast::Parameter, ty: Type) -> Arc<Local> {
        Local::annotated(decl.name.clone(), decl.span, ty, None, &decl.annotations)
    }

    pub(super) fn declared(
        decl: &ast::LocalDecl,
        ty: Type,
        constant: Option<Constant>,
    ) -> Arc<Local> {
        Local::annotated(decl.name.clone(), decl.span, ty, constant, &decl.annotations)
    }

    /// Whether anything but its declaration assigns it.
    pub fn is_reassigned(&self) -> bool {
        self.is_reassigned.load(Ordering::Relaxed)
    }

    pub(super) fn mark_reassigned(&self) {
        self.is_reassigned.store(true, Ordering::Relaxed);
    }

    pub(super) fn read(self: &Arc<Local>, span: Span) -> Expr {
        let variable = || ExprKind::Local(self.clone());
        self.constant.clone().map_or_else(variable, ExprKind::Constant).of(self.ty.clone(), span)
    }
}

impl Expr {
    pub fn constant(&self) -> Option<&Constant> {
        match &self.kind {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    pub(super) fn statement(self) -> Stmt {
        Stmt { span: self.span, kind: StmtKind::Expr(self) }
    }

    pub(super) fn non_null(self) -> Expr {
        let (ty, span) = (self.ty.clone(), self.span);
        ExprKind::NonNull(Box::new(self)).of(ty, span)
    }

    pub(super) fn after(self, first: Stmt) -> Expr {
        let (ty, span) = (self.ty.clone(), self.span);
        ExprKind::After(Box::new(first), Box::new(self)).of(ty, span)
    }
}

impl ExprKind {
    pub fn of(self, ty: Type, span: Span) -> Expr {
        Expr { span, ty, kind: self }
    }
}

impl StmtKind {
    pub fn at(self, span: Span) -> Stmt {
        Stmt { span, kind: self }
    }
}
