import { packagePath } from "../src/io/package-root";
import { writeText } from "../src/io/write";
import { bundlePage } from "./bundle-page";

await writeText(packagePath("dist/debugger.html"), await bundlePage());
