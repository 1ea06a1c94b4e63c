//! Streams and readers.

use std::io;

use lexgen::{Batch, Lex, Reader, ReaderIter, Stream, StreamError, Streamable, Unit};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip("[ \n]", |lex| lex.extras += 1), extras = usize)]
enum Borrowing<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[token("<", |lex| lex.remainder().is_empty())]
    Peeking,
}

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip "[ \n]")]
enum Owning {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u32),
}

fn count<T: Streamable<StreamExtras: Default>>(text: &str) -> usize {
    let mut stream = Stream::<T>::new();
    stream.feed(text).count() + stream.finish().count()
}

#[test]
fn feeding() {
    let mut stream: Stream<Borrowing<'static>> = Borrowing::stream_with_extras(10).skip_bom().track_lines();
    assert_eq!(stream.feed(b"\xef\xbb\xbfcaf\xc3").count(), 0);
    let mut batch: Batch<Borrowing> = stream.feed(b"\xa9\nx");
    assert_eq!(batch.next(), Some(Ok((Ok(Borrowing::Word("café")), 3..8))));
    assert_eq!((batch.slice(), batch.mode(), *batch.extras()), ("café", (), 10));
    assert_eq!(batch.line_column(Unit::Chars).unwrap().line, 1);
    *batch.extras_mut() += 10;
    drop(batch);
    assert_eq!(stream.finish().next(), Some(Ok((Ok(Borrowing::Word("x")), 9..10))));
    *stream.extras_mut() += *stream.extras();
    assert_eq!(stream.into_extras(), 42);
    assert_eq!(count::<Owning>("1 2 3"), 3);
}

#[test]
fn failures() {
    let failure = |limit, text: &[u8]| Borrowing::stream().token_limit(limit).feed(text).find_map(Result::err).unwrap();
    let error = failure(4, b"a abcdefgh");
    assert!(matches!(error, StreamError::TokenTooLong { limit: 4, .. }) && error.offset() == 2);
    let error = failure(99, b"a \xff");
    assert!(matches!(error, StreamError::InvalidUtf8 { .. }) && error.offset() == 2);
    assert!(matches!(failure(99, b"< "), StreamError::NeedsWholeInput { .. }));
}

#[test]
fn reading() -> io::Result<()> {
    let mut tokens: ReaderIter<Owning, &[u8]> = Owning::stream().track_lines().reader(&b"1\n 22"[..]).into_iter();
    assert_eq!(tokens.nth(1).transpose()?, Some((Ok(Owning::Number(22)), 3..5)));
    assert_eq!(tokens.slice(), "22");
    assert_eq!(tokens.line_column(Unit::Bytes).unwrap().to_string(), "2:2");

    let mut reader: Reader<Borrowing, &[u8]> = Borrowing::reader(&b"a b c"[..]);
    let mut count = 0;
    while let Some(batch) = reader.next_batch()? {
        count += batch.count();
    }
    assert_eq!((count, *reader.extras(), reader.get_mut().len()), (3, 2, 0));
    assert_eq!(reader.into_parts().0.into_extras(), 2);

    let error = Owning::reader(&b"\xff"[..]).into_iter().next().unwrap().unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::InvalidData);
    Ok(())
}
