// The build turns these files into their bytes, compressed by deflate.
declare module "*.ttf" {
  const bytes: Uint8Array;
  export default bytes;
}
declare module "@resvg/resvg-wasm/index_bg.wasm" {
  const bytes: Uint8Array;
  export default bytes;
}
