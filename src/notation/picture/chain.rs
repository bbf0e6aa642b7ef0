//! A sequence of groups and maps, drawn three to a row as a long exact sequence is.

use super::svg::{CHARACTER, Canvas, INK, LINE, MARGIN, Pen, ROW, TOP};
use super::terminal::to_ascii;

const COLUMNS: usize = 3;
const LEGEND: &str = "each arrow bears the order of its image";

pub struct Chain {
    /// The name of each group and its shape, in ASCII and in Unicode.
    pub groups: Vec<[[String; 2]; 2]>,
    /// What to write on each arrow.
    pub arrows: Vec<String>,
}

fn length(text: &str) -> usize {
    text.chars().count()
}

impl Chain {
    /// The characters in each column, and in an arrow.
    fn widths(&self, unicode: bool) -> ([usize; COLUMNS], usize) {
        let mut widths = [0; COLUMNS];
        for (i, group) in self.groups.iter().enumerate() {
            let lines = group[usize::from(unicode)].iter();
            widths[i % COLUMNS] = lines.fold(widths[i % COLUMNS], |w, line| w.max(length(line)));
        }
        let labels = self.arrows.iter().map(|label| length(label));
        (widths, labels.max().unwrap_or(0) + 4)
    }

    pub fn to_text(&self, title: &str, unicode: bool) -> String {
        let ((widths, arrow), mut lines) = (self.widths(unicode), Vec::new());
        let stroke = |text: String| match unicode {
            true => text,
            false => text.chars().map(to_ascii).collect(),
        };
        let span = widths.iter().sum::<usize>() + (COLUMNS - 1) * (arrow + 3) + 5;
        for (r, row) in self.groups.chunks(COLUMNS).enumerate() {
            let mut upper = stroke(if r > 0 { "╰─> " } else { "    " }.into());
            let (mut lower, mut turn) = (" ".repeat(4), None);
            for (c, group) in row.iter().enumerate() {
                let ([name, shape], width) = (&group[usize::from(unicode)], widths[c]);
                upper += &format!("{name:^width$}");
                lower += &format!("{shape:^width$}");
                match self.arrows.get(r * COLUMNS + c) {
                    Some(label) if c + 1 < COLUMNS => {
                        upper += &stroke(format!(" {label:─^arrow$}> "));
                        lower += &" ".repeat(arrow + 3);
                    }
                    Some(label) => {
                        upper += &stroke(" ─╮".into());
                        lower += &stroke("  │".into());
                        turn = Some(stroke(format!("╭{label:─^span$}╯")));
                    }
                    None => {}
                }
            }
            lines.extend([upper, lower].map(|line| line.trim_end().to_owned()));
            lines.extend(turn);
        }
        format!("{title}\n\n{}\n\n    {LEGEND}", lines.join("\n"))
    }

    pub fn to_svg(&self, title: &str) -> String {
        let (mut canvas, pen) = (Canvas::default(), Pen::thin("#777777"));
        let (widths, arrow) = self.widths(true);
        let (widths, gap) = (widths.map(|w| (w + 2) * CHARACTER), (arrow + 2) * CHARACTER);
        let left = |c: usize| 3 * MARGIN + widths[..c].iter().sum::<usize>() + c * gap;
        let (right, mut bottom) = (left(COLUMNS) - gap + MARGIN, TOP);
        canvas.text((MARGIN, MARGIN + 6), "start", INK, title);
        for (i, [_, [name, shape]]) in self.groups.iter().enumerate() {
            let (c, y) = (i % COLUMNS, TOP + i / COLUMNS * 2 * ROW);
            let (centre, end) = (left(c) + widths[c] / 2, left(c) + widths[c]);
            canvas.text((centre, y), "middle", INK, name);
            canvas.text((centre, y + LINE), "middle", "#0072b2", shape);
            bottom = y + 3 * LINE;
            let Some(label) = self.arrows.get(i) else {
                continue;
            };
            let (outline, at) = if c + 1 < COLUMNS {
                (format!("M{end} {y}h{gap}"), (end + gap / 2, y))
            } else {
                let (middle, next, start) = (y + ROW + LINE / 2, y + 2 * ROW, left(0));
                let outline = format!("M{end} {y}H{right}V{middle}H{MARGIN}V{next}H{start}");
                (outline, ((MARGIN + right) / 2, middle))
            };
            canvas.path(pen, &format!("{outline}m-8 -5l8 5l-8 5"), "");
            canvas.text((at.0, at.1 - LINE / 2), "middle", INK, label);
        }
        canvas.text((MARGIN, bottom), "start", INK, LEGEND);
        let width = right.max(MARGIN + length(title).max(length(LEGEND)) * CHARACTER);
        canvas.document(title, width + MARGIN, bottom + MARGIN)
    }
}
