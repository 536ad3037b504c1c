//! Recognises a header row, and the layout that it sets.

use super::Layout;
use crate::input::words::{has_only_words, has_word, is_integer};
use crate::input::{Error, fields};

impl Layout {
    /// The layout that `row` sets if it is a header: it names each argument once, and holds no
    /// number.
    pub(crate) fn after_header(&self, row: &str) -> Option<Self> {
        let content = fields::uncommented(row);
        // A `#` may be in the name of a column, as in `#,m,d` or `Case #,m,d`.
        let named = row.starts_with("#,") || row.starts_with("#;") || has_only_words(content);
        let whole = if named { row } else { content };
        // The name of a column may hold another separator, and `,n` has its only one at the edge.
        let mut delimiters = fields::DELIMITERS.into_iter().filter(|&s| fields::uses(whole, s));
        let own = fields::separator(content);
        let is_plain = whole == content && (own != b' ' || !row.starts_with([',', ';', '\t']));
        let plain = || self.with_header(content, own);
        (is_plain.then(plain).flatten())
            .or_else(|| delimiters.find_map(|separator| self.with_header(whole, separator)))
            .or_else(plain)
    }

    fn with_header(&self, row: &str, separator: u8) -> Option<Self> {
        let fields = fields::split(row, separator, false).ok()?;
        if fields.iter().any(is_integer) {
            return None;
        }
        let column = |name: &&str| {
            let mut named =
                (0..fields.len()).filter(|&i| fields[i].text.eq_ignore_ascii_case(name));
            named.next().filter(|_| named.next().is_none())
        };
        let (names, columns) = self.shapes.iter().find_map(|&names| {
            Some((names, names.iter().map(column).collect::<Option<Vec<_>>>()?))
        })?;
        // In `d,m` or `x values`, the column that is not named may be the argument that is missing.
        let letters = fields.iter().filter(|field| field.text.len() == 1 && has_word(field.text));
        let is_doubtful =
            letters.count() > names.len() || (separator == b' ' && fields.len() > names.len());
        if names != self.shapes[0] && is_doubtful {
            return None;
        }
        let (shapes, width, commas) = (self.shapes.clone(), fields.len(), fields::commas(row));
        let in_order = columns.iter().copied().eq(0..width);
        let (fixed, fixed_twice) =
            (self.fixed, self.fixed.iter().copied().find(|name| column(name).is_some()));
        Some(Self {
            shapes,
            fixed,
            fixed_twice,
            names,
            columns,
            width,
            in_order,
            separator: Some(separator),
            commas,
        })
    }

    /// Whether the header could as well be a title that mentions the arguments: `Values of d and
    /// m`.
    pub(crate) fn may_be_prose(&self) -> bool {
        self.separator == Some(b' ') && self.order().is_none()
    }

    /// Whether the header names fewer arguments than a problem may have.
    pub(crate) fn is_short(&self) -> bool {
        self.names != self.shapes[0]
    }

    /// The layout without a header, if the first `row` shows that the header was only prose: it has
    /// several words to spare, and `row` has the arguments alone.
    pub(crate) fn refuted_by(&self, row: &str) -> Option<Self> {
        let bare = Self::new(self.shapes.clone(), self.fixed);
        let wordy = self.may_be_prose() && self.width > bare.width + 1;
        let is_short = || matches!(self.arguments(row), Err(Error::Count { found, .. }) if found == bare.width);
        (wordy && is_short() && bare.arguments(row).is_ok()).then_some(bare)
    }
}
