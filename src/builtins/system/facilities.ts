/** Facilities that octavo lacks, but that scripts ask about. */
import { builtin, p } from "../../interpreter/declare.js";

export const usejava = builtin({
  name: "usejava",
  usage: ["TF = usejava (FEATURE)"],
  help: "Tell whether a part of Java is available, which it never is.",
  params: [p.oneOf("FEATURE", ["awt", "desktop", "jvm", "swing"])],
  run: () => false,
});

export const documentationNotice = builtin({
  name: "__event_manager_register_documentation__",
  aliases: ["__event_manager_unregister_documentation__"],
  usage: ["TF = __event_manager_register_documentation__ (FILE)"],
  help: "Packages call this to add their manual to Octave's window. As in an Octave without one, it has no effect.",
  params: [p.text("FILE")],
  run: () => true,
});
