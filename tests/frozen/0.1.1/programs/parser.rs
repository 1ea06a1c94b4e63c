//! Kinds, sets of kinds and the cursor.

use std::collections::{BTreeSet, HashSet};

use lexgen::{Cursor, CursorCheckpoint, CursorToken, HasKind, KindSet, Lex, LexKind, Unexpected, Unit, UnknownKind};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(kind = Kind, extras = usize)]
enum Token<'s> {
    #[regex("[ \n]+")]
    #[lexgen(trivia)]
    Space(&'s str),
    #[token("let")]
    Let,
    #[regex("[a-z]+", |lex| { lex.extras += 1; lex.slice() })]
    #[lexgen(label = "a name")]
    Name(&'s str),
    #[token(concat!("=", ""))]
    Equals,
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
    #[error]
    Unknown,
    #[eof]
    End,
}

const STARTS: KindSet<Kind> = Kind::set(&[Kind::Let, Kind::Name]);
const FOLLOWS: KindSet<Kind> = STARTS.union(Kind::set(&[Kind::End]));

fn kind_of<T: HasKind>(token: &T) -> T::Kind {
    token.kind()
}

fn count<K: LexKind>() -> usize {
    K::ALL.len()
}

fn skip_to<'s, T: CursorToken<'s>>(cursor: &mut Cursor<'s, T>, kinds: KindSet<T::Kind>) {
    while !cursor.at_any(kinds) {
        cursor.advance();
    }
}

#[test]
fn kinds() {
    assert_eq!((Token::Name("x").kind(), kind_of(&Token::Let)), (Kind::Name, Kind::Let));
    assert_eq!((Kind::ALL[1], count::<Kind>()), (Kind::Let, 8));
    assert_eq!((Kind::Let.name(), Kind::Let.text(), Kind::Name.text()), ("Let", Some("let"), None));
    assert_eq!([Kind::Let, Kind::Name, Kind::End, Kind::Space].map(|kind| kind.to_string()), ["`let`", "a name", "end of input", "Space"]);
    assert!(Kind::Space.is_trivia() && !Kind::Let.is_trivia());
    assert_eq!((u16::from(Kind::Name), Kind::Name as u16, Kind::try_from(2)), (2, 2, Ok(Kind::Name)));
    let unknown: UnknownKind = Kind::try_from(8).unwrap_err();
    assert_eq!(unknown.number(), 8);
    let _: &dyn std::error::Error = &unknown;
    assert_eq!(BTreeSet::from([Kind::End, Kind::Let]).first(), Some(&Kind::Let));
}

#[test]
fn sets() {
    let mut set: KindSet<Kind> = KindSet::default();
    assert!(set.is_empty() && !STARTS.contains(Kind::End));
    set.insert(Kind::Name);
    set.insert(Kind::Let);
    assert_eq!(set, STARTS);
    assert!(HashSet::from([set]).contains(&[Kind::Let, Kind::Name].into_iter().collect()));
    assert_eq!(Vec::from_iter(FOLLOWS.iter()), [Kind::Let, Kind::Name, Kind::End]);
    assert_eq!(FOLLOWS.to_string(), "`let`, a name or end of input");
}

#[test]
fn the_cursor() {
    let mut cursor: Cursor<Token> = Token::cursor("let x\n  = y >> ?");
    assert_eq!((cursor.current(), cursor.nth(2), cursor.nth(99)), (Kind::Let, Kind::Equals, Kind::End));
    assert_eq!(cursor.expect(Kind::Let), Ok(Token::Let));
    assert_eq!(cursor.expect_any(STARTS), Ok(Token::Name("x")));
    assert_eq!((cursor.token(), cursor.span(), cursor.slice(), cursor.previous_span()), (&Token::Equals, 8..9, "=", 4..5));
    assert_eq!(Vec::from_iter(cursor.trivia()), [(&Token::Space("\n  "), 5..8)]);
    assert_eq!(cursor.line_column(Unit::Chars).to_string(), "2:3");

    assert!(!cursor.at(Kind::Greater) && !cursor.eat(Kind::Let));
    let error: Unexpected<Kind> = cursor.expect(Kind::Name).unwrap_err();
    assert_eq!((error.span(), error.found()), (8..9, Kind::Equals));
    assert_eq!(error.expected(), Kind::set(&[Kind::Let, Kind::Name, Kind::Greater]));
    assert_eq!(cursor.unexpected(), error);
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();

    let checkpoint: CursorCheckpoint<Kind> = cursor.checkpoint();
    skip_to(&mut cursor, Kind::set(&[Kind::Shift]));
    assert!(cursor.eat_prefix(Kind::Greater));
    assert_eq!((cursor.span(), cursor.advance(), cursor.advance()), (13..14, Token::Greater, Token::Unknown));
    assert_eq!((cursor.advance(), cursor.advance()), (Token::End, Token::End));
    cursor.rewind(&checkpoint);
    assert_eq!(cursor.nth(2), Kind::Shift);
    cursor.rewind(checkpoint);
    assert_eq!(*cursor.extras(), 2);
    assert_eq!(cursor.into_extras(), 2);
}

#[test]
fn a_cursor_on_a_prepared_lexer() {
    let mut cursor = Cursor::new(Token::lexer_with_extras("let letter", 5).within(4..7));
    assert_eq!((cursor.span(), cursor.advance(), cursor.current()), (4..7, Token::Let, Kind::End));
    assert_eq!(cursor.into_extras(), 5);
}
