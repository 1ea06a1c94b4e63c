//! A program written for logos, on `lexgen-logos`.

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Number,
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(error = Fault, extras = usize, skip r"[ \t]+", subpattern digit = "[0-9]")]
enum Token<'s> {
    #[token("\n", new_line)]
    #[regex("#[^\n]*", logos::skip, allow_greedy = true)]
    Nothing,
    #[token("end", ignore(case))]
    End,
    #[regex("[a-z]+", priority = 1)]
    Word(&'s str),
    #[regex("(?&digit)+", |lex| lex.slice().parse())]
    Number(u8),
    #[regex("[A-D]", |lex| if lex.slice() == "A" { Filter::Skip } else { Filter::Emit(lex.span().start) })]
    Place(usize),
    #[token("!", callback = |_| FilterResult::<(), Fault>::Error(Fault::Number))]
    Bang,
}

fn new_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

#[derive(Logos, Debug, PartialEq)]
#[logos(utf8 = false)]
enum Binary {
    #[token(b"\xff\x00")]
    Marker,
}

fn count<'s, T: Logos<'s, Source = str, Extras: Default>>(text: &'s str) -> usize {
    T::lexer(text).count()
}

#[test]
fn tokens() {
    let mut lexer: SpannedIter<Token> = Token::lexer("END ends 7 # x\n300 AB!?").spanned();
    let items: Vec<(_, Span)> = lexer.by_ref().collect();
    assert_eq!(
        items,
        [
            (Ok(Token::End), 0..3), (Ok(Token::Word("ends")), 4..8), (Ok(Token::Number(7)), 9..10),
            (Err(Fault::Number), 15..18), (Ok(Token::Place(20)), 20..21), (Err(Fault::Number), 21..22),
            (Err(Fault::Unknown), 22..23),
        ]
    );
    assert_eq!(lexer.extras, 1);
    assert_eq!(count::<Token>("a b"), 2);
    assert_eq!(Vec::from_iter(Binary::lexer(b"\xff\x00\x01")), [Ok(Binary::Marker), Err(())]);
}

#[test]
fn the_source() {
    assert_eq!(Source::read::<u8>("abc", 1), Some(b'b'));
    assert_eq!("abc".read::<&[u8; 2]>(1), Some(b"bc"));
    assert_eq!(Source::slice("abc", 1..2), Some("b"));
    assert!(!"é".is_boundary(1));
}
