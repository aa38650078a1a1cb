/** What `metaclass` and its kin can learn about a class that is defined by `classdef`. */
import type { Value } from "../../values/index.js";

/** Who may use a member: everyone, the class with its subclasses, the class alone, or also the classes that are listed. */
export type Access = "public" | "protected" | "private" | readonly string[];

export interface MemberInfo {
  readonly name: string;
  /** The name of the class that declares the member. */
  readonly owner: string;
  /** The attributes that are true, such as `Hidden` and `Static`. */
  readonly flags: ReadonlySet<string>;
}

export interface PropertyInfo extends MemberInfo {
  readonly getAccess: Access;
  readonly setAccess: Access;
  /** It is undefined if the declaration gives no value. */
  readonly initial: Value | undefined;
}

export interface MethodInfo extends MemberInfo {
  readonly access: Access;
}

export interface ClassInfo {
  /** The name with its packages. */
  readonly className: string;
  readonly flags: ReadonlySet<string>;
  /** The direct parents, among which `handle` may be. */
  readonly parents: readonly string[];
  /** All classes that it inherits from, at any distance. */
  readonly ancestors: readonly string[];
  /** The inherited ones too, in alphabetical order. */
  readonly properties: ReadonlyMap<string, PropertyInfo>;
  /** The properties that a display and `properties` list. */
  readonly visibleNames: readonly string[];
  /** The methods that the class file declares or inherits. */
  readonly methodInfos: ReadonlyMap<string, MethodInfo>;
}
