const DOUBLE_TAP = { ms: 350, pixels: 16 };

/** Passes each tap on something with `data-tap` to the firmware, for the screen that was in view. */
function connectTaps(handheld, view, names) {
  let opener = null; // the last tap that may have brought the pad or a popup, or put the pad away
  let tappedOn = null; // the screen that was in view then

  const finger = ({ target, clientX, clientY, timeStamp }) => ({ target, clientX, clientY, timeStamp });
  const selecting = (target) => !getSelection().isCollapsed && getSelection().containsNode(target, true);
  const repeats = ({ clientX, clientY, timeStamp }) => opener && timeStamp - opener.timeStamp < DOUBLE_TAP.ms
    && Math.hypot(clientX - opener.clientX, clientY - opener.clientY) < DOUBLE_TAP.pixels;

  function tapped(event) {
    const { target, detail } = event, holder = target.closest("[data-tap]");
    if (target === element("popup")) return repeats(event) || handheld.ask("touch", [view.now.screen, "leave"]);
    if (!holder?.dataset.tap || (!target.closest("button") && selecting(target))) return;
    if (detail) document.activeElement?.closest("main *")?.blur(); // so that Enter stays ENT
    const { tap, value } = holder.dataset, index = view.indexOf(target), row = view.now.rows[index];
    if (target.closest(".row") && !row) return;
    // The second half of a double tap is not meant for what its first half has brought.
    const brought = opener?.target === element("done") || view.now.prompt || view.now.screen !== tappedOn;
    if (brought && tap !== "leave" && repeats(event)) return;
    tappedOn = view.now.screen;
    opener = detail && (tap === "done" || !target.closest("#keypad")) && !(view.now.pad && row) ? finger(event) : null;
    if (tap === "leave" && !view.now.over) handheld.ask("leave");
    else handheld.ask("touch", [view.now.screen, tap, ...(row ? [index] : []), ...(value ? [Number(value)] : [])]);
    if (row?.state === "named" && view.now.kind === "form") names.open(row.label, row.value);
  }

  addEventListener("click", tapped);
  // The pad may have come up under the first half of a double tap.
  for (const kind of ["pointerdown", "click"]) {
    element("keypad").addEventListener(kind, (event) => repeats(event) && event.stopPropagation(), true);
  }
  addEventListener("keydown", (event) => {
    if (!event.target.matches?.(".body") || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    event.target.click();
  }, true);
  element("back").dataset.tap = "leave";
  element("menu").dataset.tap = "menu";
}
