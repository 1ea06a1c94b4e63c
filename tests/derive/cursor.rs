//! The cursor, against a list of the iterator's tokens.

use lexgen::{Cursor, CursorToken, Lex, LexKind, Lexer, Span, Unit};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(kind = Kind, extras = Vec<usize>, skip "\t+")]
enum Token<'s> {
    #[regex("[ \n]+|//.*")]
    #[lexgen(trivia)]
    Space,
    #[regex("#[a-z]*", |lex| lex.slice().to_owned())]
    #[lexgen(trivia)]
    Note(String),
    #[token("let")]
    Let,
    #[regex("[a-zé]+")]
    #[lexgen(label = "a name")]
    Name(&'s str),
    #[regex("[0-9]+", log_number)]
    Number(Box<u8>),
    #[token("7", after = [Let], priority = 9)]
    Seven,
    #[token("?", until = ";")]
    Question,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
    #[token(">=")]
    AtLeast,
    #[token(">>=")]
    ShiftAssign,
    #[token("`", push = Text)]
    #[token("`", mode = Text, pop)]
    Quote,
    #[regex("[^`]{1,9}", mode = Text)]
    Text,
    #[token("\\", |lex| lex.bump(lex.remainder().chars().next().map_or(0, char::len_utf8)))]
    Escape,
    #[error]
    Unknown(&'s str),
    #[eof]
    End,
}

fn log_number<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Box<u8>> {
    lex.extras.push(lex.span().start);
    lex.slice().parse().ok().map(Box::new)
}

/// It has no callbacks and no trivia, so its tokens take the cursor's other paths.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, utf8 = false, skip "[ \t\n]+")]
enum Plain {
    #[token("let")]
    Let,
    #[regex("[a-z]+")]
    Name,
    #[regex("[=;>]")]
    Sign,
    #[error]
    Unknown,
    #[eof]
    End,
}

/// Its rules move the ends of their matches. With no `after`, its tokens are added in bulk.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, skip " +", invalid("=;", "no value"))]
enum Moved {
    #[regex("[a-z]+")]
    Name,
    #[token("let", trailing = "x{1,2}")]
    Let,
    #[token("7", take = |_| Some(2))]
    Field,
    #[regex(">>+", |lex| lex.shorten(1))]
    Greater,
    #[regex("#(?<tag>[a-z])", until = "${tag}")]
    Note,
    #[regex("(?s).", priority = 0, join)]
    Text,
    #[error]
    Unknown,
    #[eof]
    End,
}

fn random_text(rng: &mut fastrand::Rng) -> String {
    const PIECES: [&str; 16] = [
        " ", " ", "\n", "\t", "let", "x", "é", "7", "300", "=", ";", ">>", "#no", "// c\n", "\\",
        "?",
    ];
    let pieces = *rng.choice(&[0, 3, 40, 400, 1500, 12_000]).unwrap();
    let piece = |_| match rng.u8(..) {
        0 => "`",
        _ => rng.choice(PIECES).unwrap(),
    };
    (0..pieces).map(piece).collect()
}

/// Moves a cursor at random, and compares all that it says with the iterator's tokens.
fn walk<'s, T>(source: &'s T::Source, rng: &mut fastrand::Rng) -> T::Extras
where
    T: CursorToken<'s, Extras: Default> + Clone + PartialEq + std::fmt::Debug,
{
    let (mut stops, mut trivia) = (Vec::new(), Vec::<(T, Span)>::new());
    for (item, span) in T::lexer(source).spanned() {
        let Ok(token) = item else { unreachable!() };
        if token.kind().is_trivia() {
            trivia.push((token, span));
        } else {
            stops.push((token, span, std::mem::take(&mut trivia)));
        }
    }
    let (mut cursor, mut at, last) = (Cursor::new(T::lexer(source)), 0, stops.len() - 1);
    let (mut checkpoints, mut rewinds) = (Vec::new(), 0);
    let rarity = *rng.choice(&[10, 300, 5000]).unwrap();
    loop {
        let (token, span, trivia) = &stops[at];
        assert_eq!((cursor.token(), &cursor.span()), (token, span));
        assert_eq!(cursor.current().name(), token.kind().name());
        let found = cursor.trivia().map(|(token, span)| (token.clone(), span));
        assert_eq!(&Vec::from_iter(found), trivia);
        let previous = at.checked_sub(1).map_or(0..0, |it| stops[it].1.clone());
        assert_eq!(cursor.previous_span(), previous);
        let n = match rng.u32(..rarity) {
            0 => rng.usize(..3000),
            _ => rng.usize(..3),
        };
        assert_eq!(
            cursor.nth(n).name(),
            stops[last.min(at + n)].0.kind().name()
        );
        match rng.u32(..rarity) {
            0 => checkpoints.push((cursor.checkpoint(), at)),
            1 | 2 if !checkpoints.is_empty() => {
                checkpoints.swap_remove(rng.usize(..checkpoints.len()));
            }
            3 if !checkpoints.is_empty() && rewinds < 20 => {
                let (checkpoint, place) = &checkpoints[rng.usize(..checkpoints.len())];
                cursor.rewind(checkpoint);
                (at, rewinds) = (*place, rewinds + 1);
            }
            _ => {
                assert_eq!(&cursor.advance(), token);
                if at == last {
                    assert_eq!((cursor.token(), &cursor.span()), (token, span));
                    return cursor.into_extras();
                }
                at += 1;
            }
        }
    }
}

#[test]
fn random_moves_see_the_iterators_tokens_and_run_each_callback_once() {
    for seed in 0..60 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let text = random_text(rng);
        let mut lexer = Token::lexer(&text);
        lexer.by_ref().for_each(drop);
        assert_eq!(walk::<Token>(&text, rng), lexer.extras, "seed {seed}");
        walk::<Moved>(&text, rng);
        walk::<Plain>(text.as_bytes(), rng);
    }
}

#[test]
fn an_error_lists_what_was_tested_at_its_place_and_nothing_earlier() {
    let mut cursor = Token::cursor("let x\n let");
    assert!(!cursor.at(Kind::Number));
    assert_eq!(cursor.expect(Kind::Let), Ok(Token::Let));
    assert_eq!(cursor.unexpected().to_string(), "did not expect a name");
    assert_eq!((cursor.slice(), cursor.advance()), ("x", Token::Name("x")));
    assert!(!cursor.eat(Kind::Semicolon));
    assert!(!cursor.at_any(Kind::set(&[Kind::Equals, Kind::Name])));

    let checkpoint = cursor.checkpoint();
    cursor.advance();
    let error = cursor.expect_any(Kind::set(&[Kind::Let])).unwrap_err();
    assert_eq!(error.to_string(), "expected `let`, found end of input");
    cursor.rewind(checkpoint);

    let error = cursor.expect(Kind::End).unwrap_err();
    let message = "expected a name, `=`, `;` or end of input, found `let`";
    assert_eq!((error.span(), error.found()), (7..10, Kind::Let));
    assert_eq!(cursor.line_column(Unit::Chars).to_string(), "2:2");
    assert_eq!(
        Box::<dyn std::error::Error + Send + Sync>::from(error).to_string(),
        message
    );
    assert_eq!(cursor.nth(usize::MAX), Kind::End);
}

#[test]
fn a_prefix_comes_off_a_token_until_a_rewind_puts_it_back() {
    let mut cursor = Token::cursor(" >>=;");
    let whole = cursor.checkpoint();
    assert!(!cursor.eat_prefix(Kind::Equals));
    assert!(cursor.eat_prefix(Kind::Greater));
    let state = |it: &Cursor<'static, Token<'static>>| {
        (
            it.token().clone(),
            it.previous_span(),
            it.span(),
            it.trivia().len(),
        )
    };
    assert_eq!(state(&cursor), (Token::AtLeast, 1..2, 2..4, 0));
    let half = cursor.checkpoint();
    assert!(cursor.eat_prefix(Kind::Greater));
    assert_eq!(state(&cursor), (Token::Equals, 2..3, 3..4, 0));
    assert_eq!(cursor.expect(Kind::Equals), Ok(Token::Equals));
    assert_eq!(state(&cursor), (Token::Semicolon, 3..4, 4..5, 0));
    cursor.rewind(half);
    assert_eq!(state(&cursor), (Token::AtLeast, 1..2, 2..4, 0));
    cursor.rewind(whole);
    assert_eq!(state(&cursor), (Token::ShiftAssign, 0..0, 1..4, 1));
}

#[test]
fn a_cursor_starts_where_its_lexer_stands() {
    let mut cursor = Cursor::new(Token::lexer("??\nlet x??").within(3..8));
    assert_eq!((cursor.previous_span(), cursor.slice()), (3..3, "let"));
    assert_eq!(cursor.line_column(Unit::Bytes).to_string(), "2:1");
    assert_eq!((cursor.nth(1), cursor.nth(2)), (Kind::Name, Kind::End));

    let mut open = Cursor::new(Lexer::<Token>::new_partial("let x"));
    assert_eq!((open.advance(), open.advance()), (Token::Let, Token::End));
    fn is_send(_: &impl Send) {}
    is_send(&open);
}

#[test]
#[should_panic(expected = "the checkpoint is from another cursor")]
fn a_checkpoint_of_another_cursor_is_refused() {
    let (mut one, mut other) = (Token::cursor("let"), Token::cursor("let"));
    let _own = other.checkpoint();
    other.rewind(one.checkpoint());
}

#[test]
fn memory_does_not_grow_with_the_input() {
    let peak = |lines: usize| {
        let text = "let x = y; // note\n".repeat(lines);
        let parse = || {
            let mut cursor = Token::cursor(&text);
            let mut checkpoint = cursor.checkpoint();
            while cursor.nth(50) != Kind::End {
                // One checkpoint is alive at all times, but never an old one.
                if cursor.eat(Kind::Semicolon) {
                    checkpoint = cursor.checkpoint();
                }
                cursor.advance();
            }
            cursor.rewind(checkpoint);
        };
        allocation_counter::measure(parse).bytes_max
    };
    let (short, long) = (peak(8_000), peak(80_000));
    assert!(long < short + short / 2, "{short} and {long} bytes");
}

#[test]
fn the_last_token_of_a_mode_comes_before_the_end() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    #[lexgen(kind = Self)]
    enum Quoted {
        #[token("'", push = Text)]
        Open,
        #[regex("[a-z]+", mode = Text)]
        Text,
        #[eof(mode = Text)]
        Unclosed,
        #[error]
        Unknown,
        #[eof]
        End,
    }
    use Quoted::*;

    let mut cursor = Quoted::cursor("'a");
    assert_eq!(
        [(); 5].map(|()| cursor.advance()),
        [Open, Text, Unclosed, End, End]
    );
    assert_eq!(Unclosed.to_string(), "end of input");
}

/// Its errors have messages from each source, and in `Text` the same text has another.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(kind = ExplainedKind, skip(" ", mode = any))]
#[lexgen(invalid("@", "reserved sign"), invalid("@", "no sign here", mode = Text))]
enum Explained {
    #[token(">")]
    #[token(">", mode = Text)]
    Greater,
    #[token(">>", mode = any)]
    Shift,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("#(?<on>[a-z]+)")]
    Flag { on: bool },
    #[error]
    Unknown,
    #[eof]
    End,
}

#[test]
fn an_unexpected_error_shows_its_message() {
    let expected = [
        "reserved sign",
        "expected end of input, found Unknown",
        "expected end of input, found `'`",
        "no sign here",
        "expected end of input, found `'`",
        "number too large",
        "neither `true` nor `false`",
    ];
    // The longer input takes several blocks, and the checkpoint keeps some of them.
    for repeats in [1, 600] {
        let text = "@?'@' 300 #no ".repeat(repeats);
        let mut cursor = Explained::cursor(&text);
        let check = |cursor: &mut Cursor<'_, Explained>, repeats: usize| {
            for message in expected.repeat(repeats) {
                let error = cursor.expect(ExplainedKind::End).unwrap_err();
                assert_eq!(error.to_string(), message);
                assert_eq!(error.message().is_none(), message.starts_with("expected"));
                cursor.advance();
            }
        };
        check(&mut cursor, repeats / 2);
        let middle = cursor.checkpoint();
        check(&mut cursor, repeats - repeats / 2);
        cursor.rewind(middle);
        check(&mut cursor, repeats - repeats / 2);
    }
}

#[test]
fn a_variant_with_one_text_in_several_rules_has_that_text() {
    assert_eq!(ExplainedKind::Greater.text(), Some(">"));
    assert_eq!(ExplainedKind::Greater.to_string(), "`>`");
    let mut cursor = Explained::cursor(">>");
    assert!(cursor.eat_prefix(ExplainedKind::Greater));
    assert_eq!(cursor.token(), &Explained::Greater);
}
