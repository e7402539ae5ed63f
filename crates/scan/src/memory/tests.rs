//! A scan with memory is held against one without, over edits of a small project.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use hushflow_ir::scan::Scan;
use hushflow_ir::{Diagnostic, Sources, Verdict};
use hushflow_policy::Policy;

use super::{Memory, Preview, lock};
use crate::{Earlier, Options, Scanned};

/// `«a¦b¦c»` is a place to edit, with its versions.
const PROJECT: [(&str, &str); 5] = [
    ("hushflow.toml", "«¦flows = 'all'¦[[secret]]\nfield = 'Account.name'»"),
    (
        "Account.java",
        r#"«¦/** A customer. */
»public class Account {
    static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger(Account.class);
    private String name, password;
    private int visits;
    public void rename(String to) {
        «¦LOG.info("renamed");¦LOG.info("{} is {}", name, to);¦LOG.info("has {}", password);¦System.out.println(to);¦LOG.info("{}", this);»
        LOG.debug("was {}", name);
        «LOG.debug("{} {} {}", name, to, visits);¦/* Quiet. */»
        name = «to¦password¦"nobody"»;
    }
    public void visit() {
        «¦visits++;¦// Counted elsewhere.
»
        LOG.info("visit {} of {}", visits, name);
        if (Gate.isOpen()) LOG.info("with {}", password);
        if (Gate.LEVEL > visits - visits) LOG.debug("still {}", password);
    }
    «¦public String toString() { return name; }¦public String toString() { return password; }»
}"#,
    ),
    (
        "Gate.java",
        r#"class Gate {
    static final int LEVEL = «0¦1»;
    static boolean isOpen() {
        «¦/* Shut by default. */
¦new Object() { };¦int;»
        return «false¦true»;
    }
}"#,
    ),
    (
        "Masks.java",
        r#"class Masks {
    static int blur(int pin) { return pin «- pin¦+ pin¦^ pin»; }
}"#,
    ),
    (
        "Till.java",
        r#"public class Till {
    public void pay(String user, String password) {
        «¦System.out.println("paying");¦Account.LOG.info("using " + password);¦password = "***";¦Account.LOG.info("by {}", user);»
        System.out.println(Masks.blur(password.length()));
        Runnable later = () -> {
            «¦System.err.println(user);¦System.err.println(user.trim());»
        };
        if (Gate.isOpen()) throw new IllegalStateException(«user¦"refused"»);
    }
}"#,
    ),
];

type Outcome = Result<Scan, Vec<Diagnostic>>;

#[derive(Default)]
struct Session {
    memory: Memory,
    /// That of each place, if it is not the first.
    versions: std::collections::BTreeMap<usize, usize>,
}

fn places() -> impl Iterator<Item = Vec<&'static str>> {
    let parts = PROJECT.iter().flat_map(|it| it.1.split(['«', '»']).skip(1).step_by(2));
    parts.map(|it| it.split('¦').collect())
}

impl Session {
    fn started() -> Session {
        let session = Session::default();
        session.scan(Some(&drop)).unwrap();
        session
    }

    /// Takes the first version that has this text.
    fn edit(&mut self, text: &str) {
        let mut found = places()
            .enumerate()
            .filter_map(|(place, all)| Some((place, all.iter().position(|it| it.contains(text))?)));
        self.versions.extend([found.next().unwrap()]);
    }

    /// It uses the memory if it has a preview to show.
    fn scan(&self, show: Option<&(dyn Fn(Scanned) + Sync)>) -> Outcome {
        let (mut sources, mut places) = (Sources::default(), places().enumerate());
        let files = PROJECT.map(|(path, template)| {
            let parts =
                template.split(['«', '»']).enumerate().map(|(index, part)| match index % 2 {
                    0 => part,
                    _ => places
                        .next()
                        .map(|(at, all)| all[*self.versions.get(&at).unwrap_or(&0)])
                        .unwrap(),
                });
            sources.add(path, parts.collect::<String>())
        });
        let (policy, models) = (Policy::parse(&sources, files[0])?, crate::models(&mut sources));
        let options = Options {
            search: hushflow_search::Options {
                solver: None,
                effort: hushflow_search::Effort::full(1.0),
                timeout: Duration::from_secs(600),
                proof: false,
                certify: false,
                advise: false,
            },
            is_wanted: Box::new(|_, _| true),
            is_abandoned: Arc::new(|| false),
            progress: Box::new(|_, _| ()),
            explain: None,
            replays: false,
        };
        let earlier = show.map_or(Earlier::Nothing, |show| {
            Earlier::Scans(&self.memory, Preview { options: &options, show })
        });
        crate::scan(&sources, &models, &files[1..], &policy, &options, earlier).map(|it| it.scan)
    }

    /// Scans as the language server does. Says whether it has inferred anew before and after the preview.
    fn save(&self) -> [bool; 2] {
        let (due, edits) = (self.scan(None), &self.versions);
        let verdicts = |scan: &Scan| -> Vec<_> {
            scan.sinks.iter().map(|it| (it.extent, it.finding.verdict)).collect()
        };
        let inference = || lock(&self.memory.inference).clone().map(|it| it.0).unwrap();
        let (first, shown) = (inference(), OnceLock::new());
        let exact = self.scan(Some(&|it| _ = shown.set((verdicts(&it.scan), inference()))));
        assert_eq!(format!("{exact:#?}"), format!("{due:#?}"), "{edits:?}");
        let (shown, second) = shown.into_inner().unzip();
        assert_eq!(shown, due.as_ref().ok().map(verdicts), "{edits:?}");
        let second = second.unwrap_or(first.clone());
        [!Arc::ptr_eq(&first, &second), !Arc::ptr_eq(&second, &inference())]
    }

    fn count(&self, verdict: Verdict) -> usize {
        let sinks = self.scan(Some(&drop)).unwrap().sinks;
        sinks.iter().filter(|it| it.finding.verdict == verdict).count()
    }
}

#[test]
fn random_edits_give_what_a_fresh_scan_gives() {
    let (mut random, places) = (fastrand::Rng::with_seed(16), places().collect::<Vec<_>>());
    let mut session = Session::started();
    let rounds = std::env::var("HUSHFLOW_EDITS").map_or(20, |it| it.parse().unwrap());
    for _ in 0..rounds {
        let place = random.usize(..places.len());
        let version = session.versions.entry(place).or_default();
        *version = (*version + random.usize(1..places[place].len())) % places[place].len();
        session.save();
    }
}

#[test]
fn a_missed_run_is_sought_again_when_what_it_read_has_changed() {
    let mut session = Session::started();
    // The first three leave the flow program as it is.
    for (edit, leaks) in [("A customer", 0), ("true", 1), ("1", 2), ("+ pin", 3)] {
        session.edit(edit);
        let inferred = session.save();
        assert!(leaks == 3 || inferred == [false, false], "{edit}");
        assert_eq!(session.count(Verdict::Leak), leaks, "{edit}");
    }
}

#[test]
fn an_edit_of_another_body_keeps_the_misses() {
    let mut session = Session::started();
    let misses = |session: &Session| lock(&session.memory.files).decisions.misses_in(1);
    let before = misses(&session);
    session.edit("^ pin");
    session.save();
    assert_eq!(before.len(), 2);
    assert!(before.iter().zip(misses(&session)).all(|(old, new)| Arc::ptr_eq(old, &new)));
}

#[test]
fn summaries_are_carried_over_only_if_an_edit_just_feeds_sinks() {
    let mut session = Session::started();
    let edits = [
        ("renamed", true),
        ("{} is {}", true),
        ("has {}", true),
        ("using ", true),
        ("by {}", true),
        ("Quiet", true),
        ("***", false),
        ("\"{}\", this", false),
    ];
    for (edit, is_carried) in edits {
        session.edit(edit);
        assert_eq!(session.save(), [!is_carried, is_carried], "{edit}");
    }
}
