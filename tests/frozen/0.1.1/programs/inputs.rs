//! The texts for each spec: a few short ones, and one of more than 100 KB.

pub fn script() -> Vec<Vec<u8>> {
    let short = [
        "",
        "do1=2, do1=2 x 14 300 3:a:bc #12px #7 #1µm",
        "/a b/ a / 2 (* (* in *) out\n*) / x",
        "'ab' 'ab ? [==[ ]] ]==] [[]] αβγ δ𝈀 __",
        "if iffy while implementation implementations\t",
        "!on ! ~~~ %a;\n%b c;\n%",
        "a : , t b\t\t; c :",
        "a (* open",
        "x [=[ never closed ]]",
        "9:short",
        "1:é",
    ];
    let pieces = [
        "name ", " while ", " implementation ", "do1=2,", " 42 ", " 999 ", " 2:ab", "#30px ", "'q' ", "'q ", "[=[ ]] ]=]", " / ", ",/r e/", "αβ", "!f ", "~~", "\n%d;",
        ": t ", "\t", ";", "(* a (* b *)\n*)", "\n", "        ", "€", "a_rather_long_name_of_many_bytes0123456789 ",
    ];
    with_long_text(&short.map(str::as_bytes), &pieces.map(str::as_bytes))
}

pub fn query() -> Vec<Vec<u8>> {
    let short = [
        "",
        "SELECT a, 'é b' From t1 wHERE x >> 1 > 2 -- why\nselected",
        "current_timestamp CURRENT_TIMESTAMPS Transaction references /* a * b */ null",
        "'open\n? € /* open",
    ];
    let pieces = [
        "select ", "FROM ", "Where ", "order by ", "distinct ", "TRANSACTION ", "current_timestamp,", "name ", "orders ", "x1", " 12345 ",
        "'some text' ", "'é' ", "-- a comment to the end of the line\n", "/* one * or\ntwo lines */", ">", ">> ", ", ", "\n    ", "? ",
    ];
    with_long_text(&short.map(str::as_bytes), &pieces.map(str::as_bytes))
}

pub fn packets() -> Vec<Vec<u8>> {
    let short: [&[u8]; 6] = [
        b"",
        b"\x01\x02\xFF\xFF\x00\x00\x02\x80\x8F=42\x03a\rb\r\n\xFF\xFF\xFE",
        b"[a\x00[aaab]][[[aaa",
        b"]\x02\x80=",
        b"\x01\x07abc",
        b"\x03open\r",
    ];
    let pieces: [&[u8]; 9] =
        [b"\x01\x03\x01\x02\x03", b"\x02\x81\x82=7", b"\x03a line\r\n", b"[a]", b"aaaaaaaa", b"ab", b"\x00\x00\x00", b"\xFF\xFF", b"?"];
    with_long_text(&short, &pieces)
}

fn with_long_text(short: &[&[u8]], pieces: &[&[u8]]) -> Vec<Vec<u8>> {
    let mut long = Vec::new();
    let mut random: u32 = 1;
    while long.len() < 120_000 {
        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        long.extend_from_slice(pieces[(random >> 16) as usize % pieces.len()]);
    }
    short.iter().map(|text| text.to_vec()).chain([long]).collect()
}
