// Generated calls of roundto, roundsig and roundsum, for comparing the builtins with the files of examples/for-octave.
export function roundingCall(dice) {
  const number = () =>
    dice.pick(
      `${dice.int(-99999, 99999)}e${dice.int(-7, 1)}`,
      `${dice.int(-999, 999)}5e-${dice.int(1, 4)}`,
      `${dice.int(1, 900)} / ${dice.int(-99, -3)}`,
      dice.word("0 0.5 -0.5 99.995 0.0004 1e300 2.675"),
    );
  const row = `[${dice.times(4, number).join(", ")}]`;
  const cls = dice.word("double double double single int32 int64");
  const mode = `"${dice.word("away even floor ceil fix")}"`;
  const x = `${cls}(${row})`;
  const call = dice.pick(
    `roundto(${x}, ${dice.pick(dice.int(-3, 5), "[0; 2]")}, ${mode})`,
    `roundto(${row} * (1 + 2i), ${dice.int(0, 3)})`,
    `roundsig(${x}, ${dice.int(1, 4)}, ${mode})`,
    `roundsum(${dice.pick(row, `${row}'`, `reshape(${row}, 2, 2)`).replace("1e300", "7")}, ${dice.int(-1, 3)})`,
  );
  return `y = ${call}; printf("%s %s", class(y), mat2str(size(y))); printf(" %.17g", real(y), imag(y) + 0); disp("");`;
}
