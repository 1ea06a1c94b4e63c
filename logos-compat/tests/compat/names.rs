//! The user's own names and bounds, beside those of the traits.

use logos::Logos;

on_both! {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    pub(super) enum Token {
        #[token("a")]
        A,
    }

    /// It counts as empty if it has only blanks.
    struct Text(&'static str);

    impl Text {
        fn is_empty(&self) -> bool {
            self.0.trim().is_empty()
        }
    }

    impl std::ops::Deref for Text {
        type Target = str;

        fn deref(&self) -> &str {
            self.0
        }
    }

    pub(super) fn length_and_emptiness(text: &'static str) -> (usize, bool) {
        use logos::Source;

        let text = Box::new(Text(text));
        (Source::len(&text), text.is_empty())
    }

    pub(super) fn count_without_unwinding<'s, T>(lexer: logos::Lexer<'s, T>) -> Option<usize>
    where
        T: Logos<'s>,
        T::Source: std::panic::RefUnwindSafe,
        T::Extras: std::panic::UnwindSafe + std::panic::RefUnwindSafe,
    {
        let spanned = lexer.spanned();
        std::panic::catch_unwind(|| spanned.span()).ok()?;
        std::panic::catch_unwind(move || spanned.count()).ok()
    }
}

#[test]
fn source_does_not_hide_is_empty() {
    assert_eq!(theirs::length_and_emptiness(" "), (1, true));
    assert_eq!(ours::length_and_emptiness(" "), (1, true));
}

#[test]
fn generic_code_still_has_is_empty() {
    fn is_empty(source: &(impl logos::Source + ?Sized)) -> bool {
        source.is_empty()
    }
    assert!(is_empty("") && !is_empty(&vec![0_u8]));
}

#[test]
fn a_generic_lexer_is_unwind_safe() {
    assert_same_tokens!(Token, "aa");
    assert_same!(count_without_unwinding(logos::Lexer::<Token>::new("aa")));
}

/// Programs rely on this, so `Logos` cannot be a second trait without the items of `Lex`.
#[test]
fn logos_and_lex_are_one_trait() {
    fn mode<'s, T: Logos<'s>>(lexer: &lexgen::Lexer<'s, T>) -> T::Mode {
        lexer.mode()
    }
    fn count<'s, T: Logos<'s, Extras: Default> + lexgen::Lex<'s>>(text: &'s T::Source) -> usize {
        T::lexer(text).count()
    }
    let () = mode(&ours::Token::lexer("a"));
    assert_eq!(count::<ours::Token>("aa"), 2);
}
