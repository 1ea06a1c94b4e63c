//! From flex's rules and their actions to lexgen's rules.

mod rule;

use std::ops::Range;
use std::slice;

use crate::c::action::{Action, Change, Reader};
use crate::c::{Moment, Returned, comments};
use crate::flex::{self, Scanner};
use crate::lexer::{Comment, Ending, Lexer, Outcome, Rule};
use crate::outside;
use crate::regex::{Regex, set_of};
use crate::source::Source;

const FALLS_THROUGH: &str =
    "`YY_BREAK` does not break, so flex runs on into the next rule's action";

struct Translation<'a> {
    source: &'a Source,
    scanner: &'a Scanner,
    reader: Reader<'a>,
    lexer: Lexer,
    /// By mode, whether it has a rule that starts with `^`.
    has_anchor: Vec<bool>,
    /// Whether `YY_BREAK` lets an action run on into the next.
    falls_through: bool,
}

/// The rules that `|` joins, and the action that they share.
struct Group<'a> {
    rules: &'a [flex::Rule],
    range: Range<usize>,
    action: Action,
}

pub(crate) fn translate(source: &Source, scanner: &Scanner) -> Lexer {
    let reader = outside::reader(source, scanner);
    let mut lexer = Lexer::default();
    outside::report(source, scanner, &reader, &mut lexer);
    let mut translation = Translation {
        source,
        scanner,
        falls_through: (reader.hook("YY_BREAK", Moment::Match)).is_some_and(|it| it.reaches_end),
        reader,
        lexer,
        has_anchor: vec![false; scanner.conditions.len()],
    };
    for rule in &scanner.rules {
        if rule.pattern.as_ref().is_some_and(|it| it.at_line_start) {
            for mode in translation.modes(rule) {
                translation.has_anchor[mode] = true;
            }
        }
    }
    translation.rules();
    translation.default_rule();
    outside::report_functions(source, &translation.reader, &mut translation.lexer);
    translation.lexer
}

impl<'a> Translation<'a> {
    fn modes(&self, rule: &flex::Rule) -> Vec<usize> {
        let all = self.scanner.conditions.iter().enumerate();
        let inclusive = all
            .filter(|(_, it)| it.is_inclusive)
            .map(|(index, _)| index);
        rule.conditions
            .clone()
            .unwrap_or_else(|| inclusive.collect())
    }

    fn actions(&self) -> Vec<Group<'a>> {
        let groups = self.scanner.rules.split_inclusive(|it| it.action.is_some());
        let read = |group: &'a [flex::Rule]| {
            let range = group.last().and_then(|it| it.action.clone());
            let range = range.unwrap_or_default();
            let moment = match group.iter().any(|it| it.pattern.is_some()) {
                true => Moment::Match,
                false => Moment::EndOfInput,
            };
            let mut action = self.reader.action(slice::from_ref(&range), moment);
            if self.falls_through && action.reaches_end {
                action.may_return_unseen = true;
                action.losses.push((range.start, FALLS_THROUGH.to_owned()));
            }
            Group {
                rules: group,
                range,
                action,
            }
        };
        groups.map(read).collect()
    }

    /// A scanner that prints or counts has no tokens, and a spec with none would be of no use. So
    /// each of its rules that runs C becomes a token; and if there is no C, each rule does.
    /// Returns the test for those rules' actions.
    fn invent_tokens(&mut self, groups: &[Group<'_>]) -> fn(&Action) -> bool {
        let may_give_token = |Group { action, .. }: &Group<'_>| {
            let returned = action.returned.as_ref();
            action.may_return_unseen || returned.is_some_and(|it| *it != Returned::End)
        };
        let skips = |Group { rules, action, .. }: &&Group<'_>| {
            rules[0].pattern.is_some() && action.returned.is_none() && action.thrown.is_none()
        };
        let mut skipping = groups.iter().filter(skips).peekable();
        let first = skipping.peek().map(|group| group.rules[0].at);
        let Some(at) = first.filter(|_| !groups.iter().any(may_give_token)) else {
            return |_| false;
        };
        let (which, test): (_, fn(&Action) -> bool) = match skipping.any(|it| it.action.has_other_c)
        {
            true => ("each rule that runs C", |action| action.has_other_c),
            false => ("each rule", |_| true),
        };
        let message =
            format!("no rule returns a token, so {which} has a variant named after its line");
        self.lexer.note(at, message);
        test
    }

    fn rules(&mut self) {
        let mut ending_of_mode = vec![None; self.scanner.conditions.len()];
        let mut moves = Vec::new();
        let actions = self.actions();
        let is_token = self.invent_tokens(&actions);
        for Group {
            rules: group,
            range,
            action,
        } in actions
        {
            let mut about_action = self.describe(&action, range);
            for rule in group {
                let mut comments =
                    Vec::from_iter(rule.comments.iter().cloned().map(Comment::Original));
                comments.append(&mut about_action);
                if let Some(pattern) = &rule.pattern {
                    let outcome = match (&action.returned, &action.thrown) {
                        (Some(token), _) => Outcome::Token(token.clone()),
                        (None, Some(message)) => Outcome::Invalid(message.clone()),
                        (None, None) if is_token(&action) => {
                            let name = format!("Line{}", self.source.line(rule.at));
                            Outcome::Token(Returned::Name(name))
                        }
                        (None, None) => Outcome::Skip,
                    };
                    let mut translated = self.rule(rule, pattern, &action, outcome);
                    translated.comments = comments;
                    // flex has no other way to trim the match before an action that others share.
                    translated.guesses_end |= rule.at != group[0].at;
                    self.add(translated, pattern);
                    continue;
                }
                let all = || (0..ending_of_mode.len()).collect();
                let mut modes: Vec<usize> = rule.conditions.clone().unwrap_or_else(all);
                modes.retain(|&mode| ending_of_mode[mode].is_none());
                for &mode in &modes {
                    ending_of_mode[mode] = Some(self.lexer.endings.len());
                }
                moves.push(action.changes.last().copied());
                self.end(rule.at, modes, &action, comments);
            }
        }
        // Without a rule, flex calls this macro at the end, and C++ scanners make it give a token.
        if let Some(action) = self.reader.hook("yyterminate()", Moment::EndOfInput) {
            let modes = (0..ending_of_mode.len()).filter(|&it| ending_of_mode[it].is_none());
            let modes = Vec::from_iter(modes);
            for &mode in &modes {
                ending_of_mode[mode] = Some(self.lexer.endings.len());
            }
            let mut comments = Vec::new();
            let at = outside::first_use(self.source, "yyterminate");
            if !modes.is_empty() {
                comments.extend(action.losses.iter().map(|it| self.lexer.lose(at, &it.1)));
            }
            self.end(at, modes, &action, comments);
        }
        let gives_token = Vec::from_iter(ending_of_mode.iter().map(|ending| {
            ending.is_some_and(|ending: usize| self.lexer.endings[ending].token.is_some())
        }));
        for (index, change) in moves.into_iter().enumerate() {
            let may_give_more = match change {
                Some(Change::Switch(mode) | Change::Push(mode)) => {
                    gives_token[mode] && ending_of_mode[mode] != Some(index)
                }
                Some(Change::Pop) => gives_token.contains(&true),
                None => false,
            };
            if may_give_more {
                let message =
                    "flex goes on to another `<<EOF>>` rule after this one, and the spec does not";
                let loss = self.lexer.lose(self.lexer.endings[index].at, message);
                self.lexer.endings[index].comments.push(loss);
            }
        }
    }

    /// Reports what is not carried over, and returns the comments for the action.
    fn describe(&mut self, action: &Action, range: Range<usize>) -> Vec<Comment> {
        if !action.has_other_c && action.losses.is_empty() {
            let comments = comments(&self.source.bytes, range).into_iter();
            return comments.map(Comment::Original).collect();
        }
        let text = self.source.text(range.clone());
        let words = Vec::from_iter(text.split_whitespace()).join(" ");
        let mut excerpt: String = words.chars().take(60).collect();
        if excerpt.len() < words.len() {
            excerpt += "...";
        }
        self.lexer
            .note(range.start, format!("C is kept as a comment: {excerpt}"));
        let losses = action
            .losses
            .iter()
            .map(|(at, it)| self.lexer.lose(*at, it));
        [Comment::Code(range)].into_iter().chain(losses).collect()
    }

    fn end(&mut self, at: usize, modes: Vec<usize>, action: &Action, mut comments: Vec<Comment>) {
        if action.thrown.is_some() && !modes.is_empty() {
            let message = "flex throws when the input ends here, and the spec gives no error";
            comments.push(self.lexer.lose(at, message));
        }
        let is_token = |it: &Returned| !matches!(it, Returned::End | Returned::FirstByte);
        let token = action.returned.clone().filter(is_token);
        self.lexer.endings.push(Ending {
            at,
            comments,
            token: token.filter(|_| !modes.is_empty()),
            modes,
        });
    }

    /// flex takes one byte where no rule matches. An error of lexgen's may take more.
    fn default_rule(&mut self) {
        let mut covered = vec![set_of([]); self.scanner.conditions.len()];
        for rule in self
            .lexer
            .rules
            .iter()
            .filter(|it| !it.at_line_start && it.context.is_none())
        {
            let bytes = rule.pattern.single_bytes();
            rule.modes
                .iter()
                .for_each(|&mode| covered[mode].union(&bytes));
        }
        let all = set_of([(0, u8::MAX)]);
        let modes = Vec::from_iter((0..covered.len()).filter(|&mode| covered[mode] != all));
        let (outcome, remark) = match self.scanner.options.jams {
            true => (
                Outcome::Invalid("no rule matches".to_owned()),
                "flex stops at a byte that no rule matches.",
            ),
            false => (
                Outcome::Skip,
                "flex copies a byte that no rule matches to its output, and gives no token.",
            ),
        };
        let mut comments = vec![Comment::Remark(remark)];
        if outcome == Outcome::Skip && !modes.is_empty() {
            let echo = self.reader.hook("ECHO", Moment::Match);
            if echo.is_some_and(|it| it.acts()) {
                let message =
                    "`ECHO` can change the tokens where no rule matches, and is not carried over";
                comments.push(
                    self.lexer
                        .lose(outside::first_use(self.source, "ECHO"), message),
                );
            } else if self.falls_through {
                let at = outside::first_use(self.source, "YY_BREAK");
                comments.push(self.lexer.lose(at, FALLS_THROUGH));
            }
        }
        self.lexer.rules.extend((!modes.is_empty()).then(|| Rule {
            at: self.source.bytes.len(),
            comments,
            pattern: Regex::Set(all),
            at_line_start: false,
            context: None,
            guesses_end: false,
            modes,
            outcome,
            changes: Vec::new(),
            keep: None,
        }));
    }
}
