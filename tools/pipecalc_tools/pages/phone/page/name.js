/** A name is written on the phone's own keyboard, in a dialog that is open while the firmware asks for one. */
function connectName(handheld) {
  const dialog = element("name"), input = element("typed");
  let shown = null; // the name as the firmware last had it

  /** At once, since an iPhone brings up its keyboard only during a touch. */
  function open(title, name) {
    element("name-title").textContent = title;
    element("name-refusal").textContent = "";
    input.value = name;
    if (!dialog.open) dialog.showModal();
    input.select();
  }

  function follow({ kind, title, typed }) {
    const name = kind === "name" ? typed.replace(/_$/, "") : null;
    if (name === null) {
      if (dialog.open) dialog.close();
    } else if (!dialog.open || (shown !== null && name !== shown)) open(title, name);
    shown = name;
  }

  async function finish() {
    element("name-refusal").textContent = (await handheld.ask("enter_text", [input.value.normalize().replace(/\s+/g, " ")])) ?? "";
  }

  const drop = () => shown === null || handheld.ask("press", ["ESC"]);
  dialog.querySelector("form").onsubmit = (event) => { event.preventDefault(); finish(); };
  dialog.oncancel = (event) => { event.preventDefault(); finish(); }; // Android's Back, which keeps what he wrote
  dialog.onkeydown = (event) => { if (event.key === "Escape") { event.preventDefault(); event.stopPropagation(); drop(); } };
  // The page may never come back into view.
  document.addEventListener("visibilitychange", () => document.hidden && dialog.open && input.value !== shown && finish());
  element("drop-name").onclick = drop;
  return { open, follow, finish };
}
