import { render } from "preact";
import { FIRST_REQUEST } from "./state/address";
import { Debugger } from "./state/debugger";
import { App } from "./views/app";

render(<App model={new Debugger(FIRST_REQUEST)} />, document.getElementById("app") as HTMLElement);
