//! The methods that a virtual call may run, and the text of an object.

use hushflow_ir::Expr;
use hushflow_java_flow::Owner;
use hushflow_java_types::resolve::{ClassId, Known, MethodId, Origin};
use hushflow_logic::{Sort, Value};

use crate::program::{choose, not, or};
use crate::state::{Shape, Sym};
use crate::{Frame, Refused, Sliced, Slicer, Width};

const MOST_TARGETS: usize = 4;

/// Who calls an object's `toString()`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    /// The project does, and an exception ends the path.
    Project,
    /// A logger may or may not, and may write what it throws.
    Logger,
}

impl Slicer<'_> {
    /// All that may run for an object of this class or of one below it, if each can be put in line.
    /// Outside code and lambdas may stand behind an interface or an abstract class.
    pub fn targets(
        &mut self,
        frame: &Frame,
        class: ClassId,
        method: MethodId,
    ) -> Option<Vec<MethodId>> {
        let (table, mut targets) = (self.table, Vec::new());
        (table.origin(class) == Origin::Source).then_some(())?;
        for &below in table.subclasses(class) {
            let declared = table.class(below);
            let is_open = declared.is_abstract || declared.is_interface();
            if is_open || self.has_delegates(below) || !table.namesakes(below).is_empty() {
                return None;
            }
            let target =
                table.implementation(below, method).filter(|&it| self.can_inline(frame, it))?;
            targets.extend((!targets.contains(&target)).then_some(target));
        }
        let is_closed = (1..=MOST_TARGETS).contains(&targets.len());
        (is_closed && self.is_as_wide(Width::Calls)).then_some(targets)
    }

    /// Whether Lombok gives the class methods that the table lacks, which may override others.
    pub fn has_delegates(&self, class: ClassId) -> bool {
        let table = self.table;
        table.lineage(class).map(|it| table.class(it)).any(|it| {
            it.fields.iter().flat_map(|&id| &table.field(id).decl).any(|it| it.is_delegate())
                || it
                    .methods
                    .iter()
                    .flat_map(|&id| &table.method(id).decl)
                    .any(|it| it.is_delegate())
        })
    }

    /// Runs one of the methods. Which one is a branch.
    pub fn run_any(
        &mut self,
        frame: &Frame,
        targets: &[MethodId],
        this: Option<&Sym>,
        arguments: &[Sym],
    ) -> Sliced {
        let (&first, others) = targets.split_first().ok_or(Refused)?;
        let run =
            |it: &mut Self| it.run(frame, &Owner::Method(first), this.cloned(), arguments.to_vec());
        if others.is_empty() {
            return run(self);
        }
        // The result is one more local, so that the two sides are merged in it too.
        let keep = |it: &mut Self, result| it.state.locals.push(Some(result));
        let is_first = self.out.input(Sort::BOOL, frame.has_real_guards);
        self.fork(
            is_first,
            |it| run(it).map(|result| keep(it, result)),
            |it| it.run_any(frame, others, this, arguments).map(|result| keep(it, result)),
        )?;
        self.state.locals.pop().flatten().ok_or(Refused)
    }

    /// What `toString()` gives for an object that is not null, if that changes none of the slice's
    /// own. With it comes all that a logger may write of an exception.
    pub fn text_of_object(
        &mut self,
        frame: &Frame,
        object: &Sym,
        caller: Caller,
    ) -> Option<(Sym, Vec<(Expr, Sort)>)> {
        let table = self.table;
        let root = table.class(table.library_class(Known::Object));
        let declared = *root.declared_methods("toString").first()?;
        // A test for `null` in a library is no branch, so both runs must be known to agree on it.
        (self.out.twin(&object.null) == object.null).then_some(())?;
        let targets = match self.state.own(object) {
            Some(own) => {
                let method = table.implementation(own.ty.class_id()?, declared);
                vec![method.filter(|&it| self.can_inline(frame, it))?]
            }
            None => {
                // A logger asks an exception, a supplier or a collection for more than its text.
                let below = table.subclasses(object.class?);
                (caller == Caller::Project || below.iter().all(|&it| self.is_plain(it)))
                    .then_some(())?;
                self.targets(frame, object.class?, declared)?
            }
        };
        let (before, loops) = (self.state.clone(), self.loops);
        if caller == Caller::Logger {
            // The claim then covers the runs in which it is not called, and its guards say nothing.
            let is_called = self.out.input(Sort::BOOL, false);
            self.narrow(is_called);
        }
        self.narrow(not(object.null.clone()));
        let (entered, quoted) = (self.state.reached.clone(), self.quoted.len());
        let this = Sym { null: Expr::FALSE, ..object.clone() };
        self.frozen.push(before.heap.clone());
        let text = self.run_any(frame, &targets, Some(&this), &[]);
        let is_pure = before.heap.iter().all(|(id, it)| self.state.heap.get(id) == Some(it))
            && self.state.given.keeps(&before.given);
        self.frozen.pop();
        let after = std::mem::replace(&mut self.state, before);
        self.state.given.meet(&after.given);
        let returned = after.reached;
        self.loops = loops;
        let text =
            text.ok().filter(|it| is_pure && matches!(it.shape, Shape::Text(_) | Shape::Null))?;
        let mut quoted = self.quoted[quoted..].to_vec();
        if returned != entered {
            quoted.push((returned.clone(), Sort::BOOL));
            if caller == Caller::Project {
                self.narrow(or(not(entered), returned.clone()));
            }
        }
        let shape = match text.shape {
            Shape::Text(text) => Shape::Text(choose(&returned, text, Value::text("").into())),
            other => other,
        };
        let null = choose(&returned, text.null, Expr::FALSE);
        Some((Sym { null, is_constant: false, ..Sym::of(shape) }, quoted))
    }

    /// Notes that an exception may be thrown here unless the fact holds, and may tell these values.
    pub fn quote(&mut self, unless: Expr, values: impl IntoIterator<Item = (Expr, Sort)>) {
        let throws = crate::program::and(self.state.reached.clone(), not(unless));
        for (value, sort) in values.into_iter().filter(|_| throws != Expr::FALSE) {
            self.quoted.push((choose(&throws, value, Value::zero(sort.leaf()).into()), sort));
        }
    }

    /// As `quote`, for an exception that may tell anything.
    pub fn quote_anything(&mut self) {
        let anything = self.out.input(Sort::BOOL, true);
        self.quote(Expr::FALSE, [(anything, Sort::BOOL)]);
    }
}
