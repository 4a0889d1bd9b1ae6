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

/** For a screen reader. Only lines that change are touched and so read out, and never their rules. */
function showLines(lines) {
  const text = document.getElementById("text");
  while (text.children.length > lines.length) text.lastChild.remove();
  lines.forEach((line, row) => {
    const holder = text.children[row] ?? text.appendChild(document.createElement("span"));
    const wanted = row ? `\n${line}` : line;
    if (holder.textContent === wanted) return;
    holder.replaceChildren(...wanted.split(/([─═▒]+)/).map((part, index) => {
      if (index % 2 === 0) return part;
      const drawing = Object.assign(document.createElement("span"), { textContent: part });
      drawing.setAttribute("aria-hidden", "true");
      return drawing;
    }));
  });
}

function fromBase64(text) {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
