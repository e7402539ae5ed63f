//! Random terms, evaluated as written and in normal form by an evaluator that knows no rewrite.

use std::collections::HashMap;

use fastrand::Rng;
use hushflow_logic::{Attribute, Head, Object, Op, Scalar, Sort, Substitution, Term, Terms, Value};

const BYTE: Sort = Sort::Scalar(Scalar::Bits(8));
const FIELD: Sort = Sort::Map(Scalar::Object, Scalar::Int);
const SORTS: [Sort; 6] = [Sort::BOOL, Sort::INT, BYTE, Sort::I32, Sort::OBJECT, Sort::TEXT];

struct Generator {
    terms: Terms,
    rng: Rng,
    symbols: Vec<Term>,
    /// Terms made so far. Using them again is what makes rules fire.
    pool: Vec<Term>,
}

fn value(rng: &mut Rng, sort: Sort) -> Value {
    let numbers = [0, 0, 1, 1, -1, 2, 3, -2, 8, 127, -128, i32::MAX.into(), i64::MAX, i64::MIN];
    let number = rng.choice(numbers).unwrap();
    match sort.leaf() {
        Scalar::Bool => Value::Bool(rng.bool()),
        Scalar::Text => Value::text(rng.choice(["", "a", "ab"]).unwrap()),
        Scalar::Object => {
            Value::Object(Object { serial: rng.i64(0..3), ..Object::default() }.into())
        }
        numeric => Value::number(numeric, &number.into()),
    }
}

impl Generator {
    fn term(&mut self, sort: Sort, depth: u32) -> Term {
        let of_sort =
            |all: &[Term]| all.iter().copied().filter(|&t| self.terms.sort(t) == sort).collect();
        let (symbols, pool): (Vec<Term>, Vec<Term>) = (of_sort(&self.symbols), of_sort(&self.pool));
        match self.rng.u32(0..if depth == 0 { 4 } else { 12 }) {
            0 if sort != FIELD => return self.terms.constant(value(&mut self.rng, sort)),
            1 if !pool.is_empty() => return self.rng.choice(pool).unwrap(),
            0..4 => return self.rng.choice(symbols).unwrap(),
            _ => {}
        }
        let (head, sorts) = self.shape(sort);
        let arguments: Vec<Term> = match head {
            Head::Make(_) => Attribute::ALL.map(|a| self.terms.zero(a.sort())).into(),
            _ => sorts.into_iter().map(|sort| self.term(sort, depth - 1)).collect(),
        };
        let term = self.terms.raw(head, &arguments);
        self.pool.push(term);
        term
    }

    fn shape(&mut self, sort: Sort) -> (Head, Vec<Sort>) {
        let any = self.rng.choice(SORTS).unwrap();
        let number = self.rng.choice([Sort::INT, BYTE, Sort::I32]).unwrap();
        let mut shapes = vec![(Op::Ite, vec![Sort::BOOL, sort, sort])];
        let binary = |ops: &[Op], of| ops.iter().map(|&op| (op, vec![of, of])).collect::<Vec<_>>();
        match sort {
            Sort::BOOL => {
                shapes.extend([(Op::Not, vec![sort]), (Op::And, vec![sort; 3])]);
                shapes.extend([(Op::IsNew, vec![Sort::OBJECT]), (Op::Eq, vec![any, any])]);
                shapes.extend(binary(&[Op::And, Op::Or], sort));
                shapes.extend(binary(&[Op::Lt, Op::Le, Op::Eq], number));
            }
            Sort::OBJECT if self.rng.bool() => return (Head::Make(self.rng.u32(2..5)), Vec::new()),
            Sort::OBJECT => {
                shapes.push((Op::Canonical, Attribute::ALL.map(Attribute::sort).into()))
            }
            Sort::TEXT => {
                shapes.extend(binary(&[Op::Concat], sort));
                shapes.push((Op::Attribute(Attribute::Text), vec![Sort::OBJECT]));
            }
            FIELD if self.rng.u32(0..6) == 0 => return (Head::Framed(3), vec![sort, sort]),
            FIELD => shapes.push((Op::Store, vec![sort, Sort::OBJECT, Sort::INT])),
            _ => {
                shapes
                    .extend(binary(&[Op::Add, Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Rem], sort));
                let convert = Op::Convert { to: sort.leaf(), signed: self.rng.bool() };
                shapes.extend([(Op::Neg, vec![sort]), (convert, vec![number])]);
                let bitwise = [Op::BitAnd, Op::BitOr, Op::BitXor, Op::Shl, Op::Shr, Op::Ushr];
                match sort {
                    Sort::INT => shapes.extend(vec![(Op::Select, vec![FIELD, Sort::OBJECT]); 3]),
                    Sort::I32 => shapes.push((Op::TextLength, vec![Sort::TEXT])),
                    _ => shapes.extend(binary(&bitwise, sort)),
                }
            }
        }
        let (op, sorts) = self.rng.choice(shapes).unwrap();
        (Head::Op(op), sorts)
    }
}

struct Evaluator<'a> {
    terms: &'a Terms,
    state: HashMap<Term, Value>,
}

impl Evaluator<'_> {
    fn value(&self, term: Term) -> Value {
        let values =
            || self.terms.arguments(term).iter().map(|&a| self.value(a)).collect::<Vec<_>>();
        match (self.terms.head(term), self.terms.arguments(term)) {
            (Head::Const(_), _) => self.terms.value(term).unwrap().clone(),
            (Head::Symbol(_), _) => self.state[&term].clone(),
            (Head::Make(at), _) => {
                Value::Object(Object::new(-i64::from(at), &values()).unwrap().into())
            }
            (Head::Older(at), &[object]) => Value::Bool(older(&self.value(object), at)),
            (Head::Op(Op::Select), &[map, key]) => self.entry(map, &self.value(key)),
            (Head::Op(op), _) => op.evaluate(&values()).unwrap(),
            (head, _) => panic!("{head:?} was not generated"),
        }
    }

    fn entry(&self, map: Term, key: &Value) -> Value {
        match (self.terms.head(map), self.terms.arguments(map)) {
            (Head::Op(Op::Store), &[_, written, value]) if self.value(written) == *key => {
                self.value(value)
            }
            (Head::Op(Op::Store), &[before, ..]) => self.entry(before, key),
            (Head::Op(Op::Ite), &[guard, a, b]) => {
                self.entry(if self.value(guard) == Value::Bool(true) { a } else { b }, key)
            }
            (Head::Framed(at), &[a, b]) => self.entry(if older(key, at) { a } else { b }, key),
            _ => Value::int(i64::from(map.0) * 100 + key.as_object().unwrap().serial),
        }
    }
}

fn older(object: &Value, moment: u32) -> bool {
    -object.as_object().unwrap().serial < moment.into()
}

#[test]
fn normalising_keeps_the_value() {
    let mut changed = 0;
    for seed in 0..6_000 {
        let mut terms = Terms::default();
        let sorts = SORTS.into_iter().chain([FIELD, Sort::I64]).flat_map(|sort| [sort, sort]);
        let symbols = sorts.map(|sort| terms.symbol(sort, 0)).collect();
        let mut generator =
            Generator { terms, rng: Rng::with_seed(seed), symbols, pool: Vec::new() };
        let written = generator.term(SORTS[seed as usize % SORTS.len()], 4);
        let Generator { mut terms, mut rng, symbols, .. } = generator;
        let normal = Substitution::new(&terms, []).apply(&mut terms, written);
        assert_eq!(terms.ill_sorted(), None, "seed {seed}");
        changed += usize::from(normal != written);
        for _ in 0..6 {
            let state = symbols.iter().map(|&symbol| (symbol, value(&mut rng, terms.sort(symbol))));
            let evaluator = Evaluator { terms: &terms, state: state.collect() };
            assert_eq!(evaluator.value(written), evaluator.value(normal), "seed {seed}");
        }
    }
    assert!(changed > 2_000, "only {changed} terms were rewritten");
}
