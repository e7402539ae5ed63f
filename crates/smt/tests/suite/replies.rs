//! The reader of replies, on what solvers print and on noise.

use hushflow_smt::{Sexp, SexpReader, SolverError};

fn read_all(bytes: &[u8]) -> Result<Vec<Sexp>, SolverError> {
    let mut reader = SexpReader::new(bytes);
    std::iter::from_fn(|| reader.read().transpose()).collect()
}

fn printed(replies: &[Sexp]) -> String {
    replies.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

#[test]
fn quotes_hide_brackets_and_comments() {
    let replies = read_all(b"sat ; (\n((|a ) b| \"x \"\" ;)\")\r\n (y (_ bv1 8)))").unwrap();
    assert_eq!(printed(&replies), "sat\n((|a ) b| \"x \"\" ;)\") (y (_ bv1 8)))");
    assert_eq!(replies[1].as_list().unwrap()[0].as_list().unwrap().len(), 2);
}

#[test]
fn broken_replies_are_nonsense() {
    for text in ["(a", ")", "\"a", "|a", "(\"a\"\")", &"(".repeat(1_000_000)] {
        assert!(matches!(read_all(text.as_bytes()), Err(SolverError::Nonsense(_))));
    }
}

#[test]
fn noise_is_refused_or_survives_printing() {
    const ALPHABET: &[u8] = b"(())\"\"||; \n\r\tab#-_0\\\0\xff\xc3\xa9";
    let mut random = fastrand::Rng::with_seed(1);
    let (mut read, mut refused) = (0, 0);
    for _ in 0..50_000 {
        let length = random.usize(..24);
        let noise: Vec<u8> = (0..length).map(|_| *random.choice(ALPHABET).unwrap()).collect();
        match read_all(&noise) {
            Ok(replies) => {
                assert_eq!(read_all(printed(&replies).as_bytes()), Ok(replies), "{noise:?}");
                read += 1;
            }
            Err(_) => refused += 1,
        }
    }
    assert!(read > 5_000 && refused > 5_000, "{read} read, {refused} refused");
}
