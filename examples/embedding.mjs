// Runs Octave code from JavaScript. With the package installed: node embedding.mjs
import { ScriptError, createSession, format } from "octavo";

const session = createSession({ timeLimit: 5000 });
session.set("prices", [4.5, 12, 0.75]);
console.log(session.run("total = sum (prices)").trim());
console.log(session.get("total") * 2);
console.log(session.call("num2str", Math.PI, 8));
console.log(format([0.00002, 731.25]).trimEnd());

try {
  session.run("x = 1;\nprices(7)");
} catch (error) {
  if (!(error instanceof ScriptError)) throw error;
  console.log(`${error.identifier} on line ${error.line}`);
}
