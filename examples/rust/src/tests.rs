use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{ErrorKind, Span};
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind as Literal, TokenKind as Kind};
use walkdir::WalkDir;

use crate::{Token, tokens};

/// rustc's tokens under our names; `None` for one that it refuses.
fn rustc(source: &str) -> impl Iterator<Item = (Option<Token>, Span)> {
    let mut end = 0;
    ra_ap_rustc_lexer::tokenize(source, FrontmatterAllowed::No).map(move |token| {
        let start = end;
        end += token.len as usize;
        (our_name(token.kind), start..end)
    })
}

fn our_name(kind: Kind) -> Option<Token> {
    Some(match kind {
        Kind::Whitespace => Token::Whitespace,
        Kind::LineComment { .. } => Token::LineComment,
        Kind::BlockComment { .. } => Token::BlockComment,
        Kind::Ident | Kind::RawIdent | Kind::UnknownPrefix => Token::Ident,
        Kind::Lifetime { .. } | Kind::RawLifetime | Kind::UnknownPrefixLifetime => Token::Lifetime,
        Kind::Literal { kind, .. } => match kind {
            Literal::Int { .. } => Token::Int,
            Literal::Float { .. } => Token::Float,
            Literal::Char { .. } | Literal::Byte { .. } => Token::Char,
            Literal::Str { .. } | Literal::ByteStr { .. } | Literal::CStr { .. } => Token::Str,
            Literal::RawStr { .. } | Literal::RawByteStr { .. } | Literal::RawCStr { .. } => {
                Token::RawStr
            }
        },
        Kind::GuardedStrPrefix => Token::GuardedPrefix,
        Kind::Unknown | Kind::InvalidIdent => return None,
        _ => Token::Punct,
    })
}

#[track_caller]
fn check(name: &str, source: &str) {
    let mut ours = tokens(source).map(|(token, span)| (token.ok(), span));
    for theirs in rustc(source) {
        let text = &source[theirs.1.clone()];
        assert_eq!(ours.next(), Some(theirs), "{name}: {text:?}");
    }
    assert_eq!(ours.next(), None, "{name}");
}

/// The `src` folders of this workspace and its dependencies.
fn source_folders() -> Vec<PathBuf> {
    let cargo = |args: &str| {
        let output = Command::new(env!("CARGO"))
            .args(args.split(' '))
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    };
    let version = cargo("-vV");
    let host = version
        .lines()
        .find_map(|line| line.strip_prefix("host: "))
        .unwrap();
    let metadata = cargo(&format!(
        "metadata --format-version 1 --filter-platform {host}"
    ));
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let manifests = packages.map(|package| package["manifest_path"].as_str().unwrap());
    manifests
        .map(|manifest| Path::new(manifest).with_file_name("src"))
        .collect()
}

#[test]
fn agrees_with_rustc_on_the_sources_of_our_dependencies() {
    let entries = source_folders()
        .into_iter()
        .flat_map(WalkDir::new)
        .flatten();
    let (mut files, mut bytes) = (0, 0);
    for entry in entries.filter(|entry| entry.path().extension() == Some("rs".as_ref())) {
        let source = fs::read_to_string(entry.path()).unwrap();
        check(&entry.path().display().to_string(), &source);
        (files, bytes) = (files + 1, bytes + source.len());
    }
    println!("{files} files, {bytes} bytes");
    assert!(files > 500);
}

#[test]
fn agrees_with_rustc_on_the_hard_cases() {
    for source in [
        "/* a /* b */ c /**/ */ d /*/ e */ /***/ */",
        r####"r"\" r#"a"b"# br###"a"##b"###suffix cr#""# r#type"####,
        r"'a 'a' '\'' '\u{1F600}' b'\\' 'static 'r#fn '_ '😀' '''",
        "1. 1.0 1..2 1.max(2) 1._x 1e5 1e+5 1E_5f64 2.5e-3f32 1f32 0x1e+5 0b1_u8 t.0.1 1.",
        "\"a\\\n\\\"b\"x c\"\" b\"\\\\\" größe\u{2028}# [a] #\"\"\" ## //\r\n//",
    ] {
        check("hard case", source);
    }
}

#[test]
fn an_unclosed_comment_or_raw_string_is_one_error() {
    for (source, kind) in [
        ("/* /* */", ErrorKind::UnclosedMode),
        (r###"r##"a"#"###, ErrorKind::Unterminated),
    ] {
        let found =
            Vec::from_iter(tokens(source).map(|(token, span)| (token.unwrap_err().kind(), span)));
        assert_eq!(found, [(kind, 0..source.len())]);
    }
}
