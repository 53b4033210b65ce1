import { Session } from "../model/session";
import { serve } from "./serve";

serve(new Session());
