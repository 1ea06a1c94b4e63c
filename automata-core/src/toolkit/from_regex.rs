//! From a regex with ε and ∅ to its NFA.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetUnion, Flag, Flags, LiteralKind, Span};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::Translator;

use super::{Automaton, Error, Options, Syntax, anchors, names, textbook_parser};
use crate::translate::translate;
use crate::{AlphabetBuilder, BuildError, SymbolSet, Unit, thompson};

/// A regex of either syntax, with no mistake in it.
pub(super) struct Parsed {
    /// The regex as it was written, but with ε and ∅ as the empty regex and the empty class.
    pub(super) tree: Ast,
    /// The regex simplified, so that `a|b` is a class.
    pub(super) regex: Hir,
    /// Σ.
    pub(super) alphabet: SymbolSet,
}

pub(super) fn build(pattern: &str, options: &Options) -> Result<Automaton, Error> {
    let automaton = construct(&parse(pattern, options)?, options);
    Ok(automaton.map_err(Error::Nfa)?.renumbered())
}

fn construct(parsed: &Parsed, options: &Options) -> Result<Automaton, BuildError> {
    let regex = &parsed.regex;
    let budget = &mut options.budget();
    let mut alphabet = AlphabetBuilder::of_set(&parsed.alphabet);
    alphabet.add_regex(regex)?;
    let alphabet = alphabet.build(budget)?;
    let mut nfa = thompson::build(regex, &alphabet, budget)?;
    let looks = regex.properties().look_set();
    if !looks.is_empty() {
        nfa = anchors::resolve(&nfa, &alphabet, looks, budget)?;
    }
    Ok(Automaton {
        alphabet: alphabet.into(),
        names: names::numbered(nfa.state_count()),
        nfa,
        options: options.clone(),
    })
}

pub(super) fn parse(pattern: &str, options: &Options) -> Result<Parsed, Error> {
    let stated = options.alphabet.as_ref();
    let (mut tree, implied) = match options.syntax {
        Syntax::Regex => {
            let tree = ast::parse::Parser::new().parse(pattern);
            let tree = tree.map_err(|it| error(pattern, it.span(), it.kind()))?;
            (tree, SymbolSet::all(Unit::Char))
        }
        Syntax::Textbook => textbook_parser::parse(pattern, stated.is_some())?,
    };
    let mut rewriter = Rewriter {
        alphabet: stated,
        stranger: None,
    };
    rewriter.visit(&mut tree);
    if let Some(literal) = rewriter.stranger {
        let cause = Error::OutsideAlphabet(literal.c);
        return Err(error(pattern, &literal.span, cause));
    }
    let regex = translate(Translator::new(), pattern, &tree);
    Ok(Parsed {
        regex: regex.map_err(|it| error(pattern, it.span(), it.kind()))?,
        tree,
        alphabet: stated.cloned().unwrap_or(implied),
    })
}

pub(super) fn error(pattern: &str, span: &Span, cause: impl ToString) -> Error {
    Error::Regex {
        pattern: pattern.to_owned(),
        span: span.start.offset..span.end.offset,
        cause: cause.to_string(),
    }
}

/// Gives ε and ∅ their meanings, and looks for a literal outside the alphabet.
struct Rewriter<'a> {
    alphabet: Option<&'a SymbolSet>,
    stranger: Option<ast::Literal>,
}

impl Rewriter<'_> {
    /// The parser's limit on nesting bounds the recursion.
    fn visit(&mut self, tree: &mut Ast) {
        match tree {
            Ast::Literal(literal) => match (literal.c, &literal.kind) {
                ('ε', LiteralKind::Verbatim) => *tree = Ast::empty(literal.span),
                ('∅', LiteralKind::Verbatim) => *tree = empty_class(literal.span),
                (symbol, _) if self.alphabet.is_some_and(|it| !it.contains(symbol)) => {
                    self.stranger.get_or_insert_with(|| (**literal).clone());
                }
                _ => {}
            },
            Ast::Flags(set) => self.note(&set.flags),
            Ast::Group(group) => {
                if let Some(flags) = group.flags() {
                    self.note(flags);
                }
                self.visit(&mut group.ast);
            }
            Ast::Repetition(repetition) => self.visit(&mut repetition.ast),
            Ast::Alternation(branches) => branches.asts.iter_mut().for_each(|it| self.visit(it)),
            Ast::Concat(parts) => parts.asts.iter_mut().for_each(|it| self.visit(it)),
            _ => {}
        }
    }

    /// Once case is ignored, a literal is a class, which may reach outside the alphabet.
    fn note(&mut self, flags: &Flags) {
        if flags.flag_state(Flag::CaseInsensitive) == Some(true) {
            self.alphabet = None;
        }
    }
}

fn empty_class(span: Span) -> Ast {
    let kind = ClassSet::union(ClassSetUnion {
        span,
        items: Vec::new(),
    });
    Ast::class_bracketed(ast::ClassBracketed {
        span,
        negated: false,
        kind,
    })
}
