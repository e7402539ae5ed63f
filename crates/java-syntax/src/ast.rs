//! The syntax tree of a Java file. Names are not resolved, and spans are those of the saved text.

use std::sync::Arc;

use hushflow_ir::{Diagnostic, FileId, Span};

use super::Deferred;
use crate::constant::Constant;
use crate::operator::{Binary, Primitive, Unary};

pub type Name = Arc<str>;

/// JML comments, each with its delimiters.
pub type Comments = Vec<Span>;

#[derive(Debug, Default)]
pub struct CompilationUnit {
    pub file: FileId,
    /// Dotted; empty for the unnamed package.
    pub package: String,
    pub imports: Vec<Import>,
    /// Those of `import module`, dotted.
    pub imported_modules: Vec<String>,
    pub classes: Vec<Arc<ClassDecl>>,
    pub module: Option<Module>,
    /// Every JML comment of the file, attached to something or not.
    pub comments: Comments,
}

/// What `module-info.java` declares. Its names are dotted.
#[derive(Debug, Default)]
pub struct Module {
    pub name: String,
    pub exports: Vec<String>,
    /// The modules that it requires transitively.
    pub passes_on: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    pub path: Vec<Name>,
    pub is_static: bool,
    /// Whether it ends in `.*`.
    pub on_demand: bool,
}

/// The modifiers as written; those that the language implies are in the class table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Modifiers {
    pub access: Access,
    pub is_static: bool,
    pub is_final: bool,
    pub is_abstract: bool,
    pub is_native: bool,
    pub is_transient: bool,
}

/// An annotation of a declaration.
#[derive(Clone, Debug)]
pub struct Annotation {
    /// Dotted, as written.
    pub name: Vec<Name>,
    pub span: Span,
    /// A lone value has the name `value`, and `{…}` is an `ArrayLiteral`.
    pub arguments: Vec<(Name, Expr)>,
}

impl Annotation {
    /// The name of one that is not written. It holds those inside the declaration's type, as in
    /// `List<@A String>`, which say nothing of the declaration to a compiler or a framework.
    pub const WITHIN_TYPE: &str = "<>";

    fn is_delegate(&self) -> bool {
        self.name.last().is_some_and(|name| &**name == "Delegate")
    }

    /// Itself, or those that it holds for a type.
    pub fn written(&self) -> Vec<&Annotation> {
        let held = self.arguments.iter().filter_map(|it| match &it.1.kind {
            ExprKind::Annotation(inner) => Some(&**inner),
            _ => None,
        });
        if self.name.iter().all(|it| &**it == Self::WITHIN_TYPE) {
            held.collect()
        } else {
            vec![self]
        }
    }
}

/// What declares a method that is not written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// The implicit members of a class, an enum or a record.
    Language,
    Lombok,
    /// Lombok, in the class of a builder.
    LombokBuilder,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Private,
    #[default]
    Package,
    Protected,
    Public,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClassKind {
    #[default]
    Class,
    /// An annotation type is one too.
    Interface,
    Enum,
    Record,
}

#[derive(Clone, Debug, Default)]
pub struct ClassDecl {
    /// Empty for an anonymous class.
    pub name: Name,
    /// The place of the name.
    pub span: Span,
    /// The whole declaration.
    pub extent: Span,
    pub kind: ClassKind,
    /// Whether it is written `@interface`.
    pub is_annotation: bool,
    pub annotations: Vec<Annotation>,
    pub modifiers: Modifiers,
    pub type_parameters: Vec<TypeParameter>,
    pub superclass: Option<TypeName>,
    pub interfaces: Vec<TypeName>,
    /// The components of a record.
    pub components: Vec<Parameter>,
    pub members: Vec<Member>,

    /// The comments before the opening brace.
    pub comments: Comments,
    /// The comments in the body that no field or method follows.
    pub loose_comments: Comments,
    /// For a local or anonymous class: every identifier in it, which bounds what it captures.
    pub mentions: Vec<Name>,
    /// Why none of the code in the class can be taken as it is written.
    pub rewritten: Option<Diagnostic>,
    /// Whether that is only for a `@Delegate` on a field, and all else has been generated.
    pub only_delegates: bool,
}

#[derive(Clone, Debug)]
pub enum Member {
    Field(Arc<FieldDecl>),
    Method(Arc<MethodDecl>),
    Class(Arc<ClassDecl>),
    Initialiser(Arc<Initialiser>),
}

/// One declarator of a field declaration, or an enum constant.
#[derive(Clone, Debug)]
pub struct FieldDecl {
    pub name: Name,
    /// The place of the name.
    pub span: Span,
    /// The whole declaration.
    pub extent: Span,
    pub annotations: Vec<Annotation>,
    pub modifiers: Modifiers,
    pub ty: TypeName,
    /// That of an enum constant is a `New`.
    pub initialiser: Option<Expr>,
    pub is_enum_constant: bool,
    /// All comments from the previous member to this name. Declarators of one declaration share them.
    pub comments: Comments,
    /// Whether the initialiser holds a class or a lambda.
    pub declares_classes: bool,
}

#[derive(Clone, Debug)]
pub struct MethodDecl {
    /// `<init>` for a constructor.
    pub name: Name,
    /// The place of the name.
    pub span: Span,
    /// The whole declaration.
    pub extent: Span,
    pub annotations: Vec<Annotation>,
    pub modifiers: Modifiers,
    pub type_parameters: Vec<TypeParameter>,
    pub parameters: Vec<Parameter>,
    pub result: TypeName,
    pub throws: Vec<TypeName>,
    pub body: Option<Deferred>,
    /// Whether it is a record's constructor with no parameter list.
    pub is_compact: bool,
    /// All comments from the previous member to the body, but those of the parameters.
    pub comments: Comments,
    /// Whether the body holds a class or a lambda.
    pub declares_classes: bool,
    /// A generated method has the span of its class's name.
    pub generated: Option<Generator>,
}

#[derive(Clone, Debug)]
pub struct Initialiser {
    pub is_static: bool,
    pub body: Stmt,
    pub declares_classes: bool,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    pub span: Span,
    pub annotations: Vec<Annotation>,
    /// An array type if `is_variadic`.
    pub ty: TypeName,
    pub is_variadic: bool,
    pub comments: Comments,
}

#[derive(Clone, Debug)]
pub struct TypeParameter {
    pub name: Name,
    pub bounds: Vec<TypeName>,
}

#[derive(Clone, Debug)]
pub enum TypeName {
    Void,
    /// `var`, or the type that a lambda's parameter leaves out.
    Inferred,
    Primitive(Primitive),
    /// A dotted name and the type arguments of its last part, which are empty for a diamond.
    Named(Vec<Name>, Option<Vec<TypeName>>),
    /// A member class of a type with type arguments, as in `Outer<T>.Inner`.
    Member(Box<TypeName>, Name, Option<Vec<TypeName>>),
    Array(Box<TypeName>),
    /// `? extends T`; a bare `?` has no bound.
    Extends(Option<Box<TypeName>>),
    Super(Box<TypeName>),
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub span: Span,
    pub kind: StmtKind,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Block(Vec<Stmt>),
    /// A statement after JML comments. Those that end a block stand before an empty block.
    Commented(Comments, Box<Stmt>),
    Locals(Vec<LocalDecl>),
    Class(Arc<ClassDecl>),
    Expr(Expr),
    /// `this(…)` or `outer.super(…)`.
    Construct {
        is_super: bool,
        outer: Option<Expr>,
        type_arguments: Vec<TypeName>,
        arguments: Vec<Expr>,
    },
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    /// `while`, `do` and the basic `for`.
    Loop(Box<Loop>),
    ForEach(Box<LocalDecl>, Expr, Box<Stmt>),
    Switch(Box<Switch>),
    Labelled(Name, Box<Stmt>),
    Break(Option<Name>),
    Continue(Option<Name>),
    Yield(Expr),
    Return(Option<Expr>),
    Throw(Expr),
    Try(Box<Try>),
    Synchronized(Expr, Box<Stmt>),
    Assert(Expr, Option<Expr>),
    /// What has no model, by name.
    Unsupported(&'static str),
}

#[derive(Clone, Debug)]
pub struct LocalDecl {
    pub name: Name,
    pub span: Span,
    pub annotations: Vec<Annotation>,
    pub is_final: bool,
    pub ty: TypeName,
    pub initialiser: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Loop {
    pub start: Vec<Stmt>,
    pub condition: Option<Expr>,
    pub update: Vec<Expr>,
    pub body: Stmt,
    /// Whether the body runs before the first test.
    pub is_do: bool,
}

#[derive(Clone, Debug)]
pub struct Switch {
    pub selector: Expr,
    pub cases: Vec<Case>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    /// `_`.
    Any,
    Variable(TypeName, Name, Vec<Annotation>),
    Record(TypeName, Vec<Pattern>),
}

#[derive(Clone, Debug, Default)]
pub struct Case {
    /// Constants, and `null`.
    pub labels: Vec<Expr>,
    pub patterns: Vec<Pattern>,
    /// What follows `when`.
    pub guard: Option<Expr>,
    pub is_default: bool,
    /// Whether it is written with `->`.
    pub is_rule: bool,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Try {
    /// A resource that only names a variable is a declaration with the empty name.
    pub resources: Vec<LocalDecl>,
    pub body: Stmt,
    pub catches: Vec<Catch>,
    pub finally: Option<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Catch {
    pub name: Name,
    pub span: Span,
    pub annotations: Vec<Annotation>,
    pub types: Vec<TypeName>,
    pub body: Stmt,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Constant),
    Null,
    Name(Name),
    /// `target.name`, which may also be part of the name of a class or a package.
    Select(Box<Expr>, Name),
    /// `this`, or `Outer.this`.
    This(Option<TypeName>),
    /// `super`, or `Outer.super`, before a member.
    Super(Option<TypeName>),
    ClassLiteral(TypeName),
    Index(Box<Expr>, Box<Expr>),
    Call(Box<Call>),
    New(Box<New>),
    /// The array's type, and the lengths that are given.
    NewArray(TypeName, Vec<Expr>),
    /// `{…}` or `new T[] {…}`, with the array's type.
    ArrayLiteral(Option<TypeName>, Vec<Expr>),
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<Expr>, Box<Expr>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// `target = value` or `target op= value`.
    Assign(Option<Binary>, Box<Expr>, Box<Expr>),
    /// `++` or `--`, as `Add` or `Sub`.
    Step {
        operator: Binary,
        is_prefix: bool,
        target: Box<Expr>,
    },
    /// More than one type makes an intersection.
    Cast(Vec<TypeName>, Box<Expr>),
    /// With the name that a pattern binds.
    InstanceOf(Box<Expr>, TypeName, Option<Name>),
    /// `instanceof` with a record pattern.
    Matches(Box<Expr>, Box<Pattern>),
    Switch(Box<Switch>),
    Lambda(Box<Lambda>),
    /// `target::<T>name`; a constructor's name is `<init>`.
    Reference(Box<Expr>, Vec<TypeName>, Name),
    /// A type before `::` that does not read as an expression.
    Type(TypeName),
    /// Only as the argument of another annotation.
    Annotation(Box<Annotation>),
    /// What has no model, by name.
    Unsupported(&'static str),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub target: Option<Expr>,
    pub name: Name,
    pub name_span: Span,
    pub type_arguments: Vec<TypeName>,
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct New {
    pub outer: Option<Expr>,
    pub class: TypeName,
    /// Those of the constructor.
    pub type_arguments: Vec<TypeName>,
    pub arguments: Vec<Expr>,
    pub body: Option<Arc<ClassDecl>>,
}

#[derive(Clone, Debug)]
pub struct Lambda {
    pub parameters: Vec<Parameter>,
    pub body: LambdaBody,
}

#[derive(Clone, Debug)]
pub enum LambdaBody {
    Expr(Expr),
    Block(Stmt),
}

impl Parameter {
    /// The field that it implies as a component of a record.
    pub fn field(&self) -> FieldDecl {
        FieldDecl {
            name: self.name.clone(),
            span: self.span,
            extent: self.span,
            annotations: self.annotations.clone(),
            modifiers: Modifiers {
                access: Access::Private,
                is_final: true,
                ..Modifiers::default()
            },
            ty: self.ty.clone(),
            initialiser: None,
            is_enum_constant: false,
            comments: self.comments.clone(),
            declares_classes: false,
        }
    }
}

impl TypeName {
    pub fn simple(name: Name) -> TypeName {
        TypeName::Named(vec![name], None)
    }

    /// The simple name of a class or a type variable.
    pub fn last_name(&self) -> Option<&Name> {
        match self {
            TypeName::Named(path, _) => path.last(),
            TypeName::Member(_, name, _) => Some(name),
            _ => None,
        }
    }

    pub fn array(self, dimensions: usize) -> TypeName {
        (0..dimensions).fold(self, |element, _| TypeName::Array(Box::new(element)))
    }
}

impl ExprKind {
    pub fn at(self, span: Span) -> Expr {
        Expr { span, kind: self }
    }
}

impl StmtKind {
    pub fn at(self, span: Span) -> Stmt {
        Stmt { span, kind: self }
    }
}

impl FieldDecl {
    /// Whether Lombok adds methods that call those of this field.
    pub fn is_delegate(&self) -> bool {
        self.annotations.iter().any(Annotation::is_delegate)
    }
}

impl MethodDecl {
    /// Whether Lombok adds methods that call those of its result.
    pub fn is_delegate(&self) -> bool {
        self.annotations.iter().any(Annotation::is_delegate)
    }
}
