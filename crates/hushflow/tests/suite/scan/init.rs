//! `hushflow init`.

use std::fs;

use super::{LOGIN, failing, scan};
use crate::support::{folder, hushflow};

const SERVICE: &str = r#"package shop;
import org.springframework.web.bind.annotation.*;
@RestController
public class Api {
    private static final org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger(Api.class);
    private String dbPassword, ssn, jdbcUrl, token, sessionToken, CSRF_TOKEN;
    private int tokenCount;
    @GetMapping("/who")
    public String who() {
        log.info("for {}", ssn);
        log.info("with {}", CSRF_TOKEN);
        return "me";
    }
}
"#;

#[test]
fn the_first_policy_names_what_was_found_and_its_comments_are_rules() {
    let project = folder(&[("app/Api.java", SERVICE)]);
    assert_eq!(hushflow(&project, &["init", "app"]).code, 0);
    let path = project.path().join("app/hushflow.toml");
    let policy = fs::read_to_string(&path).unwrap();
    for found in [
        "shop.Api.dbPassword",
        "org.slf4j.Logger (2)",
        "shop.Api.jdbcUrl",
        "shop.Api.who",
        "\"responses\"",
    ] {
        assert!(policy.contains(found), "no {found} in\n{policy}");
    }
    assert!(!policy.contains("tokenCount"));
    assert_eq!(scan(&project, &["app"]).code, 0);

    let uncommented = ["[[secret]]", "field =", "name ="]
        .iter()
        .fold(policy, |text, start| text.replace(&format!("# {start}"), start));
    fs::write(path, uncommented).unwrap();
    assert_eq!(failing(&scan(&project, &["app"])), [10, 11]);
}

#[test]
fn it_never_overwrites_a_file_and_needs_sources() {
    let project =
        folder(&[("Login.java", LOGIN), ("hushflow.toml", "# mine"), ("empty/notes", "")]);
    hushflow(&project, &["init"]).assert_refused(&["hushflow.toml", "there already"]);
    assert_eq!(fs::read_to_string(project.path().join("hushflow.toml")).unwrap(), "# mine");
    hushflow(&project, &["init", "empty"]).assert_refused(&["no .java file"]);
    hushflow(&project, &["init", "missing"]).assert_refused(&["missing"]);
    assert_eq!(project.path().join("empty").read_dir().unwrap().count(), 1);
}
