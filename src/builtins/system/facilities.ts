/** Facilities that octavo lacks, but that scripts ask about. */
import { builtin, p } from "../../interpreter/declare.js";

export const usejava = builtin({
  name: "usejava",
  usage: ["TF = usejava (FEATURE)"],
  help: "Tell whether a part of Java is available, which it never is.",
  params: [p.oneOf("FEATURE", ["awt", "desktop", "jvm", "swing"])],
  run: () => false,
});
