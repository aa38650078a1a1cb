export { explainText } from "./explain.js";
export { DEFAULT_DISPLAY, type DisplaySettings } from "./settings.js";
export { dispText, namedText } from "./values.js";
export { propertyListing, propertyNameListing } from "./objects.js";
