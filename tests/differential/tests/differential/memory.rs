//! Iterating allocates nothing, and no safe call reads outside the input or splits a character.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::Lex;

lexers! {
    #[lexgen(skip " +", skip r"(?s)/\*.*?\*/")]
    enum everything {
        #[token("let", ignore(case))] Let,
        #[regex(r"\pL+", except = "no")] Name,
        #[regex("[0-9]", followed_by = "[0-9]*%", priority = 3)] Percent,
        #[regex("[0-9]")] Digit,
        #[token("/")] Slash,
        #[token("(", push = Initial)] Open,
        #[token(")", pop)] Close,
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip " ")]
enum Pair<'s> {
    #[regex("(?<key>[a-z=]+)=(?<value>[0-9]+)?")]
    Pair { key: &'s str, value: Option<u32> },
}

fn count_without_allocating<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
    let mut count = 0;
    let allocations = allocation_counter::measure(|| {
        let mut lexer = T::lexer(text);
        let start = lexer.checkpoint();
        lexer.peek();
        lexer.next();
        lexer.rewind(&start);
        count = lexer.spanned().count();
    });
    assert_eq!(allocations.count_total, 0);
    count
}

#[test]
fn iterating_allocates_nothing() {
    let text = format!(
        "LET é /**/ (no) ? {} )( / /* {}",
        "1".repeat(100),
        "a ".repeat(50)
    );
    assert_eq!(
        count_without_allocating::<everything::default::Token>(&text),
        163
    );
    assert_eq!(
        count_without_allocating::<everything::by_match::Token>(&text),
        163
    );
    assert_eq!(
        count_without_allocating::<everything::by_table::Token>(&text),
        163
    );
    assert_eq!(
        count_without_allocating::<Pair>("a=1 b=c= d=99999999999"),
        3
    );
}

#[test]
fn a_wrong_bump_panics_and_leaves_the_lexer_sound() {
    for bytes in [2, 4, 5, 6, 8, usize::MAX - 2, usize::MAX] {
        let mut lexer = everything::default::Token::lexer("let é😀");
        lexer.next();
        assert!(
            catch_unwind(AssertUnwindSafe(|| lexer.bump(bytes))).is_err(),
            "bump({bytes})"
        );
        assert_eq!((lexer.slice(), lexer.remainder()), ("let", " é😀"));
        assert_eq!(lexer.next(), Some(Ok(everything::default::Token::Name)));
    }
}

#[test]
fn a_wrong_start_or_a_foreign_checkpoint_panics() {
    use everything::default::{Token, TokenMode};

    for offset in [1, 3, usize::MAX] {
        assert!(
            catch_unwind(|| Token::lexer("é")
                .starting_at(offset, TokenMode::Initial)
                .count())
            .is_err()
        );
    }
    let mut other = Token::lexer("a b");
    other.next();
    assert!(
        catch_unwind(AssertUnwindSafe(
            || Token::lexer("éa").rewind(&other.checkpoint())
        ))
        .is_err()
    );
}

/// The tables and the plan must not write out a cell for each state and class either.
#[test]
fn an_interpreter_for_chinese_keywords_takes_memory_in_proportion_to_their_number() {
    let peak = |count: u32| {
        let han = |index| char::from_u32(0x4e00 + index).unwrap();
        let keyword = |index| format!("#[token(\"{}{}\")] K{index},", han(index), han(index + 1));
        let keywords: String = (0..count).map(keyword).collect();
        let spec = format!(r#"#[derive(Lex)] enum T {{ #[regex(r"\p{{L}}+")] Name, {keywords} }}"#);
        let compile = || drop(lexgen_engines::interpret(&spec, Vec::new()).unwrap());
        allocation_counter::measure(compile).bytes_max
    };
    let [some, many] = [750, 3000].map(peak);
    assert!(many < 5 * some, "{some} bytes grow to {many}");
}
