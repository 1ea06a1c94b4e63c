// The further loops of the section `wrong`. The module `on_cursor` has the enum as the cursor needs it.

thread_local! {
    static RECORDS: RefCell<Vec<Record>> = const { RefCell::new(Vec::new()) };
}

/// Does the job of `tokenize` with the default back end's iterator.
#[unsafe(no_mangle)]
pub fn push(text: &str) -> u64 {
    RECORDS.with_borrow_mut(|records| {
        records.clear();
        for (token, span) in on_default::Token::lexer(text).spanned() {
            records.push(Record {
                start: span.start as u32,
                end: span.end as u32,
                kind: token.map_or(ERROR, |token| token as u8),
            });
        }
        std::hint::black_box(records).len() as u64
    })
}

/// Does the job of `iterate` with the cursor.
#[unsafe(no_mangle)]
pub fn cursor(text: &str) -> u64 {
    use on_cursor::{END, ITERATOR_GIVES_END, Token};

    let mut cursor = Token::cursor(text);
    let mut digest = Digest::default();
    while cursor.current() != END {
        let kind = match cursor.current() {
            Token::CursorError => ERROR,
            kind => kind as u8,
        };
        digest = digest.token(kind, cursor.span());
        cursor.advance();
    }
    if ITERATOR_GIVES_END {
        digest = digest.token(END as u8, cursor.span());
    }
    digest.0
}
