//! What the library offers beyond the command.

use std::sync::{Arc, Mutex};

use hushflow::{Checker, Input, Status, Verdict};

use crate::support::{ECHO, JAVA, LEAKY, POLICY};

#[test]
fn sources_and_policies_may_be_in_memory() {
    let input = Input::new().source("Echo.java", ECHO).policy_source("rifl.xml", POLICY);
    let report = Checker::new().check(&input).unwrap();
    assert_eq!(report.status(), Status::Fails);
    let witness = report.obligations().next().unwrap().witness().unwrap();
    assert_eq!((witness.level(), witness.runs().len()), (Some("low"), 2));
}

#[test]
fn an_error_has_its_place() {
    let error = Checker::new().check(&Input::new().source("a.hf", "\r\nlow int;")).unwrap_err();
    let [message] = error.messages() else { panic!("{error}") };
    assert_eq!((message.file(), message.line()), (Some("a.hf"), Some(2)));
    assert!(error.to_string().starts_with(&format!("error: {}", message.text())));
    assert!(Checker::new().check(&Input::new()).is_err());
}

#[test]
fn progress_goes_from_none_to_all() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let checker = Checker::new().jobs(1);
    let checker =
        checker.on_progress(move |step| log.lock().unwrap().push((step.done, step.total)));
    let report =
        checker.check(&Input::new().source("Two.java", JAVA).source("a.hf", LEAKY)).unwrap();
    assert_eq!(*seen.lock().unwrap(), [(0, 3), (1, 3), (2, 3), (3, 3)]);
    let verdicts: Vec<Verdict> = report.obligations().map(|each| each.verdict()).collect();
    assert_eq!(verdicts, [Verdict::Leak, Verdict::Secure, Verdict::Leak]);
}
