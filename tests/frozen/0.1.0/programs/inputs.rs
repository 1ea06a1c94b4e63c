//! The texts that the lexers of `specs` read.

/// Each piece alone, then texts that join pieces at random. The last is long enough for
/// `tokenize` to use its fastest engine.
pub fn texts(pieces: &[&[u8]], separator: &[u8]) -> Vec<Vec<u8>> {
    let mut seed = 1_u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % bound
    };
    let mut texts: Vec<Vec<u8>> = pieces.iter().map(|piece| piece.to_vec()).collect();
    for length in [400, 400, 2_000, 100_000] {
        let mut text = Vec::new();
        while text.len() < length {
            text.extend(pieces[below(pieces.len())]);
            if below(4) > 0 {
                text.extend(separator);
            }
        }
        texts.push(text);
    }
    texts
}

fn strings(pieces: &[&str]) -> Vec<Vec<u8>> {
    texts(&Vec::from_iter(pieces.iter().map(|piece| piece.as_bytes())), b" ")
}

pub fn language() -> Vec<Vec<u8>> {
    strings(&[
        "", "fn", "for", "if", "in", "let", "loop", "return", "while", "continue", "thread_local",
        "a_keyword_of_many_bytes", "a_keyword_of_many_bytez", "über", "übers", "letter", "i", "_x1",
        "名前", "𐐀𐐨", "😀", "€", "7", "1_0", "4294967295", "4294967296", "1.", "1..2", "2.5e+3", "2.5e+",
        "#12px", "#7", "#3µm", "#300", "#", "@a.b.org", "@a.", r#""say \"né\" and go on for a while""#,
        "\"open\n", "/// kept\n", "// dropped\n", "/* a * b ** c */", "/**/", "<!-- a-b -->",
        "<!-- a--b -->", "'a'", "'é'", "'", "~~", "~~~", "\\\n", "\\\r\n", "\\",
        "%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%", "%%%%%%%%%%%%%%%%%%%%%%%%%%%%", "→", "->", "...", "==", "===",
        "(a+b);", "\r\n\t                    x",
    ])
}

pub fn modes() -> Vec<Vec<u8>> {
    let mut texts = strings(&[
        "", "%%", "##\n#", "a;;\n", "f(x)", "f      (x)", "f      x", "12", "12é", "é12", "a1", "70000",
        "a\n\tb\n\t\tc\nd", "\n\t\tdeep", "`hi {you/* a /* b */ */} é`", "`{`{a}`}`", "}", "<? a ? b ?>",
        "! a remark\n", "€",
    ]);
    let far = format!("name{}", " ".repeat(300));
    let unbalanced = ["x`open", "/* /* */", "{{{{{{a}}}}}}", "<? raw", &format!("{far}({far})")];
    texts.extend(unbalanced.map(Vec::from));
    texts
}

pub fn bytes() -> Vec<Vec<u8>> {
    let mut texts = texts(
        &[
            b"", b"\x89PNG", b"\x89PN", b"\x02\xFF\x00", b"\x02\n", b"\x03\x80\xFF=12", b"\x03\x80=999",
            b"\x03=", "αβω".as_bytes(), b"\xCE", b"\xFF", b"0", b"7", b"a", b"aaab", b"aaaa", b"x", b"xa",
        ],
        b"\x00",
    );
    texts.push(b"a\x7f\x7f\x7f\xFF\n rest".to_vec());
    texts.push([&[b'a'; 3000][..], b" ", &[b'a'; 500], b"b"].concat());
    texts
}

pub fn query() -> Vec<Vec<u8>> {
    strings(&[
        "", "select", "SELECT", "From", "where", "group", "order", "BY", "having", "limit", "insert",
        "into", "values", "update", "delete", "create", "table", "index", "and", "OR", "not", "null",
        "between", "distinct", "Transaction", "references", "CURRENT_timestamp", "current_timestamps",
        "ſelect", "selec", "t1", "id", "user_name", "0", "2048", "'é a'", "'open\n", "<=", "<", "=", ",",
        "*", "-- note\n", "-", "\n",
    ])
}

pub fn others() -> Vec<Vec<u8>> {
    strings(&["", "ab", "abc", "1", "300", "3abcd", "2é!", "1é", "9", "?"])
}
