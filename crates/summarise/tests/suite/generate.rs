//! Small random flow programs with every kind of step.

use fastrand::Rng;
use hushflow_flow::{
    Call, Callee, Class, ClassId, ClassSet, Filter, Label, Procedure, ProcedureId, Program,
    Selector, SetId, SinkId, Slot, Step, Taint, Transfer, Var,
};

const PROCEDURES: u32 = 5;
const VARIABLES: u32 = 9;
/// Holds no objects, as search expects of the argument that follows a receiver.
const CONTROL: Var = Var(VARIABLES);

/// Procedure 0 is the root, and each other takes three arguments. Selector 0 runs procedure 1 or 2,
/// which go on to 3 or 4 by selector 1. Recursion is rare, since it makes very many contexts.
pub fn program(seed: u64) -> Program {
    let rng = &mut Rng::with_seed(seed);
    let mut program = Program { roots: vec![ProcedureId(0)], ..Program::default() };
    // With many classes, search binds a step to only some of its objects.
    let classes = if seed % 4 == 3 { 20 } else { 3 };
    for _ in 0..classes {
        let mut methods: Vec<_> =
            [0, 1, rng.u32(..2)].map(|it| (Selector(it), callee(rng, it))).into();
        methods.sort();
        methods.dedup();
        program.classes.push(Class { groups: rng.u8(..4), methods, ..Class::default() });
        let members = (0..classes).filter(|_| rng.bool()).map(ClassId).collect();
        program.sets.push(ClassSet { groups: rng.u8(..2), members });
    }
    for index in 0..PROCEDURES {
        let (parameters, length) = if index == 0 { (0, 20) } else { (3, 6) };
        let written = (0..parameters).map(Var::parameter).collect();
        let mut writer =
            Writer { rng, classes, level: index.div_ceil(2), written, sinks: &mut program.sinks };
        let mut steps: Vec<_> = (0..length).map(|_| writer.step()).collect();
        let (from, transfer) = (writer.read(), Transfer::Computed);
        steps.push(Step::Flow { to: CONTROL, from, filter: Filter::None, transfer });
        steps.extend([writer.sink(), writer.sink()]);
        // Steps hold in no order.
        if rng.bool() {
            rng.shuffle(&mut steps);
        }
        let variables = CONTROL.index() + 1;
        program.procedures.push(Procedure { parameters, variables, steps, is_common: rng.bool() });
    }
    program
}

fn callee(rng: &mut Rng, selector: u32) -> ProcedureId {
    ProcedureId(2 * selector + rng.u32(1..=2))
}

struct Writer<'a> {
    rng: &'a mut Rng,
    classes: u32,
    /// The selector that this procedure calls, if there is such a one.
    level: u32,
    written: Vec<Var>,
    sinks: &'a mut usize,
}

impl Writer<'_> {
    fn read(&mut self) -> Var {
        self.rng.choice(&self.written).copied().unwrap_or(Var::RESULT)
    }

    fn write(&mut self) -> Var {
        let var = Var(self.rng.u32(..VARIABLES + 2) % VARIABLES);
        self.written.push(var);
        var
    }

    fn mostly(&mut self, var: fn(&mut Self) -> Var) -> Option<Var> {
        (self.rng.u8(..6) != 0).then(|| var(self))
    }

    fn guard(&mut self) -> Option<Var> {
        (self.rng.u8(..4) == 0).then(|| self.read())
    }

    fn slot(&mut self) -> Slot {
        Slot(self.rng.u32(..2))
    }

    fn sink(&mut self) -> Step {
        *self.sinks += 1;
        Step::Sink { guard: self.guard(), sink: SinkId(*self.sinks as u32 - 1), from: self.read() }
    }

    fn step(&mut self) -> Step {
        let (set, class) =
            (SetId(self.rng.u32(..self.classes)), ClassId(self.rng.u32(..self.classes)));
        let (label, selector) = (Label::new(self.rng.usize(..2)).unwrap(), self.level.min(1));
        match self.rng.u8(..18) {
            0 => Step::Flow {
                from: self.read(),
                to: self.write(),
                filter: Filter::All,
                transfer: Transfer::Same,
            },
            1..3 => {
                use Transfer::{Computed, Content, Identity, Lookup, Nothing, Passing, Same};
                let transfers = [Nothing, Same, Computed, Content, Identity, Lookup, Passing];
                let filters = [Filter::None, Filter::All, Filter::In(set), Filter::NotIn(set)];
                Step::Flow {
                    from: self.read(),
                    to: self.write(),
                    filter: self.rng.choice(filters).unwrap(),
                    transfer: self.rng.choice(transfers).unwrap(),
                }
            }
            3 => Step::When { guard: self.read(), from: self.read(), to: self.write() },
            4..6 => {
                let taint = if self.rng.u8(..4) == 0 { Taint::key } else { Taint::secret };
                Step::Source { to: self.write(), taint: taint(label) }
            }
            6..8 if self.classes > 3 => Step::Shared { to: self.write(), set },
            6..9 => Step::New {
                guard: self.guard(),
                to: self.write(),
                class,
                family: self.rng.u32(..2),
            },
            9 => Step::Shared { to: self.write(), set },
            10..12 => Step::Load {
                base: self.read(),
                to: self.write(),
                slot: self.slot(),
                is_own: self.rng.bool(),
            },
            12..14 => {
                let slot = if self.rng.u8(..4) == 0 { self.slot().adopted() } else { self.slot() };
                Step::Store { base: self.read(), slot, from: self.read() }
            }
            14..17 if self.level < 2 || self.rng.u8(..6) == 0 => Step::Call(Box::new(Call {
                callee: match self.rng.u8(..4) {
                    0 => Callee::Static(callee(self.rng, selector)),
                    1 => Callee::Exact(callee(self.rng, selector)),
                    _ => Callee::Virtual(Selector(selector)),
                },
                arguments: vec![
                    Some(self.read()),
                    self.rng.bool().then_some(CONTROL),
                    self.rng.bool().then(|| self.read()),
                ],
                result: self.mostly(Self::write),
                thrown: self.mostly(Self::write),
            })),
            _ => self.sink(),
        }
    }
}
