//! The stated limits of the language. Past one, a file is refused.

/// How deep terms and statements may nest. Trees are dropped by recursion, which this
/// keeps within a thread's stack. Chains of `else if`, `+ -`, `*`, `&&` or `||` do not nest.
pub const MAX_NESTING: usize = 1000;

/// Room to clone a tree of the greatest depth, which is done by code that cannot grow the stack.
pub(crate) const STACK_BYTES: usize = MAX_NESTING * 16 * 1024;

/// The length of a number, which takes quadratic time to read.
pub const MAX_DIGITS: usize = 10_000;

/// Each level has its own view of all inputs.
pub const MAX_LEVELS: usize = 1000;

/// The bytes of source that may be repeated when claims and invariants are split, and fields reset.
pub(crate) const MAX_REPEATED_BYTES: usize = 1 << 25;
