import type { Expl3Binding } from "./binding";
import { boolBindings } from "./bool";
import { cctabBindings } from "./cctab";
import { charBindings } from "./char";
import { clistBindings } from "./clist";
import { csBindings } from "./cs";
import { debugBindings, withDeclarationCheck } from "./debug";
import { dimBindings } from "./dim";
import { flagBindings } from "./flag";
import { intBindings } from "./int";
import { intConversionsBindings } from "./int-conversion";
import { intStepBindings } from "./int-step";
import { intarrayBindings } from "./intarray";
import { iowBindings } from "./iow";
import { keyvalBindings } from "./keyval";
import { sortBindings } from "./lists";
import { mappingBindings } from "./mapping";
import { msgBindings } from "./msg";
import { peekBindings } from "./peek";
import { prgBindings } from "./prg";
import { propBindings } from "./prop";
import { quarkBindings } from "./quark";
import { seqBindings } from "./seq";
import { strBindings } from "./str";
import { sysBindings } from "./sys";
import { textBindings } from "./text-case";
import { tlBindings } from "./tl";
import { tlAnalysisBindings } from "./tl-analysis";
import { tlTestsBindings } from "./tl-tests";
import { tokenBindings } from "./token";
import { useBindings } from "./use";
import { variantsBindings } from "./variants";

/** Where a name comes twice, the later binding holds. */
export function expl3Bindings(): readonly Expl3Binding[] {
  return [
    ...[
      csBindings(),
      variantsBindings(),
      useBindings(),
      prgBindings(),
      mappingBindings(),
      quarkBindings(),
      boolBindings(),
      flagBindings(),
      intBindings(),
      intStepBindings(),
      intConversionsBindings(),
      intarrayBindings(),
      dimBindings(),
    ],
    ...[
      tlBindings(),
      tlTestsBindings(),
      tlAnalysisBindings(),
      strBindings(),
      textBindings(),
      seqBindings(),
      clistBindings(),
      propBindings(),
      keyvalBindings(),
      sortBindings(),
    ],
    ...[
      charBindings(),
      cctabBindings(),
      tokenBindings(),
      peekBindings(),
      iowBindings(),
      msgBindings(),
      debugBindings(),
      sysBindings(),
    ],
  ]
    .flat()
    .map(withDeclarationCheck);
}
