/** Reads the attributes of a class and of its sections, and decides who may use a member. */
import type { Attribute, Expression } from "../../../grammar/tree.js";
import { type Value, fail, isText, isTrue } from "../../values/index.js";
import type { Access } from "../contracts/classes.js";

const LEVELS = ["public", "protected", "private"] as const;
const TAKES_CLASSES = /Access$|Classes$|^AllowedSubclasses$/;

export class Attributes {
  readonly flags = new Set<string>();
  private readonly access = new Map<string, Access>();

  constructor(attributes: readonly Attribute[], evaluate: (node: Expression) => Value) {
    for (const { name, value } of attributes) {
      if (typeof value !== "boolean" && TAKES_CLASSES.test(name)) this.access.set(name, accessIn(value, evaluate));
      else if (typeof value === "boolean" ? value : isTrue(evaluate(value))) this.flags.add(name);
    }
  }

  accessFor(name: "Access" | "GetAccess" | "SetAccess"): Access {
    return this.access.get(name) ?? this.access.get("Access") ?? "public";
  }
}

/** Classes are taken by name and are not loaded, since two classes may grant each other access. */
function accessIn(node: Expression, evaluate: (node: Expression) => Value): Access {
  const items = node.type === "cell" ? node.rows.flat() : [node];
  if (items.every((item) => item.type === "metaclass")) return items.map(({ className }) => className);
  const value = node.type === "identifier" ? node.name : evaluate(node);
  const word = typeof value === "string" ? value : isText(value) ? value.text : "";
  // An immutable property is one that only the constructor sets, which is a narrower kind of private.
  if (word === "immutable") return "private";
  return LEVELS.find((level) => level === word) ?? fail(`invalid property or method access '${word}'`);
}

/** `viewer` is the class whose code is running, and `inherits` tells whether one class is or derives from another. */
export function mayUse(
  access: Access,
  owner: string,
  viewer: string,
  inherits: (className: string, ancestor: string) => boolean,
): boolean {
  if (access === "public" || viewer === owner) return true;
  if (viewer === "" || access === "private") return false;
  // A parent may call the protected method that a subclass has overridden.
  if (access === "protected") return inherits(viewer, owner) || inherits(owner, viewer);
  return access.some((friend) => inherits(viewer, friend));
}

export function accessWord(access: Access): string {
  return typeof access === "string" ? access : "class-restricted";
}
