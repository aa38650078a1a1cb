/** The tree of graphics objects. */
import { type Value, dimsOf, isText, makeText, realParts, rowVector, toNumber } from "../../values/index.js";
import type { Rgb } from "../scene.js";
import { type Property, type Schema, parseSchema } from "./properties.js";
import { type Kind, TABLES } from "./property-tables.js";

/** Values as builtins find them easiest to write. */
export type Setting = Value | string | readonly number[];
export type Settings = Readonly<Record<string, Setting | undefined>>;

export const DIRECTIONS = ["x", "y", "z"] as const;

const OWN_TYPES = new Set("root figure axes line text patch surface image light scatter".split(" "));

function valueOf(setting: Setting): Value {
  return typeof setting === "string"
    ? makeText(setting)
    : Array.isArray(setting)
      ? rowVector(setting)
      : (setting as Value);
}

export class GraphicsObject {
  /** Oldest first, which is the order of drawing. */
  children: GraphicsObject[] = [];
  /** The properties that differ from those of the schema. */
  readonly values = new Map<string, Value>();
  /** What `set (h, "defaultlinecolor", ...)` has asked for, by "linecolor". */
  readonly defaults = new Map<string, Value>();
  readonly appData = new Map<string, Value>();
  /** An axes' title, labels, legend and colour bar, by those names. */
  readonly attached = new Map<string, GraphicsObject>();
  /** The series of one bar or area plot, or the entries of a legend. */
  members: readonly GraphicsObject[] = [];
  /** The axes that a legend or a colour bar belongs to. */
  owner: GraphicsObject | null = null;
  /** For axes: what they are drawn as, or over. */
  role: "plain" | "polar" | "overlay" = "plain";
  /** For a figure: counts changes to it and to all within it. */
  revision = 0;
  /** Counts the returns to the defaults, one of which comes with each new plot. */
  resets = 0;
  /** For axes: the stamp of the last move that a reader has made. */
  viewStamp = 0;

  constructor(
    readonly tree: Tree,
    readonly kind: Kind,
    readonly handle: number,
    public parent: GraphicsObject | null,
    public schema: Schema,
  ) {}

  /** As Octave names it. */
  get type(): string {
    return OWN_TYPES.has(this.kind)
      ? this.kind
      : this.kind === "legend" || this.kind === "colorbar"
        ? "axes"
        : "hggroup";
  }

  get isAlive(): boolean {
    return this.tree.find(this.handle) === this;
  }

  ancestor(type: string): GraphicsObject | null {
    return this.type === type ? this : (this.parent?.ancestor(type) ?? null);
  }

  descendants(): GraphicsObject[] {
    return this.children.flatMap((child) => [child, ...child.descendants()]);
  }

  get(name: string): Value {
    return this.values.get(name) ?? (this.schema.get(name) as Property).initial;
  }

  /** The text of a property, or "" if it holds something else. */
  word(name: string): string {
    const value = this.get(name);
    return isText(value) ? value.text : "";
  }

  isOn(name: string): boolean {
    return this.word(name) === "on";
  }

  isAuto(name: string): boolean {
    return this.word(`${name}mode`) === "auto";
  }

  number(name: string): number {
    return toNumber(this.get(name));
  }

  numbers(name: string): Float64Array {
    return realParts(this.get(name));
  }

  rows(name: string): number {
    return dimsOf(this.get(name))[0];
  }

  /** Null for a word, such as "none". */
  color(name: string): Rgb | null {
    return this.word(name) === "" ? ([...this.numbers(name)] as unknown as Rgb) : null;
  }

  /** Stores values by their exact names, and marks as manual those that have a mode. */
  set(settings: Settings): this {
    for (const name in settings) {
      const setting = settings[name];
      if (setting === undefined) continue;
      this.values.set(name, (this.schema.get(name) as Property).check(valueOf(setting)));
      if (this.schema.has(`${name}mode`)) this.values.set(`${name}mode`, makeText("manual"));
    }
    this.touch();
    return this;
  }

  /** A property of this object alone, which takes any value. */
  addProperty(name: string, initial: Value): void {
    this.schema = new Map(this.schema).set(name, { name, initial, check: (value) => value });
  }

  touch(): void {
    const figure = this.ancestor("figure");
    if (figure !== null) figure.revision++;
  }

  /** Returns to the defaults, except for the named properties. */
  reset(kept: readonly string[] = []): void {
    this.resets++;
    for (const name of this.values.keys()) if (!kept.includes(name)) this.values.delete(name);
    const inherit = (ancestor: GraphicsObject | null): void => {
      if (ancestor === null) return;
      inherit(ancestor.parent);
      for (const [key, value] of ancestor.defaults) {
        const name = key.slice(this.kind.length);
        if (key.startsWith(this.kind) && this.schema.has(name) && !kept.includes(name)) this.set({ [name]: value });
      }
    };
    inherit(this.parent);
    this.touch();
  }

  add(kind: Kind, settings: Settings = {}): GraphicsObject {
    const child = this.tree.create(kind, this);
    try {
      return child.set(settings);
    } catch (error) {
      child.remove();
      throw error;
    }
  }

  /** The title or a label of an axes, which is made on first use. */
  label(name: string): GraphicsObject {
    let text = this.attached.get(name);
    if (text === undefined) {
      const rotation = name === "ylabel" || name === "zlabel" ? 90 : 0;
      text = this.add("text", { handlevisibility: "off", horizontalalignment: "center", rotation });
      text.owner = this;
      this.attached.set(name, text);
    }
    return text;
  }

  removeChildren(isDoomed: (child: GraphicsObject) => boolean = () => true): void {
    const doomed = this.children.filter(isDoomed);
    this.children = this.children.filter((child) => !isDoomed(child));
    for (const child of doomed) child.forget();
    this.touch();
  }

  remove(): void {
    if (this.kind === "figure") this.tree.onClose(this);
    this.parent?.removeChildren((child) => child === this);
  }

  private forget(): void {
    this.tree.release(this);
    for (const child of this.children) child.forget();
    for (const part of this.attached.values()) if (part.parent !== this) part.remove();
    for (const [name, part] of this.owner?.attached ?? []) if (part === this) this.owner?.attached.delete(name);
  }
}

export class Tree {
  readonly root: GraphicsObject;
  /** Called just before a figure goes. */
  onClose: (figure: GraphicsObject) => void = () => undefined;
  /** Called when something has been added to a figure. */
  onDraw: (figure: GraphicsObject) => void = () => undefined;
  private readonly objects = new Map<number, GraphicsObject>();
  private readonly schemas = new Map<Kind, Schema>();
  private count = 0;

  constructor() {
    this.root = this.create("root", null, 0);
  }

  find(handle: number): GraphicsObject | undefined {
    return this.objects.get(handle);
  }

  schemaOf(kind: Kind): Schema {
    if (!this.schemas.has(kind)) this.schemas.set(kind, parseSchema(kind));
    return this.schemas.get(kind) as Schema;
  }

  /** The kind whose name starts `text`, as in "linecolor". */
  kindStarting(text: string): Kind | undefined {
    return (Object.keys(TABLES) as Kind[]).find((kind) => text.startsWith(kind));
  }

  /** As in Octave, only figures have whole numbers as handles, so that data is hardly ever mistaken for a handle. */
  create(kind: Kind, parent: GraphicsObject | null, handle = -++this.count - Math.SQRT1_2 / 3): GraphicsObject {
    const object = new GraphicsObject(this, kind, handle, parent, this.schemaOf(kind));
    this.objects.set(handle, object);
    parent?.children.push(object);
    object.reset();
    const figure = parent?.ancestor("figure");
    if (figure) this.onDraw(figure);
    return object;
  }

  release(object: GraphicsObject): void {
    this.objects.delete(object.handle);
  }
}
