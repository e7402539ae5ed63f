//! Lists that the slice makes, as long as each has a known number of items.

use hushflow_ir::Expr;
use hushflow_java_lower::Call;
use hushflow_java_types::resolve::Type;

use crate::program::not;
use crate::state::{Slot, Sym};
use crate::{Frame, Slicer};

pub const ARRAY_LIST: &str = "java.util.ArrayList";

pub fn slots(items: Vec<Sym>) -> Vec<(Slot, Sym)> {
    let length = (Slot::Length, Sym::int(Expr::i32(items.len() as i32)));
    (0..).map(Slot::Item).zip(items).chain([length]).collect()
}

impl Slicer<'_> {
    /// Those of one of the slice's own lists or arrays.
    fn items(&self, list: &Sym) -> Option<Vec<Sym>> {
        let own = self.state.own(list).filter(|_| list.null == Expr::FALSE)?;
        let length = own.slot(Slot::Length)?.constant_number()?;
        (0..length).map(|it| own.slot(Slot::Item(it)).cloned()).collect()
    }

    /// `None` if the call is none of those that are known.
    pub fn of_list(
        &mut self,
        frame: &Frame,
        call: &Call,
        receiver: Option<&Sym>,
        arguments: &[Sym],
    ) -> Option<Sym> {
        let (table, method) = (self.table, self.table.method(call.method));
        let Some(list) = receiver else {
            (&**table.name(method.owner) == "java.util.List" && &*method.name == "of")
                .then_some(())?;
            let is_packed = table.signature(call.method).is_variadic;
            let items =
                if is_packed { self.items(arguments.first()?)? } else { arguments.to_vec() };
            items.iter().for_each(|it| self.check(frame, not(it.null.clone())));
            return Some(self.make(Type::class(method.owner), slots(items)));
        };
        let (mut items, ty) = (self.items(list)?, &self.state.own(list)?.ty);
        let can_grow = table.is(ty, ARRAY_LIST);
        let result = match (&*method.name, arguments) {
            ("size", []) => return Some(Sym::int(Expr::i32(items.len() as i32))),
            ("get", [index]) => {
                return items.get(usize::try_from(index.constant_number()?).ok()?).cloned();
            }
            ("getFirst", []) => return items.first().cloned(),
            ("getLast", []) => return items.last().cloned(),
            ("<init>", []) => Sym::NULL,
            ("<init>", [others]) if can_grow => {
                items = self.items(others)?;
                Sym::NULL
            }
            ("add", [item]) if can_grow => {
                items.push(item.clone());
                Sym::truth(Expr::TRUE)
            }
            ("addFirst" | "addLast", [item]) if can_grow => {
                items.insert(
                    if &*method.name == "addFirst" { 0 } else { items.len() },
                    item.clone(),
                );
                Sym::NULL
            }
            _ => return None,
        };
        self.state.heap.get_mut(&list.object()?)?.as_mut()?.slots = slots(items);
        Some(result)
    }
}
