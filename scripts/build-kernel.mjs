// Compiles the AssemblyScript kernel of the matrix product into a module that holds its bytes.
import fs from "node:fs";
import { fileURLToPath } from "node:url";

const inLinear = (name) => fileURLToPath(new URL(`../src/numeric/linear/${name}`, import.meta.url));

export async function buildKernel() {
  const [source, target] = [inLinear("kernel.as.ts"), inLinear("kernel.generated.ts")];
  if (fs.existsSync(target) && fs.statSync(target).mtimeMs > fs.statSync(source).mtimeMs) return;
  const { compileString } = await import("assemblyscript/asc");
  const options = { optimizeLevel: 3, enable: ["simd"], runtime: "stub", noAssert: true };
  const { error, stderr, binary } = await compileString(fs.readFileSync(source, "utf8"), options);
  if (error) throw new Error(`${source} does not compile:\n${stderr}`);
  const base64 = Buffer.from(binary).toString("base64");
  fs.writeFileSync(target, `// Generated from kernel.as.ts by the build.\nexport const KERNEL = "${base64}";\n`);
}
