// A call to follow in a JavaScript debugger: see docs/debugger.md.
import console from "node:console";
import { L3Regex } from "l3regex";

const tex = new L3Regex({ memo: false });
const subject = tex.tokenize(String.raw`\kern12pt`);
console.log(tex.extractAll(String.raw`(\d+)pt`, subject).items);
