//! The JSON values that are not written straight into a record.

use super::Digits;
use crate::text::written;

/// `text` as a JSON string.
pub(crate) fn string(text: &str) -> String {
    let mut json = String::with_capacity(text.len() + 2);
    json.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => json.extend(['\\', c]),
            ..' ' => json += &format!("\\u{:04x}", u32::from(c)),
            _ => json.push(c),
        }
    }
    json + "\""
}

/// An integer, which is a string so that no reader rounds it.
pub(crate) fn integer(value: &impl Digits) -> String {
    written(|out| {
        out.push(b'"');
        value.write(out);
        out.push(b'"');
    })
}

/// An array of values that are JSON already.
pub(crate) fn array(values: impl Iterator<Item = String>) -> String {
    ["[", &values.collect::<Vec<_>>().join(","), "]"].concat()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_parser_reads_back_every_character() {
        let text: String = ('\0'..'\u{300}').chain(['\u{2028}', '😀']).collect();
        assert_eq!(serde_json::from_str::<String>(&super::string(&text)).unwrap(), text);
    }
}
