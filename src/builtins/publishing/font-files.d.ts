// The build turns the style sheet into its text, and a font into a data address.
declare module "temml/dist/Temml-Local.css" {
  const text: string;
  export default text;
}

declare module "*.woff2" {
  const address: string;
  export default address;
}
