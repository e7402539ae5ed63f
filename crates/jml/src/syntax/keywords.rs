//! The words that start a part of an annotation: KeY's, and those of OpenJML that can be skipped.

use super::tree::Behavior;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Modifier(&'static str),
    Also,
    Behavior(Behavior),
    Clause(ClauseWord),
    Invariant,
    Represents,
    Set,
    Assert,
    Assume,
    /// Starts a declaration or statement that does not bear on flows.
    Skipped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClauseWord {
    Requires,
    Ensures,
    Assignable,
    LoopInvariant,
    Determines,
    Separates,
    ForeignFlow,
    ForeignName,
    /// Takes a list of expressions, and does not bear on flows.
    Expressions,
    /// Has a syntax of its own, and does not bear on flows.
    Skipped,
}

const MODIFIERS: &str = "abstract code code_bigint_math code_java_math code_safe_math final ghost \
    helper instance model monitored native no_state non_null non_null_by_default nullable \
    nullable_by_default private protected public pure spec_bigint_math \
    spec_java_math spec_protected spec_public spec_pure spec_safe_math static strictfp \
    strictly_pure synchronized transient two_state uninitialized volatile";

/// The words that a mistyped one is compared with.
pub const COMMON: &str = "also assert assignable assume decreases determines ensures ghost helper \
    invariant loop_invariant maintaining model normal_behavior nullable pure represents requires \
    separates set signals spec_public";

pub fn keyword(word: &str) -> Option<Keyword> {
    if let Some(modifier) = MODIFIERS.split(' ').find(|modifier| *modifier == word) {
        return Some(Keyword::Modifier(modifier));
    }
    if let Some(kind) = word.strip_suffix("behavior").or(word.strip_suffix("behaviour")) {
        return Some(Keyword::Behavior(match kind {
            "normal_" => Behavior::Normal,
            "exceptional_" => Behavior::Exceptional,
            "" | "model_" | "break_" | "continue_" | "return_" => Behavior::Any,
            _ => return None,
        }));
    }
    let stem = word.strip_suffix("_redundantly").or(word.strip_suffix("_free")).unwrap_or(word);
    Some(match stem {
        "also" | "for_example" | "implies_that" | "loop_contract" | "refining" => Keyword::Also,
        "invariant" | "axiom" => Keyword::Invariant,
        "represents" => Keyword::Represents,
        "set" => Keyword::Set,
        "assert" => Keyword::Assert,
        "assume" => Keyword::Assume,
        "constraint" | "debug" | "hence_by" | "import" | "in" | "initially" | "maps"
        | "merge_point" | "monitors_for" | "nowarn" | "readable" | "show" | "unreachable" => {
            Keyword::Skipped
        }
        _ => Keyword::Clause(clause_word(stem)?),
    })
}

fn clause_word(word: &str) -> Option<ClauseWord> {
    Some(match word {
        "requires" | "pre" => ClauseWord::Requires,
        "ensures" | "post" => ClauseWord::Ensures,
        "loop_invariant" | "maintaining" | "maintains" => ClauseWord::LoopInvariant,
        "respects" | "declassify" => ClauseWord::ForeignFlow,
        "old" | "forall" => ClauseWord::ForeignName,
        "diverges" | "measured_by" | "loop_variant" => ClauseWord::Expressions,
        "accessible" | "breaks" | "callable" | "captures" | "continues" | "duration"
        | "exsures" | "name" | "reads" | "returns" | "signals" | "signals_only" | "when"
        | "working_space" | "writable" => ClauseWord::Skipped,
        _ => match word.strip_prefix("loop_").unwrap_or(word) {
            "determines" => ClauseWord::Determines,
            "separates" => ClauseWord::Separates,
            "decreases" | "decreasing" => ClauseWord::Expressions,
            "assignable" | "assigning" | "assigns" | "modifiable" | "modifies" | "modifying"
            | "writes" | "writing" => ClauseWord::Assignable,
            _ => return None,
        },
    })
}
