//! Bytes and sets of bytes as Rust source.

use automata_core::CollectVec;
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
    let range = |&(low, high): &(u8, u8)| match high - low {
        0 => byte(low),
        1 => format!("{} | {}", byte(low), byte(high)),
        _ => format!("{}..={}", byte(low), byte(high)),
    };
    set.ranges().iter().map_vec(range).join(" | ")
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
    let mut terms = test
        .lowercase
        .iter()
        .map_vec(|range| compare("chunk.lowercase()", range));
    terms.append(&mut test.exact.iter().map_vec(|range| compare("chunk", range)));
    match &terms[..] {
        _ if test.negated => terms.join(" | "),
        [term] => format!("!{term}"),
        _ => format!("!({})", terms.join(" | ")),
    }
}

/// A byte string literal for people to read. It has no `|`, before which a line may be broken.
pub(super) fn text(bytes: &[u8]) -> String {
    let escaped = bytes.escape_ascii().to_string();
    format!("b\"{}\"", escaped.replace("|", "\\x7c"))
}

/// A byte string literal in hexadecimal, in lines if it is long.
pub(super) fn table(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    const BYTES_IN_A_LINE: usize = 16;

    // The macro runs unoptimised, where each push or step of an iterator is a chain of calls.
    let text = &mut vec![b'\\'; 5 * bytes.len() + 2][..];
    let (mut read, mut at) = (0, 0);
    while read < bytes.len() {
        if read % BYTES_IN_A_LINE == 0 && bytes.len() > MAX_IN_PLACE {
            text[at + 1] = b'\n';
            at += 2;
        }
        text[at + 1] = b'x';
        text[at + 2] = DIGITS[(bytes[read] >> 4) as usize];
        text[at + 3] = DIGITS[(bytes[read] & 15) as usize];
        (read, at) = (read + 1, at + 4);
    }
    format!("b\"{}\"", String::from_utf8_lossy(&text[..at]))
}

/// A table of up to this many bytes is written where it is used.
const MAX_IN_PLACE: usize = 8;

/// The statics that hold a scanner's tables.
///
/// A constant would be copied into each codegen unit that uses it. So constants hold only the
/// shapes, for the optimiser to see, and refer to statics for the bytes.
#[derive(Default)]
pub(super) struct Statics {
    pub(super) code: String,
    /// What the next table is, from the whole down to its part.
    pub(super) about: Vec<String>,
}

impl Statics {
    /// An expression for a slice with these bytes, which are numbers of `width` bytes each.
    pub(super) fn slice(&mut self, name: &str, bytes: &[u8], width: usize) -> String {
        if bytes.len() <= MAX_IN_PLACE {
            return table(bytes);
        }
        let about = self.about.join(": ");
        let cells = match width {
            1 => String::new(),
            _ => format!(" Each takes {width} bytes, the lowest first."),
        };
        let (len, bytes) = (bytes.len(), table(bytes));
        self.code += &format!("\n// {about}.{cells}\nstatic {name}: [u8; {len}] = *{bytes};\n");
        format!("&{name}")
    }
}
