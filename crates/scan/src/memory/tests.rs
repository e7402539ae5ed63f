//! A scan with memory is held against one without, over edits of a small project.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use hushflow_ir::scan::{Scan, SinkFinding};
use hushflow_ir::{Diagnostic, Sources, Span, Verdict};
use hushflow_policy::Policy;

use super::{Inference, Memory, Preview, lock};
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
    «¦private String told;¦private String told; private void tell(String apiKey) { told = apiKey; LOG.info(told); }»
    public void rename(String to) {
        «¦LOG.info("renamed");¦LOG.info("{} is {}", name, to);¦LOG.info("has {}", password);¦System.out.println(to);¦LOG.info("{}", this);»
        LOG.debug("was {}", name);
        «LOG.debug("{} {} {}", name, to, visits);¦/* Quiet. */»
        «name = to¦name = password¦name = "nobody"»;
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
            «¦System.err.println(user);¦System.err.println(user.trim());¦System.err.println(password.trim());»
        };
        java.util.List<String> told = new java.util.ArrayList<>();
        «told.add(user);¦told.add(password);»
        «¦told.forEach(it -> System.out.println(it));»
        System.out.println(new Object() {
            public String toString() {
                «return user; // Inner¦return password; // Inner»
            }
        });
        if (Gate.isOpen()) throw new IllegalStateException(«user¦"refused"»);
    }
}"#,
    ),
];

type Outcome = Result<Scan, Vec<Diagnostic>>;

/// Each sink that is neither secure nor pending, with its route.
type Findings = Vec<String>;

fn findings(scan: &Scan) -> Findings {
    let open =
        scan.sinks.iter().filter(|it| it.finding.verdict != Verdict::Secure && !it.is_pending);
    let place = |it: Span| format!("{}:{}", it.file.0, it.start);
    let line = |it: &SinkFinding| {
        let steps = it.finding.path.iter().map(|it| format!(", {} {}", place(it.span), it.message));
        format!("{} {:?}{}", place(it.extent), it.finding.verdict, steps.collect::<String>())
    };
    open.map(line).collect()
}

#[derive(Default)]
struct Session {
    memory: Memory,
    is_abandoned: Arc<AtomicBool>,
    /// That of each place, if it is not the first.
    versions: std::collections::BTreeMap<usize, usize>,
}

fn places() -> impl Iterator<Item = Vec<&'static str>> {
    let parts = PROJECT.iter().flat_map(|it| it.1.split(['«', '»']).skip(1).step_by(2));
    parts.map(|it| it.split('¦').collect())
}

impl Session {
    fn started() -> Session {
        let memory = Memory { least_glimpsed: 0, ..Memory::default() };
        let session = Session { memory, ..Session::default() };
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
        let is_abandoned = self.is_abandoned.clone();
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
            is_abandoned: Arc::new(move || is_abandoned.load(Ordering::Relaxed)),
            progress: Box::new(|_, _| ()),
            explain: None,
            replays: false,
        };
        let earlier = show.map_or(Earlier::Nothing, |show| {
            Earlier::Scans(&self.memory, Preview { options: &options, show })
        });
        crate::scan(&sources, &models, &files[1..], &policy, &options, earlier).map(|it| it.scan)
    }

    /// Scans as the language server does. Gives the findings of the glimpse, if there is one, and those that are due.
    fn save(&self) -> (Option<Findings>, Findings) {
        let (due, edits, shown) = (self.scan(None), &self.versions, Mutex::new(Vec::new()));
        let exact = self.scan(Some(&|it| lock(&shown).push(it.scan)));
        assert_eq!(format!("{exact:#?}"), format!("{due:#?}"), "{edits:?}");
        let (mut shown, Ok(due)) = (shown.into_inner().unwrap(), due) else {
            return Default::default();
        };
        assert_eq!(format!("{:#?}", shown.pop().unwrap()), format!("{due:#?}"), "{edits:?}");
        assert!(
            shown.iter().flat_map(|it| &it.sinks).all(|it| it.finding.verdict != Verdict::Secure)
        );
        (shown.first().map(findings), findings(&due))
    }

    /// Only the glimpse, as if each save came before the last scan had ended.
    fn save_in_haste(&self) -> (Option<Findings>, Findings) {
        let (due, shown) = (self.scan(None), Mutex::new(None));

        let show = |it: Scanned| {
            *lock(&shown) = Some(findings(&it.scan));
            self.is_abandoned.store(true, Ordering::Relaxed);
        };
        assert!(self.scan(Some(&show)).is_err());
        self.is_abandoned.store(false, Ordering::Relaxed);
        (shown.into_inner().unwrap(), findings(&due.unwrap()))
    }

    fn inference(&self) -> Arc<Inference> {
        lock(&self.memory.inference).clone().unwrap()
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
        let (glimpsed, due) = session.save();
        assert!(
            glimpsed.as_ref().is_none_or(|it| *it == due),
            "{:?}: {glimpsed:#?} {due:#?}",
            session.versions
        );
    }
}

#[test]
fn a_missed_run_is_sought_again_when_what_it_read_has_changed() {
    let mut session = Session::started();
    // The first three leave the flow program as it is.
    for (edit, leaks) in [("A customer", 0), ("true", 1), ("1", 2), ("+ pin", 3)] {
        session.edit(edit);
        let earlier = session.inference();
        session.save();
        assert!(leaks == 3 || Arc::ptr_eq(&earlier, &session.inference()), "{edit}");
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

/// Edits of bodies that bring a secret to a sink or take it away, one after the other.
const EDITS: [&str; 17] = [
    "has {}",
    "{} is {}",
    "using ",
    "***",
    "Quiet",
    "String told",
    "void tell",
    "name = password",
    "name = to",
    "+ pin",
    "told.add(password)",
    "told.forEach",
    "err.println(password",
    "told.add(user)",
    "return password; // Inner",
    "by {}",
    "return user; // Inner",
];

#[test]
fn a_glimpse_has_the_findings_of_a_fresh_scan() {
    for save in [Session::save, Session::save_in_haste] {
        let (mut session, mut seen) = (Session::started(), std::collections::HashSet::new());
        for edit in EDITS {
            session.edit(edit);
            let (glimpsed, due) = save(&session);
            assert_eq!(glimpsed.as_ref(), Some(&due), "{edit}");
            seen.insert(due.len());
        }
        assert!(seen.len() > 3);
    }
}

#[test]
fn a_changed_declaration_gets_no_glimpse() {
    let mut session = Session::started();
    session.edit("toString() { return password");
    assert_eq!(session.save().0, None);
}
