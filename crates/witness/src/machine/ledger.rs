//! Writes down the deeds of outside code, if the run is to be replayed.

use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::MethodId;
use rustc_hash::FxHashSet;

use super::calls::Site;
use super::{Done, Jump, Machine};
use crate::deeds::{Answer, Callback, Deed, Prop, Recipe};
use crate::value::{Data, Kind, ObjectId, Stage, Val};

#[derive(Default)]
pub struct Ledger {
    deeds: Vec<Deed>,
    /// The objects that a deed names.
    named: Vec<ObjectId>,
    /// The functions that the present call has called, with their methods and arguments.
    called: Vec<(Val, Option<MethodId>, Vec<Prop>)>,
    /// The objects that the project has made, and whose models have lost track of them.
    pub lost: FxHashSet<ObjectId>,
    /// Whether the present call's model has asked for the clock, a setting or some input.
    pub has_asked: bool,
}

impl Machine<'_> {
    pub(super) fn note(&mut self, deed: impl FnOnce(&mut Self) -> Option<Deed>) {
        let deed = self.ledger.is_some().then(|| deed(self)).flatten();
        self.ledger.iter_mut().zip(deed).for_each(|(ledger, deed)| ledger.deeds.push(deed));
    }

    pub(super) fn note_made(
        &mut self,
        object: &Val,
        recipe: impl FnOnce(&mut Self) -> Option<Recipe>,
    ) {
        self.note(|m| Some(Deed::Makes(object.id()?, recipe(m)?)));
    }

    pub(super) fn prop(&mut self, value: &Val) -> Prop {
        let id = match &value.data {
            Data::Null => return Prop::Null,
            Data::Plain(constant) => return Prop::Constant(constant.clone()),
            Data::Object(id) => *id,
        };
        match (&self.heap[id].kind, self.table.unboxed(&self.heap[id].ty)) {
            (Kind::Text(text), _) => Prop::Constant(Constant::Text(text.clone())),
            (&Kind::Bits(bits), Some(ty)) => self.prop(&Val::of_bits(ty, bits)),
            _ => {
                self.ledger.iter_mut().for_each(|it| it.named.push(id));
                Prop::Object(id)
            }
        }
    }

    pub(super) fn props(&mut self, values: &[Val]) -> Vec<Prop> {
        values.iter().map(|it| self.prop(it)).collect()
    }

    pub(super) fn note_callback(
        &mut self,
        function: &Val,
        method: Option<MethodId>,
        arguments: &[Val],
    ) {
        let called =
            self.ledger.is_some().then(|| (function.clone(), method, self.props(arguments)));
        self.ledger.iter_mut().zip(called).for_each(|(ledger, it)| ledger.called.push(it));
    }

    /// Does the work, and takes the calls that it has made of these functions.
    pub(super) fn with_callbacks<T>(
        &mut self,
        functions: &[Val],
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<Callback>) {
        let first = self.ledger.as_ref().map_or(0, |it| it.called.len());
        let done = work(self);
        let called = self.ledger.iter_mut().flat_map(|it| it.called.split_off(first));
        let callbacks = called.filter_map(|(function, method, arguments)| {
            let argument = functions.iter().position(|it| it.data == function.data)?;
            Some(Callback { argument, method, arguments })
        });
        (done, callbacks.collect())
    }

    /// Does the work of a call for which the script answers.
    pub(super) fn answering(&mut self, site: &Site, work: impl FnOnce(&mut Self) -> Done) -> Done {
        let span = self.span;
        let fake = site.receiver.as_ref().and_then(Val::id).filter(|&it| self.is_fake(it));
        let (done, callbacks) = self.with_callbacks(&site.arguments, work);
        self.note(|m| {
            let method = m.table.method(site.invoked.method);
            let receiver = site.receiver.clone().unwrap_or(Val::NULL);
            let outcome = match &done {
                Err(Jump::NoModel) => return None,
                Err(Jump::Throw(thrown)) => Err(m.prop(thrown)),
                _ if method.is_constructor() => Ok(m.prop(&Val::object(fake?))),
                Ok(result) => Ok(m.prop(result)),
                Err(_) => Ok(Prop::Null),
            };
            let fake = fake.filter(|_| !method.is_constructor());
            let filled = receiver.id().filter(|&it| fake.is_none() && m.heap[it].given.is_some());
            let method =
                if &*method.name == "$new" { "<init>".into() } else { method.name.clone() };
            Some(Deed::Answers(Answer { span, method, fake, filled, callbacks, outcome }))
        });
        done
    }

    /// Whether the running model has asked the script for something, since this was last called.
    pub(super) fn has_asked(&mut self) -> bool {
        self.ledger.as_mut().is_some_and(|it| std::mem::take(&mut it.has_asked))
    }

    fn is_fake(&self, id: ObjectId) -> bool {
        matches!(&self.heap[id].kind, Kind::Outside(it) if !it.is_constant)
            && self.ledger.as_ref().is_some_and(|it| !it.lost.contains(&id))
    }

    /// All deeds, with the recipes that only the end of the run settles.
    pub(super) fn close_ledger(&mut self) -> Vec<Deed> {
        let deeds = self.ledger.iter().flat_map(|it| &it.deeds);
        let made =
            deeds.filter_map(|it| if let Deed::Makes(id, _) = it { Some(*id) } else { None });
        let mut settled: FxHashSet<ObjectId> = made.collect();
        while let Some(id) = self.ledger.as_mut().and_then(|it| it.named.pop()) {
            let (object, value) = (self.heap[id].clone(), Val::object(id));
            let recipe = |m: &mut Self| match object.kind {
                Kind::Became(real) => Some(Recipe::Same(m.prop(&real))),
                Kind::Outside(outside) => Some(Recipe::Fake(
                    object.ty,
                    outside.text.unwrap_or_else(|| super::library::description(&outside.name)),
                )),
                Kind::Constant(field) => Some(Recipe::Constant(field)),
                Kind::Class(ty) => Some(Recipe::Class(ty)),
                _ if object.given?.stage == Stage::Unbuilt => {
                    object.ty.class_id().map(Recipe::Blank)
                }
                _ => None,
            };
            if settled.insert(id) {
                self.note_made(&value, recipe);
            }
        }
        self.ledger.take().map(|it| it.deeds).unwrap_or_default()
    }
}
