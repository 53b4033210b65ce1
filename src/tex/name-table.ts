import { CONTROL_SEQUENCE, charToken, charCodeOf, type Token } from "./token";

/** Interns the names of control sequences, as TeX's hash table does. Each machine has its own. */
export class NameTable {
  /** Of all names together. */
  characters = 0;
  private readonly names: string[] = [];
  private readonly tokens = new Map<string, Token>();

  token(name: string): Token {
    let token = this.tokens.get(name);
    if (token === undefined) {
      token = charToken(this.names.push(name) - 1, CONTROL_SEQUENCE);
      this.tokens.set(name, token);
      this.characters += name.length;
    }
    return token;
  }

  name(token: Token): string {
    return this.names[charCodeOf(token)];
  }
}
