// Which files TeX looks for, from what its library kpathsea prints on standard error.
import { fromUtf8 } from "./log";

/** The value of KPATHSEA_DEBUG that has it print them. */
export const DEBUG_SEARCHES = "32";

/** It tells a name, and then the names that it tries for it, with extensions. */
const SOUGHT =
  /^kdebug:(?:kpse_find_file: searching for (.*) of type |start generic search\(files=\[(.*?)\], must)/;

export class SearchReader {
  readonly sought = new Set<string>();
  /** The end of what else was printed. */
  complaints = "";
  size = 0;
  private partialLine = "";

  add(text: string): void {
    this.size += text.length;
    const lines = (this.partialLine + text).split("\n");
    this.partialLine = lines.pop()?.slice(0, 2 ** 16) ?? "";
    for (const line of lines.map(fromUtf8)) {
      const [, asked, tried] = SOUGHT.exec(line) ?? [];
      // The names that are tried are parted by spaces, which a name may also hold.
      if (asked !== undefined) this.sought.add(asked).add(`${asked}.tex`);
      for (const name of tried?.split(" ") ?? []) this.sought.add(name);
      if (!line.startsWith("kdebug:")) this.complaints = `${this.complaints}\n${line}`.slice(-1000);
    }
  }
}
