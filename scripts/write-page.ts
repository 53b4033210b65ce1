import { packagePath } from "../src/tools/io/package-root";
import { writeText } from "../src/tools/io/write";
import { bundlePage } from "./bundle-page";

await writeText(packagePath("dist/debugger.html"), await bundlePage());
