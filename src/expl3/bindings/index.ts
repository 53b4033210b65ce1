import type { Expl3Binding } from "./binding";
import { BOOL } from "./bool";
import { CCTAB } from "./cctab";
import { CHAR } from "./char";
import { CLIST } from "./clist";
import { CS } from "./cs";
import { FLAG } from "./flag";
import { INT } from "./int";
import { INT_CONVERSIONS } from "./int-conversion";
import { INTARRAY } from "./intarray";
import { IOW } from "./iow";
import { KEYVAL } from "./keyval";
import { SORT } from "./lists";
import { MAPPING } from "./mapping";
import { DEBUG, MSG } from "./msg";
import { PEEK } from "./peek";
import { PRG } from "./prg";
import { PROP } from "./prop";
import { QUARK } from "./quark";
import { SEQ } from "./seq";
import { STR } from "./str";
import { SYS } from "./sys";
import { TEXT } from "./text";
import { TL } from "./tl";
import { TL_ANALYSIS } from "./tl-analysis";
import { TL_TESTS } from "./tl-tests";
import { TOKEN } from "./token";
import { USE } from "./use";
import { VARIANTS } from "./variants";

/** Where a name comes twice, the later binding holds. */
export const EXPL3: readonly Expl3Binding[] = [
  ...[CS, VARIANTS, USE, PRG, MAPPING, QUARK, BOOL, FLAG, INT, INT_CONVERSIONS, INTARRAY],
  ...[TL, TL_TESTS, TL_ANALYSIS, STR, TEXT, SEQ, CLIST, PROP, KEYVAL, SORT],
  ...[CHAR, CCTAB, TOKEN, PEEK, IOW, MSG, DEBUG, SYS],
].flat();
