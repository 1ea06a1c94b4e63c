//! A stand-in for logos whose scanner costs nothing, which shows the limit for any lexer generator.
//!
//! The first time that a program lexes a text, logos scans it, and each match is recorded. From then
//! on `next` reads the recording and does not look at the text. A token whose rule has no callback is
//! copied from the recording. Callbacks and the program's own wrappers still run, so their time is
//! what is left.
//!
//! One recording has the matches of all the program's enums, in the order in which they were asked
//! for. So it also covers `morph` and the lexers that callbacks make.

use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::ptr;
use std::sync::{LazyLock, Mutex};

use bumpalo::Bump;
pub use contestant_replay_derive::Logos;
use logos::internal::{CallbackResult, LexerInternal};
pub use logos::*;

/// What to do for a match: one of the constants, a rule's index, or above those a token's address.
/// It is one word, since a larger recording takes longer to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action(usize);

impl Action {
    /// Runs logos's code for text that no rule matches.
    pub const FAIL: Self = Self(4094);
    /// Gives `None`. No token has an address this low.
    pub const END: Self = Self(4095);

    /// Runs logos's code for the rule with this index.
    pub fn run(rule: usize) -> Self {
        assert!(rule < Self::FAIL.0, "the enum has too many rules");
        Self(rule)
    }

    /// Gives a copy of this token, which must be a constant that owns nothing.
    pub fn copy<T>(token: &ManuallyDrop<T>) -> Self {
        Self(ptr::from_ref(token).expose_provenance())
    }

    /// Keeps a token that owns nothing, and gives a copy of it.
    pub fn keep<T>(token: T) -> Self {
        let tokens = TOKENS.lock().expect("no lexer has panicked");
        Self::copy(tokens.alloc(ManuallyDrop::new(token)))
    }
}

#[derive(Clone, Copy, Debug)]
struct Step {
    start: u32,
    end: u32,
    action: Action,
}

/// The recordings, by the address and the length of their texts.
static RECORDINGS: Mutex<BTreeMap<(usize, usize), Vec<Step>>> = Mutex::new(BTreeMap::new());
/// The recording that is being made.
static RECORDED: Mutex<Vec<Step>> = Mutex::new(Vec::new());
/// The tokens with payloads, side by side so that the processor fetches them ahead.
static TOKENS: LazyLock<Mutex<Bump>> = LazyLock::new(Mutex::default);
/// The next step to replay, or null while recording. An atomic could not stay in a register.
static mut NEXT: *const Step = ptr::null();

/// Goes to the start of the recording for `text`. If there is none, `lex_all` runs to make one.
///
/// # Safety
///
/// The text must never be freed, and only one thread may use this crate. Until the next call, the
/// program must use its lexers exactly as `lex_all` does.
pub unsafe fn rewind(text: &str, lex_all: impl FnOnce()) {
    let mut recordings = RECORDINGS.lock().expect("no lexer has panicked");
    let key = (text.as_ptr().addr(), text.len());
    let steps = recordings.entry(key).or_insert_with(|| {
        // SAFETY: there is only one thread.
        unsafe { NEXT = ptr::null() };
        lex_all();
        std::mem::take(&mut RECORDED.lock().expect("no lexer has panicked"))
    });
    // SAFETY: there is only one thread.
    unsafe { NEXT = steps.as_ptr() };
}

/// Adds a match to the recording. A skip that has no callback needs nothing, and is left out.
pub fn record(span: Span, action: Action) {
    let narrow = |offset| u32::try_from(offset).expect("no input has 4 GB");
    RECORDED.lock().expect("no lexer has panicked").push(Step {
        start: narrow(span.start),
        end: narrow(span.end),
        action,
    });
}

type Item<'s, T> = Option<Result<T, <T as Logos<'s>>::Error>>;

/// Gives the next item: from `scan` while recording, and afterwards from the recording. `run` is
/// logos's code for a rule, or for no rule.
///
/// # Safety
///
/// The program must have called [`rewind`], and must keep to its terms.
#[inline(always)]
pub unsafe fn next<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    scan: fn(&mut Lexer<'s, T>) -> Item<'s, T>,
    run: impl Fn(&mut Lexer<'s, T>, usize, Option<usize>) -> CallbackResult<'s, T>,
    default_error: impl Fn(&mut Lexer<'s, T>) -> T::Error,
) -> Item<'s, T> {
    // SAFETY: there is only one thread.
    if unsafe { NEXT }.is_null() {
        // The scanner gets a copy, so that the lexer itself can live in registers.
        // SAFETY: the copy is moved back, and is not dropped if the scanner panics.
        unsafe {
            let mut copy = ManuallyDrop::new(ptr::read(lexer));
            let item = scan_and_record(&mut copy, scan);
            ptr::write(lexer, ManuallyDrop::into_inner(copy));
            return item;
        }
    }
    loop {
        // SAFETY: the program asks for as many steps as it did while they were recorded.
        let step = unsafe {
            let step = NEXT.read();
            NEXT = NEXT.add(1);
            step
        };
        lexer.end(step.start as usize);
        lexer.trivia();
        lexer.end(step.end as usize);
        if step.action > Action::END {
            // SAFETY: this enum recorded the step, so a `T` that owns nothing is at the address.
            return Some(Ok(unsafe {
                ptr::with_exposed_provenance::<T>(step.action.0).read()
            }));
        }
        let rule = match step.action {
            Action::END => return None,
            Action::FAIL => None,
            Action(rule) => Some(rule),
        };
        match run(lexer, step.end as usize, rule) {
            CallbackResult::Emit(token) => return Some(Ok(token)),
            CallbackResult::Error(error) => return Some(Err(error)),
            CallbackResult::DefaultError => return Some(Err(default_error(lexer))),
            CallbackResult::Skip => {}
        }
    }
}

#[cold]
#[inline(never)]
fn scan_and_record<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    scan: fn(&mut Lexer<'s, T>) -> Item<'s, T>,
) -> Item<'s, T> {
    let item = scan(lexer);
    if item.is_none() {
        record(lexer.span(), Action::END);
    }
    item
}
