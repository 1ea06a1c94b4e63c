//! Lays out the text of a scanner for a generated file, which keeps its comments.
//!
//! The text comes a line at a time, at any indentation. A line that opens a block ends with its
//! bracket, and one that closes it starts with the other, so nothing here has to read Rust.

const WIDTH: usize = 100;
const INDENT: &str = "    ";
/// Code that nests so deep is still broken into pieces of this length.
const LEAST_ROOM: usize = 48;

/// `code` with `text` in place of its last line that is `marker`, and indented as that line is.
pub(crate) fn replace_line(code: &str, marker: &str, text: &str) -> String {
    let (before, after) = code.rsplit_once(marker).expect("the code has the marker");
    let (before, margin) = before.split_at(before.trim_end_matches(' ').len());
    format!("{before}\n{}{after}", lay_out(text, margin).trim_end())
}

/// `text` in lines of ordinary length, each starting with `margin`.
fn lay_out(text: &str, margin: &str) -> String {
    let lines = Vec::from_iter(text.lines().map(str::trim));
    let (mut output, mut depth, mut rest) = (String::new(), 0, &lines[..]);
    while let [line, after @ ..] = rest {
        rest = after;
        depth -= usize::from(line.starts_with(['}', ')', ']']));
        let indentation = margin.to_owned() + &INDENT.repeat(depth);
        let room = WIDTH.saturating_sub(indentation.len()).max(LEAST_ROOM);
        let mut line = (*line).to_owned();
        if let (Some(pattern), [only, "}", after @ ..]) = (line.strip_suffix("=> {"), rest) {
            let arm = format!("{pattern}=> {},", only.trim_end_matches(';'));
            if arm.len() <= room {
                (line, rest) = (arm, after);
            }
        }
        let is_comment = line.starts_with("//");
        for (index, piece) in pieces(&line, room).into_iter().enumerate() {
            if !piece.is_empty() {
                output += &indentation;
                output += match (index, is_comment) {
                    (0, _) => "",
                    (_, true) => "// ",
                    (_, false) => INDENT,
                };
            }
            output = output + piece + "\n";
        }
        // A backslash goes on with a byte string.
        let opens = line.ends_with(['{', '(', '[']) || line.ends_with("b\"\\");
        let ends_string = line.starts_with('\\') && !line.ends_with('\\');
        depth = depth + usize::from(opens && !is_comment) - usize::from(ends_string);
    }
    output
}

/// Breaks a comment between words, and code before the `|` between alternatives.
fn pieces(mut line: &str, mut room: usize) -> Vec<&str> {
    let gap = if line.starts_with("//") { " " } else { " | " };
    let mut pieces = Vec::new();
    while line.len() > room {
        let places = line.match_indices(gap).map(|(place, _)| place);
        let Some(place) = places.take_while(|&place| place <= room).last() else {
            break;
        };
        if pieces.is_empty() {
            room -= INDENT.len();
        }
        pieces.push(&line[..place]);
        line = &line[place + 1..];
    }
    pieces.push(line);
    pieces
}
