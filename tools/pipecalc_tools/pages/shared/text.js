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
