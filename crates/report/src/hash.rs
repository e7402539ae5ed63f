//! A hash that is the same on every machine and in every version, unlike the standard library's.

/// FNV-1a over the parts, each followed by a byte that UTF-8 never holds.
pub fn stable_hash<'a>(parts: impl IntoIterator<Item = &'a str>) -> u64 {
    let bytes = parts.into_iter().flat_map(|part| part.bytes().chain([0xff]));
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    // The low bits, which a remainder looks at, are FNV's weakest.
    hash ^ (hash >> 32)
}
