//! Markdown tables, printed a row at a time because a row can take minutes.

use super::race::Outcome;

/// A table whose heading appears with its first row, so an empty one prints nothing.
pub(super) struct Table<const COLUMNS: usize> {
    heading: Option<(&'static str, [&'static str; COLUMNS])>,
}

impl<const COLUMNS: usize> Table<COLUMNS> {
    pub(super) fn new(title: &'static str, columns: [&'static str; COLUMNS]) -> Self {
        Self { heading: Some((title, columns)) }
    }

    pub(super) fn row(&mut self, cells: [&str; COLUMNS]) {
        if let Some((title, columns)) = self.heading.take() {
            println!("\n{title}\n");
            self.row(columns);
            println!("|{:-<26}|{}", "", "---------------:|".repeat(COLUMNS - 1));
        }
        let figures: String = cells[1..].iter().map(|cell| format!(" {cell:>14} |")).collect();
        println!("| {:<24} |{figures}", cells[0]);
    }
}

impl Table<5> {
    /// A row of their time, ours, the ratio and the least ratio aimed at.
    pub(super) fn outcome(&mut self, name: &str, outcome: &Outcome, least: f64) {
        let [theirs, ours, ratio] = figures(outcome);
        self.row([name, &theirs, &ours, &ratio, &least_ratio(outcome, least)]);
    }
}

/// Their time, ours and the ratio.
pub(super) fn figures(outcome: &Outcome) -> [String; 3] {
    [time(outcome.theirs), time(outcome.ours), format!("{}×", three_figures(outcome.ratio))]
}

/// The least ratio aimed at, marked if it is not reached.
pub(super) fn least_ratio(outcome: &Outcome, least: f64) -> String {
    target(&format!("{}×", (least * 100.0).round() / 100.0), outcome.ratio >= least)
}

/// A time to three figures, in the largest unit that it fills.
fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_figures(seconds / size))
}

/// A target, marked if it is not met.
pub(super) fn target(target: &str, met: bool) -> String {
    if met { target.to_owned() } else { format!("MISSED {target}") }
}

fn three_figures(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn times_keep_three_figures() {
        let times = [2.5, 0.17, 3.84e-5, 7e-10].map(super::time);
        assert_eq!(times, ["2.50 s", "170 ms", "38.4 µs", "0.70 ns"]);
    }
}
