/** A name or a comment as Markdown that shows exactly it, on one line. */
export function plainText(text: string | undefined): string {
  return (text ?? '')
    .trim()
    .replace(
      /[\\`*[\]|~#$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[-+=]|(?<=^\d+)[.)]|(?<=www)\.|:(?=\/\/|[\w+-]+:)/gu,
      '\\$&',
    )
    .replace(/[&<>{]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '{': '&#123;' })[character]!)
    .replace(/\r\n|[\r\n\u2028\u2029]/g, '<br>')
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ')
}

/** A table of cells that are already Markdown, less the columns that are empty throughout. */
export function markdownTable(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const shown = headings.map((_, i) => i === 0 || rows.some((row) => row[i]))
  return [headings, headings.map(() => '---'), ...rows]
    .map((row) => `| ${row.filter((_, i) => shown[i]).join(' | ')} |`)
    .join('\n')
}
