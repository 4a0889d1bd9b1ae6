const LIT = {{ lit | tojson }}.match(/\w\w/g).map((part) => parseInt(part, 16));

/** A byte is a column of eight dots. */
function showPixels(pixels) {
  const canvas = document.querySelector("canvas");
  const { width, height } = canvas;
  const image = new ImageData(width, height);
  const dots = new Uint32Array(image.data.buffer);
  const [lit] = new Uint32Array(Uint8Array.of(...LIT, 255).buffer);
  for (let at = 0; at < pixels.length; at++) {
    let dot = 8 * at - 7 * (at % width);
    for (let bits = pixels[at]; bits; bits >>= 1, dot += width) if (bits & 1) dots[dot] = lit;
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
}
