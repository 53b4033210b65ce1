import { Session } from "../model/session";
import { serve } from "./serve";

/** Defined by scripts/bundle-page.ts. */
declare const PORT_FILES: Record<string, string>;

serve(new Session((file) => PORT_FILES[file]));
