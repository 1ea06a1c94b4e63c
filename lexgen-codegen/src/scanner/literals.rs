//! Bytes and sets of bytes as Rust source.

use lexgen_compiler::plan::bytes::ByteSet;

pub(super) fn byte(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04x}"),
    }
}

/// A pattern that matches the bytes of `set`.
pub(super) fn pattern(set: ByteSet) -> String {
    let range = |(low, high): (u8, u8)| match high - low {
        0 => byte(low),
        1 => format!("{} | {}", byte(low), byte(high)),
        _ => format!("{}..={}", byte(low), byte(high)),
    };
    Vec::from_iter(set.ranges().into_iter().map(range)).join(" | ")
}

/// An expression for the `Mask` of the bytes of `chunk` that are not in `set`.
pub(super) fn outside(set: ByteSet) -> String {
    let test = set.vector_test();
    let compare = |chunk: &str, &(low, high): &(u8, u8)| {
        if low == high {
            format!("{chunk}.is({})", byte(low))
        } else {
            format!("{chunk}.within({}, {})", byte(low), byte(high))
        }
    };
    let lowercase = test
        .lowercase
        .iter()
        .map(|range| compare("chunk.lowercase()", range));
    let terms =
        Vec::from_iter(lowercase.chain(test.exact.iter().map(|range| compare("chunk", range))));
    match &terms[..] {
        _ if test.negated => terms.join(" | "),
        [term] => format!("!{term}"),
        _ => format!("!({})", terms.join(" | ")),
    }
}

/// A byte string literal.
pub(super) fn string(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = Vec::with_capacity(4 * bytes.len() + 3);
    text.extend_from_slice(b"b\"");
    for &byte in bytes {
        if byte.is_ascii_alphabetic() {
            text.push(byte);
        } else {
            text.extend_from_slice(&[
                b'\\',
                b'x',
                DIGITS[(byte >> 4) as usize],
                DIGITS[(byte & 15) as usize],
            ]);
        }
    }
    text.push(b'"');
    String::from_utf8_lossy(&text).into_owned()
}

/// The statics that hold a function's tables.
///
/// A constant would be copied into each codegen unit that uses it. So constants hold only the
/// shapes, for the optimiser to see, and refer to statics for the bytes.
#[derive(Default)]
pub(super) struct Statics(pub(super) String);

impl Statics {
    /// An expression for a slice with these bytes.
    pub(super) fn slice(&mut self, name: &str, bytes: &[u8]) -> String {
        if bytes.len() <= 16 {
            return string(bytes);
        }
        self.0 += &format!("static {name}: [u8; {}] = *{};", bytes.len(), string(bytes));
        format!("&{name}")
    }
}
