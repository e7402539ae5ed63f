//! IEEE 754 arithmetic, under the JVM's mnemonics, and the functions of `Math`.

natives! {
    fadd(a: f32, b: f32) -> f32 = a + b;
    fsub(a: f32, b: f32) -> f32 = a - b;
    fmul(a: f32, b: f32) -> f32 = a * b;
    fdiv(a: f32, b: f32) -> f32 = a / b;
    frem(a: f32, b: f32) -> f32 = a % b;
    fneg(a: f32) -> f32 = -a;
    feq(a: f32, b: f32) -> bool = a == b;
    flt(a: f32, b: f32) -> bool = a < b;
    fle(a: f32, b: f32) -> bool = a <= b;
    dadd(a: f64, b: f64) -> f64 = a + b;
    dsub(a: f64, b: f64) -> f64 = a - b;
    dmul(a: f64, b: f64) -> f64 = a * b;
    ddiv(a: f64, b: f64) -> f64 = a / b;
    drem(a: f64, b: f64) -> f64 = a % b;
    dneg(a: f64) -> f64 = -a;
    deq(a: f64, b: f64) -> bool = a == b;
    dlt(a: f64, b: f64) -> bool = a < b;
    dle(a: f64, b: f64) -> bool = a <= b;

    // Rust's casts round, saturate and treat NaN as Java's do.
    i2f(a: i32) -> f32 = a as f32;
    i2d(a: i32) -> f64 = a.into();
    l2f(a: i64) -> f32 = a as f32;
    l2d(a: i64) -> f64 = a as f64;
    f2i(a: f32) -> i32 = a as i32;
    f2l(a: f32) -> i64 = a as i64;
    f2d(a: f32) -> f64 = a.into();
    d2i(a: f64) -> i32 = a as i32;
    d2l(a: f64) -> i64 = a as i64;
    d2f(a: f64) -> f32 = a as f32;

    sqrt(a: f64) -> f64 = a.sqrt();
    floor(a: f64) -> f64 = a.floor();
    ceil(a: f64) -> f64 = a.ceil();
    rint(a: f64) -> f64 = a.round_ties_even();
    round(a: f64) -> i64 = (if a - a.floor() >= 0.5 { a.ceil() } else { a.floor() }) as i64;
    real(name: String, a: f64, b: f64) -> f64 = special_case(name.trim_start_matches("strict "), a, b)?;
}

/// Doubles hold every integer up to this.
const EXACT_INTEGERS: u64 = 1 << 53;

/// Java promises the exact power only where it is an integer that a `double` holds.
fn exact_power(base: f64, exponent: f64) -> Option<f64> {
    if exponent == 0.0 || exponent == 1.0 {
        return Some(if exponent == 0.0 { 1.0 } else { base });
    }
    if base.is_nan() || exponent.is_nan() {
        return Some(f64::NAN);
    }
    let whole = |number: f64| (number as i64 as f64).to_bits() == number.to_bits();
    if !whole(base) || !whole(exponent) {
        return None;
    }
    let power = (base as i64).checked_pow(u32::try_from(exponent as i64).ok()?)?;
    (power.unsigned_abs() <= EXACT_INTEGERS).then_some(power as f64)
}

/// JVMs differ in the last bit of the transcendental functions, but for the cases that Java fixes.
fn special_case(name: &str, a: f64, b: f64) -> Option<f64> {
    let is_unary = !matches!(name, "atan2" | "hypot" | "IEEEremainder");
    match name {
        "pow" => exact_power(a, b),
        _ if is_unary && a.is_nan() => Some(f64::NAN),
        "sin" | "tan" | "asin" | "atan" | "sinh" | "tanh" | "cbrt" | "expm1" | "log1p"
            if a == 0.0 =>
        {
            Some(a)
        }
        "cos" | "cosh" | "exp" if a == 0.0 => Some(1.0),
        "sin" | "cos" | "tan" if a.is_infinite() => Some(f64::NAN),
        "asin" | "acos" if a.abs() > 1.0 => Some(f64::NAN),
        "log" | "log10" if a < 0.0 => Some(f64::NAN),
        "log" | "log10" if a == 0.0 => Some(f64::NEG_INFINITY),
        "log" | "acos" if a == 1.0 => Some(0.0),
        "log10" => (0..16).find(|&power| 10_u64.pow(power) as f64 == a).map(f64::from),
        "hypot" if a == 0.0 || b == 0.0 => Some(a.abs() + b.abs()),
        "atan2" if a.is_nan() || b.is_nan() => Some(f64::NAN),
        "atan2" if a == 0.0 && b > 0.0 => Some(a),
        "IEEEremainder" if (2.0 * a).abs() < b.abs() => Some(a),
        _ => None,
    }
}
