const WIDTH = 160, FEWEST_ROWS = 8, MOST_ROWS = 20; // one width, so that turning never rewraps a text
const LEGIBLE_DOT = 2; // CSS pixels

/** The canvas that fits beside or above the keys, with a whole number of the phone's pixels to a dot. */
function fitCanvas() {
  const main = document.querySelector("main"), beside = getComputedStyle(main).flexDirection === "row";
  const length = (id, property) => parseFloat(getComputedStyle(element(id))[property]);
  const room = (whole, keys, margin) => (whole - keys - 2 * length("glass", margin)) * devicePixelRatio;
  const width = room(main.clientWidth, beside ? length("case", "minWidth") : 0, "paddingLeft");
  const height = room(main.clientHeight, beside ? 0 : length("case", "minHeight"), "paddingTop");
  const rowsAt = (scale) => Math.floor(height / scale / 8);
  let scale = Math.max(1, Math.min(Math.floor(width / WIDTH + 0.01), rowsAt(FEWEST_ROWS)));
  while (rowsAt(scale) < MOST_ROWS && scale - 1 >= LEGIBLE_DOT * devicePixelRatio) scale--;
  const rows = Math.max(FEWEST_ROWS, Math.min(rowsAt(scale), MOST_ROWS));
  // A transform keeps its fractions, where a width may be rounded to whole CSS pixels.
  const dot = scale / devicePixelRatio;
  Object.assign(element("dots").style, { width: `${WIDTH * dot}px`, height: `${8 * rows * dot}px` });
  document.querySelector("canvas").style.transform = `scale(${dot})`;
  return [WIDTH, 8 * rows];
}
