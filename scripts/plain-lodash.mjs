// Stands in for lodash-es in the bundles. Chevrotain calls these thousands of times while it records the grammar, and only
// with arrays, plain objects and plain keys, so lodash's generality only adds to the time of every start.
const itemsOf = (list) => (Array.isArray(list) ? list : Object.values(list ?? {}));
const entriesOf = (object) => Object.entries(object ?? {});

export const { isArray } = Array;
export const identity = (value) => value;
export const noop = () => {};
export const isUndefined = (value) => value === undefined;
export const isString = (value) => typeof value === "string";
export const isFunction = (value) => typeof value === "function";
export const isObject = (value) => isFunction(value) || (typeof value === "object" && value !== null);
export const isRegExp = (value) => value instanceof RegExp;
export const isEmpty = (value) => (isString(value) ? value : itemsOf(value)).length === 0;
export const upperFirst = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const { assign } = Object;
export const has = (object, key) => Object.hasOwn(object ?? {}, key);
export const keys = (object) => Object.keys(object ?? {});
export const values = (object) => Object.values(object ?? {});
export const clone = (value) => (isArray(value) ? value.slice() : isObject(value) ? { ...value } : value);
export const pickBy = (object, test) => Object.fromEntries(entriesOf(object).filter(([, value]) => test(value)));
export const defaults = (object, more) =>
  assign(
    object,
    more,
    pickBy(object, (value) => value !== undefined),
  );

export function forEach(list, visit) {
  if (isArray(list)) list.every((item, i) => visit(item, i) !== false);
  else entriesOf(list).every(([key, value]) => visit(value, key) !== false);
}

export const map = (list, change) => itemsOf(list).map(change);
export const flatMap = (list, change) => itemsOf(list).flatMap(change);
export const reduce = (list, step, start) =>
  isArray(list)
    ? list.reduce(step, start)
    : entriesOf(list).reduce((sofar, [key, value]) => step(sofar, value, key), start);
export const every = (list, test) => itemsOf(list).every(test);
export const some = (list, test) => itemsOf(list).some(test);
export const find = (list, test) => itemsOf(list).find(test);
export const filter = (list, test) => itemsOf(list).filter(test);
export const reject = (list, test) => itemsOf(list).filter((item) => !test(item));
export const includes = (list, item) => (isString(list) ? list : itemsOf(list)).includes(item);
export const indexOf = (list, item) => list.indexOf(item);
export const first = (list) => list?.[0];
export const last = (list) => list?.at(-1);
export const drop = (list, count = 1) => list.slice(count);
export const dropRight = (list) => list.slice(0, -1);
export const flatten = (list) => itemsOf(list).flat();
export const compact = (list) => list.filter(Boolean);
export const uniq = (list) => [...new Set(list)];
export const difference = (list, others) => list.filter((item) => !others.includes(item));
export const groupBy = (list, keyOf) =>
  reduce(list, (groups, item) => ((groups[keyOf(item)] ??= []).push(item), groups), {});
