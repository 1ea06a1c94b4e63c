//! From a regex with ε and ∅ to its NFA.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetUnion, Flag, Flags, LiteralKind, Span};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::Translator;

use super::{Automaton, Error, Options, anchors, names};
use crate::{AlphabetBuilder, BuildError, SymbolSet, thompson};

pub(super) fn build(pattern: &str, options: &Options) -> Result<Automaton, Error> {
    let regex = parse(pattern, options.alphabet.as_ref())?;
    Ok(construct(&regex, options).map_err(Error::Nfa)?.renumbered())
}

fn construct(regex: &Hir, options: &Options) -> Result<Automaton, BuildError> {
    let budget = &mut options.budget();
    let stated = options.alphabet.as_ref();
    let mut alphabet = stated.map_or_else(AlphabetBuilder::unicode, AlphabetBuilder::of_set);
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

fn parse(pattern: &str, alphabet: Option<&SymbolSet>) -> Result<Hir, Error> {
    let error = |span: &Span, cause: String| Error::Regex {
        pattern: pattern.to_owned(),
        span: span.start.offset..span.end.offset,
        cause,
    };
    let mut tree = ast::parse::Parser::new()
        .parse(pattern)
        .map_err(|it| error(it.span(), it.kind().to_string()))?;
    let mut rewriter = Rewriter {
        alphabet,
        stranger: None,
    };
    rewriter.visit(&mut tree);
    if let Some(literal) = rewriter.stranger {
        return Err(error(
            &literal.span,
            Error::OutsideAlphabet(literal.c).to_string(),
        ));
    }
    Translator::new()
        .translate(pattern, &tree)
        .map_err(|it| error(it.span(), it.kind().to_string()))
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
