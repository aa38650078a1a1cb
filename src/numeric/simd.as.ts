// Arithmetic on pairs of doubles, in AssemblyScript. The build puts this file before the source of every kernel.

function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
