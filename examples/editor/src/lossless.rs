//! A parser that never fails. Its rowan tree holds every byte of the input, mistakes included.

use lexgen::{Cursor, KindSet, Unexpected};
use rowan::{GreenNodeBuilder, Language, SyntaxNode};

use crate::syntax::SyntaxKind::{self, *};

/// Keeps the recursion, ours and rowan's, within the stack.
const MAX_DEPTH: usize = 200;

const ATOMS: KindSet<SyntaxKind> = SyntaxKind::set(&[Name, Number, String]);
/// A list cannot go on at one of these. Its parent may want it, so it is not passed over.
const CLOSERS: KindSet<SyntaxKind> = SyntaxKind::set(&[CloseParen, CloseBracket, End]);

impl Language for SyntaxKind {
    type Kind = Self;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::try_from(raw.0).expect("the tree was built from these kinds")
    }

    fn kind_to_raw(kind: Self) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind.into())
    }
}

pub fn parse(text: &str) -> (SyntaxNode<SyntaxKind>, Vec<Unexpected<SyntaxKind>>) {
    let mut parser = Parser {
        text,
        cursor: SyntaxKind::cursor(text),
        tree: GreenNodeBuilder::new(),
        owes_trivia: true,
        errors: Vec::new(),
    };
    parser.tree.start_node(SyntaxKind::kind_to_raw(Root));
    while !parser.cursor.at(End) {
        parser.expression(0);
    }
    parser.add_trivia();
    parser.tree.finish_node();
    (SyntaxNode::new_root(parser.tree.finish()), parser.errors)
}

struct Parser<'s> {
    text: &'s str,
    cursor: Cursor<'s, SyntaxKind>,
    tree: GreenNodeBuilder<'static>,
    /// The trivia before the cursor is not yet in the tree. It waits so that no node starts or ends
    /// with trivia.
    owes_trivia: bool,
    errors: Vec<Unexpected<SyntaxKind>>,
}

impl Parser<'_> {
    /// Takes at least one token.
    fn expression(&mut self, depth: usize) {
        if self.cursor.at_any(ATOMS) {
            self.add_token();
        } else if depth < MAX_DEPTH && self.cursor.at(OpenParen) {
            self.node(Call, |parser| {
                parser.add_token();
                parser.expect(Name);
                parser.elements(CloseParen, depth + 1);
            });
        } else if depth < MAX_DEPTH && self.cursor.at(OpenBracket) {
            self.node(List, |parser| {
                parser.add_token();
                parser.elements(CloseBracket, depth + 1);
            });
        } else {
            self.complain();
            self.node(Error, Self::add_token);
        }
    }

    fn elements(&mut self, close: SyntaxKind, depth: usize) {
        while !self.cursor.at(close) && !CLOSERS.contains(self.cursor.current()) {
            self.expression(depth);
        }
        self.expect(close);
    }

    /// If the token is missing, the parser goes on as if it had been there.
    fn expect(&mut self, kind: SyntaxKind) {
        if self.cursor.at(kind) {
            self.add_token();
        } else {
            self.complain();
        }
    }

    /// A second error at one token would only follow from the first.
    fn complain(&mut self) {
        let error = self.cursor.unexpected();
        if (self.errors.last()).is_none_or(|last| last.span() != error.span()) {
            self.errors.push(error);
        }
    }

    fn node(&mut self, kind: SyntaxKind, inside: impl FnOnce(&mut Self)) {
        self.add_trivia();
        self.tree.start_node(SyntaxKind::kind_to_raw(kind));
        inside(self);
        self.tree.finish_node();
    }

    fn add_token(&mut self) {
        self.add_trivia();
        let text = self.cursor.slice();
        (self.tree).token(SyntaxKind::kind_to_raw(self.cursor.advance()), text);
        self.owes_trivia = true;
    }

    fn add_trivia(&mut self) {
        if std::mem::take(&mut self.owes_trivia) {
            for (&kind, span) in self.cursor.trivia() {
                (self.tree).token(SyntaxKind::kind_to_raw(kind), &self.text[span]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random_text;

    #[test]
    fn the_tree_prints_back_to_any_input() {
        let random = (0..1000).map(|seed| random_text(&mut fastrand::Rng::with_seed(seed), 60));
        for text in random.chain(["[".repeat(10_000), "/*".repeat(100)]) {
            assert_eq!(parse(&text).0.to_string(), text);
        }
    }

    #[test]
    fn parsing_goes_on_after_each_mistake() {
        let (tree, errors) = parse("(add [1 /* c */ 2) ? (7)");
        let nodes = tree.descendants().skip(1);
        let nodes = nodes.map(|node| format!("{:?} {node}", node.kind()));
        let expected = [
            "Call (add [1 /* c */ 2)",
            "List [1 /* c */ 2",
            "Error ?",
            "Call (7)",
        ];
        assert_eq!(Vec::from_iter(nodes), expected);
        let errors = errors.iter().map(|it| format!("{:?} {it}", it.span()));
        let expected = [
            "17..18 expected `]`, found `)`",
            "19..20 expected `(`, `[`, a name, a number, a string or end of input, found an invalid token",
            "22..23 expected a name, found a number",
        ];
        assert_eq!(Vec::from_iter(errors), expected);
    }
}
