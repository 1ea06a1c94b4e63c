//! The methods of `Lexer`, and the types around it.

use lexgen::{Checkpoint, Error, ErrorKind, Lex, Lexer, LineColumn, LineCounter, Source, Span, SpannedIter, Unit};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(skip r"[ \r\n]+", extras = u8)]
enum Token<'s> {
    #[regex("[a-z😀]+")]
    Word(&'s str),
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex("[^\"]+", mode = Text)]
    Text,
}

#[derive(Lex, Debug, PartialEq)]
#[lexgen(extras = u32)]
enum Other {
    #[regex("(?s).+")]
    Rest,
}

/// Code that is generic over the lexer may rely on the bounds of the trait's types.
fn first_error<'s, T: Lex<'s, Extras: Default>>(source: &'s T::Source) -> Option<String> {
    let error = T::lexer(source).find_map(Result::err)?;
    (error.clone() != T::Error::default()).then(|| format!("{:?}", Source::len(source)))
}

#[test]
fn moving_about() {
    let mut lexer: Lexer<Token> = Lexer::new("\u{feff}one\r\n😀 two!").skip_bom();
    assert_eq!(Token::lex(&mut lexer), Some(Ok(Token::Word("one"))));
    assert_eq!(lexer.peek(), Some(Ok(Token::Word("😀"))));
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (3..6, "one", "\r\n😀 two!"));
    let checkpoint: Checkpoint<Token> = lexer.checkpoint();
    lexer.nth(1);
    let place: LineColumn = lexer.line_column(Unit::Utf16);
    assert_eq!((place.line, place.column, place.to_string()), (2, 4, "2:4".to_owned()));
    assert_eq!([Unit::Chars, Unit::Bytes].map(|unit| lexer.line_column(unit).column), [3, 6]);
    lexer.bump(1);
    assert_eq!(lexer.slice(), "two!");
    lexer.rewind(&checkpoint);
    let spanned: SpannedIter<Token> = lexer.clone().spanned();
    assert_eq!(spanned.map(|(_, span)| span).collect::<Vec<Span>>(), [8..12, 13..16, 16..17]);
    assert_eq!(lexer.source().len(), 17);
    assert_eq!(Lexer::<Token>::new_partial("a b").count(), 1);
    assert_eq!(Lexer::<Token>::partial_with_extras("a b ", 1).count(), 2);
}

#[test]
fn modes() {
    let mut lexer = Token::lexer("\"a b\"").starting_at(1, TokenMode::Text);
    assert_eq!(lexer.next(), Some(Ok(Token::Text)));
    lexer.switch_mode(TokenMode::Initial);
    lexer.push_mode(TokenMode::Text);
    assert_eq!(lexer.modes().collect::<Vec<_>>(), [TokenMode::Initial, TokenMode::Initial, TokenMode::Text]);
    lexer.pop_mode();
    assert!(match lexer.mode() {
        TokenMode::Initial => true,
        TokenMode::Text => false,
    });
    assert_eq!(Other::lexer("ab").starting_at(1, ()).spanned().next(), Some((Ok(Other::Rest), 1..2)));
}

#[test]
fn morphing() {
    let mut lexer = Lexer::<Token>::with_extras("a b", 7);
    lexer.next();
    assert_eq!(lexer.clone().morph::<Other>().extras, 7);
    assert_eq!(lexer.clone().morph_with_extras::<Other>(1).extras, 1);
    assert_eq!(lexer.clone().morph_default_extras::<Other>().extras, 0);
    let other = lexer.morph_map_extras::<Other, _>(|extras| u32::from(extras) + 1);
    assert_eq!((other.extras, other.remainder()), (8, " b"));
}

#[test]
fn errors() {
    fn is_plain<T: Clone + Default + Eq + std::hash::Hash + Send + Sync + std::error::Error + 'static>(_: &T) {}

    let error: Error = Token::lexer("a ?").find_map(Result::err).unwrap();
    is_plain(&error);
    assert_eq!(error, Error::new(ErrorKind::Unrecognized, 2..3));
    assert_eq!(error.to_string(), "unrecognized input at bytes 2..3");
    assert_eq!(first_error::<Token>("a ?").as_deref(), Some("3"));

    #[derive(Lex, Debug, PartialEq)]
    enum Number {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
    }
    assert_eq!(Number::lexer("300").next(), Some(Err(Error::new(ErrorKind::Rejected, 0..3))));
}

#[test]
fn counting_lines() {
    let mut counter = LineCounter::new();
    counter.advance("a\r");
    counter.advance(b"\nbc");
    assert_eq!(counter.line_column(Unit::Chars).to_string(), "2:3");
    assert_eq!(LineCounter::new().locate("a\nb", 2, Unit::Bytes).to_string(), "2:1");
}
