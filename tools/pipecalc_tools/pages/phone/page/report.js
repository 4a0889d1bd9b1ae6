/** The open job's report: to read, print and send. Gives the function that opens it. */
function connectReport(handheld, onOpen) {
  const paper = element("paper").attachShadow({ mode: "open" });

  async function open() {
    const today = new Date(Date.now() - 60000 * new Date().getTimezoneOffset()).toISOString().slice(0, 10);
    const [name, html] = (await handheld.ask("report", [today])) ?? [];
    if (!html) return;
    const frame = Object.assign(document.createElement("iframe"), { title: say("Report"), srcdoc: html });
    frame.setAttribute("sandbox", "allow-same-origin"); // no script runs in it
    element("reader").querySelector("iframe")?.remove();
    element("reader").append(frame);
    // Phones print the page around a frame, not the frame. So the page has a copy, for paper alone.
    paper.replaceChildren(new DOMParser().parseFromString(html, "text/html").documentElement);
    const file = new File([html], `${fileStem(name)}.html`, { type: "text/html" });
    element("send-report").textContent = canShare(file) ? say("Share") : say("Save");
    element("send-report").onclick = () => send(file);
    if (!element("reader").open) element("reader").showModal();
    onOpen();
  }

  element("report").onclick = open;
  element("print").onclick = () => print();
  return open;
}
