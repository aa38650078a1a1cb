/** Errors and call stacks in the form that scripts see. */
import {
  type OctaveError,
  type StackEntry,
  type Struct,
  makeText,
  scalarStruct,
  structArray,
} from "../../values/index.js";

export function stackStruct(calls: readonly StackEntry[]): Struct {
  const records = calls.map(({ file, name, line, column }) => ({
    file: makeText(file),
    name: makeText(name),
    line,
    column,
  }));
  return structArray([calls.length, 1], ["file", "name", "line", "column"], records);
}

/** What `catch err` receives. */
export function errorStruct({ message, identifier, calls }: OctaveError): Struct {
  return scalarStruct({
    message: makeText(message),
    identifier: makeText(identifier),
    stack: stackStruct(calls ?? []),
  });
}
