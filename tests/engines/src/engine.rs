//! One lexer, and all the ways to get tokens out of it.

use std::rc::Rc;

use lexgen::__private::LaneKernel;
use lexgen::{Error, ErrorKind, Span};
use lexgen_oracle::{Failure, Found, Item};

/// A way to lex a whole input.
pub type Way = Rc<dyn Fn(&[u8]) -> Vec<Item>>;
/// A way to lex an input that comes in chunks.
type Feed = Box<dyn Fn(&[&[u8]]) -> Vec<Item>>;

/// The kernels in plain Rust are too slow for more, and this much spans several of their blocks.
const LONGEST_FOR_MODELS: usize = 40 << 10;
/// On less input than this, only an eager kernel runs.
const SHORTEST_FOR_TUNED: usize = 2 << 10;

/// The kernels of the vector engine that can run here, with their own thresholds. The models always can.
pub fn tuned_kernels() -> impl Iterator<Item = (&'static str, LaneKernel)> {
    LaneKernel::all().filter_map(|(name, kernel)| Some((name, kernel?)))
}

/// The same kernels, made to run on short and broken texts too.
pub fn kernels() -> impl Iterator<Item = (&'static str, LaneKernel)> {
    tuned_kernels().map(|(name, kernel)| (name, kernel.eager()))
}

/// A lexer whose token type has been erased.
pub struct Engine {
    /// The back end, or `interpreter`.
    pub name: &'static str,
    /// The ways to lex a whole input, by name. The first is the iterator.
    pub ways: Vec<(String, Way)>,
    /// The push interface, unless it is the same as that of the default back end.
    pub stream: Option<Feed>,
    /// Whether its tokens have their fields.
    pub has_fields: bool,
}

impl Engine {
    /// The way of this name.
    pub fn way(&self, name: &str) -> &Way {
        let way = self.ways.iter().find(|way| way.0 == name);
        &way.unwrap_or_else(|| panic!("{} has no way `{name}`", self.name))
            .1
    }

    /// Adds the ways `WAY on KERNEL` and `WAY on eager KERNEL`, for a way that uses the vector engine.
    /// No result then depends on which kernel this processor would choose.
    pub(crate) fn add_kernels(&mut self, way: &str, has_tuned: bool) {
        let tuned = tuned_kernels()
            .filter(|_| has_tuned)
            .map(|(name, kernel)| (name.to_owned(), kernel));
        let eager = kernels().map(|(name, kernel)| (format!("eager {name}"), kernel));
        for (name, kernel) in tuned.chain(eager) {
            let lex = self.way(way).clone();
            let forced = move |text: &[u8]| kernel.force(|| lex(text));
            self.ways
                .push((format!("{way} on {name}"), Rc::new(forced)));
        }
    }

    /// The ways that are worth running on a text of this length.
    pub fn ways_for(&self, len: usize) -> impl Iterator<Item = &(String, Way)> {
        self.ways.iter().filter(move |(way, _)| {
            let is_tuned = way.contains(" on ") && !way.contains("eager");
            let is_model = way.contains("model");
            !(is_tuned && len < SHORTEST_FOR_TUNED || is_model && len > LONGEST_FOR_MODELS)
        })
    }
}

/// What a lexer reads.
pub trait Source {
    /// The same bytes as this type.
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Source for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("a `str` lexer is given UTF-8")
    }
}

impl Source for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// Converts what a lexer yielded, and checks that an error knows its own place.
pub fn item(token: Result<Found, &Error>, span: Span) -> Item {
    let failure = |error: &Error| {
        assert_eq!(error.span().end, span.end, "{error}");
        if error.kind() == ErrorKind::UnclosedMode {
            return Failure::UnclosedMode(error.span().start);
        }
        assert_eq!(error.span().start, span.start, "{error}");
        match error.kind() {
            ErrorKind::Unrecognized => Failure::Unrecognized,
            ErrorKind::Unterminated => Failure::Unterminated,
            ErrorKind::NoProgress => Failure::NoProgress,
            ErrorKind::Rejected => Failure::Rejected,
            ErrorKind::Invalid => Failure::Invalid,
            ErrorKind::PoppedLastMode => Failure::PoppedLastMode,
            ErrorKind::ModeStackFull => Failure::ModeStackFull,
            _ => panic!("the oracle knows no such error: {error}"),
        }
    };
    (token.map_err(failure), span)
}

/// Defines `engine()` for the `Token` and the `found(&Token)` in scope.
#[macro_export]
macro_rules! engine {
    (@parallel "default", $text:ident, $tokens:ident) => {
        Token::par_tokenize_into($text, &mut $tokens)
    };
    // Threads share nothing with the scanner but its results, and they are slow to compile.
    (@parallel $name:tt, $text:ident, $tokens:ident) => {
        unreachable!("only the default back end runs on threads")
    };
    // Only the iterator differs on this back end.
    (@finish "vector", $iterate:ident, $rewind:ident, $($others:ident),*) => {
        $crate::Engine::on_vector($iterate, $rewind)
    };
    (@finish $name:tt, $($ways:ident),*) => {
        $crate::Engine::compiled($name, $($ways),*)
    };
    ($name:tt) => {
        #[allow(dead_code, reason = "a back end may use only some of the ways")]
        pub(crate) fn engine() -> $crate::Engine {
            use lexgen::Lex;
            use lexgen_oracle::Item;
            use $crate::Source;

            fn item(token: Result<&Token, &lexgen::Error>, span: lexgen::Span) -> Item {
                $crate::item(token.map(found), span)
            }

            fn iterate(text: &[u8]) -> Vec<Item> {
                let mut lexer = Token::lexer(Source::from_bytes(text));
                let mut items = Vec::new();
                while let Some(token) = lexer.next() {
                    items.push(item(token.as_ref(), lexer.span()));
                }
                items
            }

            /// Before each token, goes up to two tokens ahead and comes back.
            #[allow(clippy::let_unit_value, reason = "some lexers have extras")]
            fn rewind(text: &[u8]) -> Vec<Item> {
                let mut lexer = Token::lexer(Source::from_bytes(text));
                let mut items = Vec::new();
                loop {
                    let (checkpoint, extras) = (lexer.checkpoint(), lexer.extras);
                    for _ in 0..items.len() % 3 {
                        lexer.next();
                    }
                    lexer.rewind(&checkpoint);
                    lexer.extras = extras;
                    let Some(peeked) = lexer.peek() else { return items };
                    lexer.next();
                    items.push(item(peeked.as_ref(), lexer.span()));
                }
            }

            /// Goes on with a new lexer after each of the first items, and then ever more rarely.
            #[allow(clippy::let_unit_value, reason = "some lexers have extras")]
            fn resume(text: &[u8]) -> Vec<Item> {
                let text = Source::from_bytes(text);
                let (mut lexer, mut items) = (Token::lexer(text), Vec::new());
                while let Some(token) = lexer.next() {
                    items.push(item(token.as_ref(), lexer.span()));
                    if items.len() < 16 || items.len().is_power_of_two() {
                        let extras = lexer.extras;
                        lexer = Token::lexer(text).resume(lexer.span().end, &lexer.snapshot());
                        lexer.extras = extras;
                    }
                }
                items
            }

            fn tokenize(text: &[u8], parallel: bool) -> Vec<Item> {
                // The buffer starts with other tokens in it, as a reused one does.
                let mut tokens = Token::tokenize(Source::from_bytes(b"a b 0 \" -"));
                let text = Source::from_bytes(text);
                if parallel {
                    $crate::engine!(@parallel $name, text, tokens);
                } else {
                    Token::tokenize_into(text, &mut tokens);
                }
                let mut items = Vec::new();
                for (token, span) in tokens.iter() {
                    items.push(item(token, span));
                }
                assert_eq!(tokens.len(), items.len());
                items
            }

            fn stream(chunks: &[&[u8]]) -> Vec<Item> {
                let mut stream = Token::stream();
                let mut items = Vec::new();
                for chunk in chunks {
                    for (token, span) in stream.feed(chunk).map(Result::unwrap) {
                        items.push(item(token.as_ref(), span));
                    }
                }
                for (token, span) in stream.finish().map(Result::unwrap) {
                    items.push(item(token.as_ref(), span));
                }
                items
            }

            $crate::engine!(@finish $name, iterate, rewind, resume, tokenize, stream)
        }
    };
}

impl Engine {
    /// For [`engine!`].
    pub fn compiled(
        name: &'static str,
        iterate: fn(&[u8]) -> Vec<Item>,
        rewind: fn(&[u8]) -> Vec<Item>,
        resume: fn(&[u8]) -> Vec<Item>,
        tokenize: fn(&[u8], bool) -> Vec<Item>,
        stream: fn(&[&[u8]]) -> Vec<Item>,
    ) -> Self {
        let mut engine = Self {
            name,
            ways: vec![
                ("iterate".into(), Rc::new(iterate)),
                ("rewind".into(), Rc::new(rewind)),
                (
                    "tokenize".into(),
                    Rc::new(move |text| tokenize(text, false)),
                ),
            ],
            stream: Some(Box::new(stream)),
            has_fields: true,
        };
        if name == "default" {
            engine.ways.push(("resume".into(), Rc::new(resume)));
            engine
                .ways
                .push(("parallel".into(), Rc::new(move |text| tokenize(text, true))));
            engine.add_kernels("tokenize", true);
        }
        engine
    }

    /// For [`engine!`].
    pub fn on_vector(iterate: fn(&[u8]) -> Vec<Item>, rewind: fn(&[u8]) -> Vec<Item>) -> Self {
        let mut engine = Self {
            name: "vector",
            ways: vec![
                ("iterate".into(), Rc::new(iterate)),
                ("rewind".into(), Rc::new(rewind)),
            ],
            stream: None,
            has_fields: true,
        };
        engine.add_kernels("iterate", true);
        engine.add_kernels("rewind", false);
        engine
    }
}

/// The engines of a module that has a submodule for each back end.
#[macro_export]
macro_rules! engines {
    ($module:ident) => {
        vec![
            $module::default::engine(),
            $module::by_match::engine(),
            $module::by_table::engine(),
            $module::by_vector::engine(),
        ]
    };
}
