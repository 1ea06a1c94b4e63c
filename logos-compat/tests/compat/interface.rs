//! The methods of `Lexer` and `Source`, and code that is generic over them.

use crate::support::inputs;

on_both! {
    use logos::source::Chunk;
    use logos::{Lexer, Source, Span, SpannedIter};

    #[derive(Logos, Clone, Debug)]
    #[logos(crate = logos, extras = u8)]
    #[logos(skip " +")]
    pub(super) enum Outer {
        #[regex("[a-z]+", |lex| lex.extras += 1)]
        Word,
        #[token("\"")]
        Quote,
    }

    #[derive(Logos, Clone, Debug)]
    #[logos(crate = logos, extras = u32)]
    pub(super) enum Inner {
        #[regex("[a-z ]+", |lex| lex.extras += 10)]
        Text,
        #[token("\"")]
        Quote,
    }

    pub(super) fn morphs(mut lexer: Lexer<Outer>) -> [Vec<String>; 4] {
        lexer.find(|item| matches!(item, Ok(Outer::Quote)));
        let first = |inner: Lexer<Inner>| [vec![format!("{:?}", inner.span())], trace(inner)].concat();
        [
            first(lexer.clone().morph()),
            first(lexer.clone().morph_with_extras(7)),
            first(lexer.clone().morph_default_extras()),
            first(lexer.morph_map_extras(|words| u32::from(words) * 1000)),
        ]
    }

    pub(super) fn spanned(input: &str) -> String {
        let mut spanned: SpannedIter<Outer> = Outer::lexer_with_extras(input, 3).spanned();
        let first = spanned.next();
        spanned.extras += 1;
        let skipped = spanned.remainder().chars().next().map_or(0, char::len_utf8);
        spanned.bump(skipped);
        let rest: Vec<(Result<Outer, ()>, Span)> = spanned.clone().collect();
        format!("{first:?} {:?} {} {rest:?}", spanned.slice(), spanned.extras)
    }

    /// Lexes a stream of chunks, as logos's partial lexers are meant to.
    pub(super) fn in_chunks(input: &str, size: usize) -> Vec<String> {
        let (mut buffer, mut extras, mut seen) = (String::new(), 0, Vec::new());
        for chunk in Vec::from_iter(input.chars()).chunks(size) {
            buffer.extend(chunk);
            let mut lexer = Lexer::<Outer>::partial_with_extras(&buffer, extras);
            while let Some(item) = lexer.next() {
                seen.push(format!("{item:?} {}", lexer.slice()));
            }
            (extras, buffer) = (lexer.extras, lexer.remainder().to_owned());
        }
        [seen, trace(Lexer::<Outer>::with_extras(&buffer, extras))].concat()
    }

    type Slice<'s, T> = <<T as Logos<'s>>::Source as Source>::Slice<'s>;

    /// What a parser library builds on `T: Logos`.
    pub(super) struct Cursor<'s, T: Logos<'s>> {
        lexer: Lexer<'s, T>,
        errors: Vec<T::Error>,
    }

    impl<'s, T: Logos<'s>> Cursor<'s, T>
    where
        T::Extras: Default,
    {
        fn new(source: &'s T::Source) -> Self {
            Self { lexer: T::lexer(source), errors: vec![T::Error::default()] }
        }

        fn advance(&mut self) -> Option<(Slice<'s, T>, Option<u8>, usize)> {
            self.errors.extend(self.lexer.next()?.err().clone());
            let (source, span) = (self.lexer.source(), self.lexer.span());
            assert_eq!(source.slice(span.clone()), Some(self.lexer.slice()));
            Some((self.lexer.slice(), source.read(span.end), source.len()))
        }
    }

    pub(super) fn walk<T>(input: &str) -> String
    where
        T: for<'s> Logos<'s, Source = str, Error = (), Extras = u8>,
    {
        let mut cursor = Cursor::<T>::new(input);
        let steps: Vec<_> = std::iter::from_fn(|| cursor.advance()).collect();
        format!("{steps:?} {:?} {:?}", cursor.errors, T::lex(&mut T::lexer(input)).map(|it| it.is_ok()))
    }

    /// A user's own source.
    pub(super) struct Tail<'t>(pub(super) &'t [u8]);

    impl Source for Tail<'_> {
        type Slice<'a> = &'a [u8] where Self: 'a;

        fn len(&self) -> usize {
            self.0.len() - 1
        }

        fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
            self.0.read(offset + 1)
        }

        fn slice(&self, range: Span) -> Option<&[u8]> {
            self.0[1..].get(range)
        }

        unsafe fn slice_unchecked(&self, range: Span) -> &[u8] {
            &self.0[1..][range]
        }

        fn is_boundary(&self, index: usize) -> bool {
            index < self.0.len()
        }
    }

    pub(super) fn probe<S: Source + ?Sized>(source: &S) -> Vec<String> {
        let len = source.len();
        let at = |index| {
            let read = (source.read::<u8>(index), source.read::<&[u8; 3]>(index));
            let boundary = (index <= len).then(|| source.find_boundary(index));
            // SAFETY: the range runs from the start to a boundary.
            let before = boundary.map(|end| unsafe { source.slice_unchecked(0..end) });
            let after = source.slice(index..len);
            format!("{read:?} {boundary:?} {before:?} {after:?} {}", source.is_boundary(index))
        };
        (0..len + 2).map(at).collect()
    }

    pub(super) fn chunks() -> (usize, usize, u8, [u8; 2], Option<u8>) {
        let start = b"xyz".as_ptr();
        // SAFETY: three static bytes start there.
        let (byte, pair) = unsafe { (u8::from_ptr(start), <&[u8; 2]>::from_ptr(start)) };
        (u8::SIZE, <&[u8; 40]>::SIZE, byte, *pair, "x".read(usize::MAX))
    }
}

const PIECES: &str = "a|bc| |\"|?|é";

#[test]
fn morphing_keeps_the_span_and_converts_the_extras() {
    for input in inputs(PIECES).iter().filter(|it| it.len() < 100) {
        assert_same!(morphs(logos::Lexer::new(input.as_str())), "on {input:?}");
        assert_same!(
            morphs(logos::Lexer::new_partial(input.as_str())),
            "on {input:?}"
        );
    }
}

#[test]
fn a_spanned_iterator_is_also_its_lexer() {
    for input in inputs(PIECES) {
        assert_eq!(ours::spanned(&input), theirs::spanned(&input));
    }
}

#[test]
fn partial_lexers_stop_at_the_same_places() {
    for (input, size) in inputs(PIECES).iter().zip((1..6).cycle()) {
        assert_eq!(ours::in_chunks(input, size), theirs::in_chunks(input, size));
    }
}

#[test]
fn generic_code_sees_the_same() {
    for input in inputs(PIECES) {
        assert_eq!(
            ours::walk::<ours::Outer>(&input),
            theirs::walk::<theirs::Outer>(&input)
        );
    }
}

#[test]
fn sources_and_their_wrappers_read_alike() {
    for text in ["", "a", "aé€😀z"] {
        assert_eq!(ours::probe(text), theirs::probe(text));
        let (bytes, string) = (text.as_bytes(), text.to_owned());
        assert_eq!(ours::probe(bytes), theirs::probe(bytes));
        assert_eq!(ours::probe(&string), theirs::probe(&string));
        let nested = std::rc::Rc::new(bytes.to_vec());
        assert_eq!(ours::probe(&nested), theirs::probe(&nested));
    }
    assert_eq!(
        ours::probe(&ours::Tail(b"abcde")),
        theirs::probe(&theirs::Tail(b"abcde"))
    );
    assert_eq!(ours::chunks(), theirs::chunks());
}

#[test]
fn a_wrong_bump_panics() {
    for bytes in [1, 3] {
        let bump = || logos::Lexer::<ours::Outer>::new("é").bump(bytes);
        assert!(std::panic::catch_unwind(bump).is_err());
    }
}

#[test]
fn a_lexer_may_cross_threads() {
    let lexer = logos::Lexer::<ours::Outer>::new("a b");
    let count = std::thread::scope(|scope| scope.spawn(|| lexer.clone().count()).join());
    assert_eq!(count.unwrap(), 2);
}
