/**
 * Makes the phone's Back act as `goBack`, until the first screen, where it leaves.
 * Gives the function that is told how many screens and sheets lie on that one.
 *
 * Chrome's Back skips all of a page's entries in the history if one is added between a Back and the next touch.
 * So each level gets its entry as it opens, with some to spare for a Back that closes nothing.
 */
function connectBack(goBack) {
  const SPARE = 2, level = () => history.state?.level ?? 0;
  let depth = 0, known = level(), unwinding = false, touched = false;

  function keepUp() {
    if (unwinding) return;
    try {
      const wanted = touched && depth && depth + SPARE;
      for (let next = level() + 1; next <= wanted; next++) history.pushState({ level: next }, "", location.href.split("#")[0]);
    } catch {
      // Safari allows only so many in a row. The next touch tries again.
    }
    known = level();
    unwinding = known > 0 && depth === 0;
    if (unwinding) history.go(-known);
  }

  for (const gesture of ["click", "touchend", "keydown"]) addEventListener(gesture, () => { touched = true; }, true);
  addEventListener("popstate", async () => {
    const byUser = !unwinding && level() < known && !location.hash; // a link to #report is no going back
    [known, unwinding] = [level(), false];
    if (byUser) {
      touched = false;
      await goBack();
    }
    keepUp();
  });

  return (screens) => {
    depth = screens;
    keepUp();
  };
}
