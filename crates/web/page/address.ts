/**
 * The typed line in the page's address. People keep these links, so every link that an earlier
 * release made must keep its meaning: see docs/web.md and tests/links.json.
 */

/** `#` and the line, percent-encoded as UTF-8. */
export function toFragment(line: string): string {
  // The round trip replaces half of a surrogate pair, which has no encoding.
  const encoded = encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(line)));
  // Markdown and chats take these for emphasis, or for the end of the link.
  const escaped = (mark: string) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return `#${encoded.replace(/[!'()*_~]|\.$/g, escaped)}`;
}

/** The line in a fragment. What is no valid escape stands for itself, as in a link typed by hand. */
export function fromFragment(fragment: string): string {
  return fragment.replace(/^#/, "").replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
