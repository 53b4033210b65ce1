/** No regex holds the name of such a function, but for after a backslash that is escaped or in `\c{…}`. */
export function isPastedCall(text: string): boolean {
  return /(^|[^\\])\\(regex_[a-z_]+|(peek|tl|seq|int)_[a-z_]*regex[a-z_]*):[A-Za-z]+/.test(text);
}
