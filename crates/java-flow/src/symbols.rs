//! What a procedure names before it is linked. Each becomes a number in the flow program.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use hushflow_ir::scan::SinkKind;
use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};
use hushflow_java_types::typing::Lambda;

use crate::{Owner, Sink};

/// A lambda or a method reference. Its address identifies it.
#[derive(Clone, Debug)]
pub struct Closure(pub Arc<Lambda>);

/// A class of the flow program. Strings, boxes and other values have no objects.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Its shared object stands for all of the class's objects that outside code has. If the class
    /// is abstract, those are of outside classes.
    Project(ClassId),
    Lambda(Closure),
    /// An array, or a library object whose parts are as summaries have stored them.
    Plain,
    /// As `Plain`, for a collection from outside, whose class may be any.
    Supplied,
    /// A function from outside, which keeps nothing from one call to the next.
    Function,
    /// An object of unknown class, from a library or from outside. Any part of it may be another.
    Opaque,
    /// As `Opaque`, where outside code could also have given one of the project's objects.
    Anything,
    /// A library's object with a secret property, which only a mapper or reflection gets at.
    Holder,
    /// An exception of this library class or, unless it is exact, of a subclass.
    Throwable {
        class: ClassId,
        is_exact: bool,
    },
    /// Its shared object is the console or the body of a response, or else any socket or file. What is
    /// written there does not come back.
    Outlet(Option<SinkKind>),
    /// Its shared object has the static fields.
    Statics,
}

/// The groups of classes.
pub mod group {
    /// `Plain`, `Opaque`, `Anything` and the outlets, which may have any library type.
    pub const LIBRARY: u8 = 1;
    pub const OPAQUE: u8 = 2;
    /// Objects that may turn out to have any type of the project.
    pub const UNSEEN: u8 = 4;
    /// The project's classes that may have any library type: one of their supertypes is not known, or
    /// summaries let them stand for an iterator, a wrapper or a comparator that is made of them.
    pub const HIDDEN: u8 = 8;
    pub const OUTLET: u8 = 16;
}

/// A procedure.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Job {
    /// A method with no body gets one that outside code might have.
    Code(Owner),
    /// Packs this many arguments for a variadic method.
    Spread(MethodId, usize),
    /// A method of the project that this class inherits from the library.
    Inherited(ClassId, MethodId),
    /// What outside code passes as this parameter, whatever the class of the receiver.
    Argument(MethodId, usize),
    /// What it does with the objects that it has got hold of.
    Escaped,
    /// Gives the one object that summaries know by this name.
    State(Name),
    /// Gives the library's objects that are injected where this class is asked for.
    Bean(ClassId),
    /// The first use of a class.
    Initialise(ClassId),
    InitialiseAny,
    /// All that outside code does with a class.
    Entries(ClassId),
    Query(Query, Kind),
    /// The text of any object that outside code has made.
    AnyText,
    /// What a mapper writes of such an object.
    AnyMapped(Mapping),
    /// The taint of any static field.
    AnyStatic,
    /// Gives its argument's taint to any such static field.
    SetAnyStatic(Statics),
    /// Calls any such static method that may take arguments of these types, on its argument's taint.
    InvokeAnyStatic(Statics, Option<Vec<Type>>),
    /// The same for any constructor.
    ConstructAny(Option<Vec<Type>>),
    /// A mapper makes an object of this class from a text with its argument's taint.
    Decode(ClassId),
    /// Deserialisation runs the methods by which classes restore themselves, on its argument's taint.
    Revive,
    /// Lombok sends a call on to the fields of this class that are marked `@Delegate`.
    Delegated(ClassId, Name, usize),
}

/// The static members that reflection may mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Statics {
    /// It is given the literal `null` for an object.
    All,
    /// It is given any other, and the sources have the member's name in quotes.
    Quoted,
}

/// What the library, a sink or outside code does with an object of any class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Query {
    /// Its `toString()`.
    Text,
    /// The message of an exception as it was made. What a library adds later is its item.
    Message,
    /// What a logger writes: also causes, and what a supplier gives.
    Logged,
    /// Its `hashCode`, and its `equals` and `compareTo` with itself.
    Equality,
    /// Gives the argument to its `equals` and `compareTo`.
    Compare,
    /// All that it reaches.
    Reach,
    /// Lets the argument's taint flow into it, and into the callbacks that it has or holds.
    Give,
    /// As `Give`, of all that it reaches itself.
    Stir,
    /// As `Give`, into those callbacks alone.
    Notify,
    /// What its overrides give to the code that it inherits from a library, for the argument's taint.
    Overrides,
    /// Calls it as a function of this many arguments.
    Apply(usize),
    /// Puts its fields in the argument, which is a map, by their names.
    Export,
    /// Takes them from there.
    Import,
    /// Calls any of its methods with this many parameters, on the argument.
    Invoke(Option<usize>),
    /// Outside code gets hold of it.
    Escape,
    /// It exists.
    Made,
    Mapped(Mapping),
}

/// What a library that maps objects does with one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mapping {
    /// It gives what this library would write.
    Jackson,
    Gson,
    /// It gives the values that validation may reject.
    Rejected,
    /// As `Export` and `Import`, through the object's getters and setters.
    Getters,
    Setters,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message {
    /// One that the project declares.
    Method(MethodId),
    /// Whichever of the project's methods has this name and number of parameters.
    Named(Name, usize),
    Query(Query),
}

/// The slots that summaries speak of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// Elements, characters or bytes; of a map, the values whose key is not a constant.
    Item,
    /// The values of a map whose key is a constant.
    Keyed,
    Key,
    /// What the number and the order of its items depend on. So does each read of a part.
    Size,
    /// The maps whose values it has too.
    Base,
    /// Of an opaque object: what the call that gave it depends on. It stands for the taint of the
    /// reference, which would spread to the other objects that share a variable with it. A plain one
    /// has it only if it stands for a string or a number.
    Origin,
    Message,
    Cause,
    /// Of a proxy: what answers its calls. Only those show it.
    Handler,
    /// Of a map: itself, if a read changes it. That of an opaque one may.
    Order,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Field(FieldId),
    Capture(usize),
    Part(Part),
    /// The value of a map under a constant key, in lower case.
    Entry(Name),
    /// What its callbacks have given to a library.
    Returned,
    /// Of a library's object: what calls with no summary have left in it, for the summaries of this section.
    Unsummarised(usize),
    /// Of a library's object: those of the project that it may call, if guards count.
    Hooks,
    /// Of `Statics`: what has been registered to write the objects of this class.
    Serialiser(ClassId),
    /// Of a collection of the project: itself, if it also stands for a view, a copy or its entries.
    Viewed,
    /// Of a lazy object or a callback: what its functions throw when it is used.
    Pending,
    /// Of `Statics`: the project's objects that have been handed to a library.
    Lent,
    /// Of `Statics`: all objects that outside code has got hold of.
    Outside,
    /// Of `Statics`: those of them that are lambdas or of local classes.
    Escaped,
    /// Of `Statics`: objects of this class or a subclass, as outside code makes them.
    Fresh(ClassId),
    /// Of `Statics`: the state that summaries keep under this name.
    State(Name),
    /// Of `Statics`: what this method gives to a framework, which injects it.
    Provided(MethodId),
    /// Of `Statics`: the library's objects of this class or a subclass that are injected.
    Bean(ClassId),
}

/// A set of classes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Set {
    Only(Kind),
    Groups(u8),
    /// Those whose objects may have the type.
    Possibly(ClassId),
    /// Those whose objects all have it.
    Surely(ClassId),
    /// The project's named classes that have the type.
    Named(ClassId),
    /// Those in which the project overrides a library's method of this name and arity.
    Overriding(Name, usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Job(Job),
    Kind(Kind),
    Message(Message),
    Place(Place),
    Set(Set),
    Sink(Sink),
}

impl Part {
    pub const ALL: [Part; 8] = [
        Part::Item,
        Part::Keyed,
        Part::Key,
        Part::Size,
        Part::Base,
        Part::Origin,
        Part::Message,
        Part::Cause,
    ];
}

impl From<Part> for Place {
    fn from(part: Part) -> Place {
        Place::Part(part)
    }
}

impl Job {
    pub fn method(id: MethodId) -> Job {
        Job::Code(Owner::Method(id))
    }

    /// `None` if it is generated.
    pub fn owner(&self) -> Option<Owner> {
        if let Job::Code(owner) = self { Some(owner.clone()) } else { None }
    }
}

impl PartialEq for Closure {
    fn eq(&self, other: &Closure) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Closure {}

impl Hash for Closure {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl Place {
    pub fn field(&self) -> Option<FieldId> {
        if let Place::Field(field) = self { Some(*field) } else { None }
    }
}
